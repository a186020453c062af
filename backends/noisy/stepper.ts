import { FusedSteps } from "./fused-steps.js";
import { applyStep, type Step } from "./plan.js";
import { SparseState } from "./sparse-state.js";

/** The most steps in a fused run: long runs between faults, and short ones to get close to a fault. */
const RUN_LENGTHS = [128, 16];
const MAX_RUN_QUBITS = 10;
const MAX_FAN_OUT = 64;

/** Times for one amplitude, relative to a relabelling. */
const COST = { mix: 3, column: 2, entry: 2 };

/** Keys that stand for all others when a run's fan-out is estimated. */
const PROBES = [0, -1, 0x5a6c93d2, ~0x5a6c93d2];

/** The run from `from` that saves most time for its cost. Undefined if none saves any. */
function bestRun(steps: readonly Step[], from: number, limit: number): FusedSteps | undefined {
  const probes = PROBES.map(SparseState.basis);
  const qubits = new Set<number>();
  let best = { gain: 1, to: from, mask: 0 };
  for (let to = from, mask = 0, stepwise = 0; to < limit; ) {
    const step = steps[to++];
    for (const qubit of "matrix" in step ? [step.qubit] : [step.control, step.target]) {
      qubits.add(qubit);
      mask |= 1 << qubit;
    }
    for (const probe of probes) applyStep(probe, step);
    const fanOut = probes.reduce((total, { size }) => total + size, 0) / probes.length;
    if (qubits.size > MAX_RUN_QUBITS || fanOut > MAX_FAN_OUT) break;
    stepwise += "matrix" in step ? COST.mix : 1;
    const gain = stepwise / (COST.column + COST.entry * fanOut);
    if (gain > best.gain) best = { gain, to, mask };
  }
  return best.to > from ? new FusedSteps(steps.slice(from, best.to), best.mask) : undefined;
}

/** Takes states through stretches of a plan that hold no fault, by fused runs where it can. */
export class Stepper {
  /** The runs that start at each step, longest first. */
  private readonly runs: FusedSteps[][];

  constructor(private readonly steps: readonly Step[]) {
    this.runs = steps.map(() => []);
    this.divide(0, steps.length, 0);
  }

  advance(state: SparseState, from: number, to: number): void {
    for (let at = from; at < to; ) {
      const run = this.runs[at].find(({ steps }) => at + steps.length <= to);
      if (run) state.multiply(run);
      else applyStep(state, this.steps[at]);
      at += run?.steps.length ?? 1;
    }
  }

  private divide(from: number, to: number, level: number): void {
    for (let at = from; at < to && level < RUN_LENGTHS.length; ) {
      const run = bestRun(this.steps, at, Math.min(to, at + RUN_LENGTHS[level]));
      const end = at + (run?.steps.length ?? 1);
      if (run) this.runs[at].push(run);
      if (end - at > RUN_LENGTHS[level + 1]) this.divide(at, end, level + 1);
      at = end;
    }
  }
}
