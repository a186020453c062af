import { GATES, type Matrix } from "../../src/circuit/gates.js";
import type { Fault } from "../../src/noise/noise-model.js";
import type { FramedCircuit, Wire } from "./frames.js";
import {
  type Axis,
  adjoint,
  axisOf,
  basisAlong,
  flipsBit,
  IDENTITY,
  keepsBit,
  perpendicular,
  product,
  seenThrough,
} from "./one-qubit.js";
import { type Relabelling, relabelling, SparseState } from "./sparse-state.js";

export type Step = Relabelling | { readonly qubit: number; readonly matrix: Matrix };

export interface FaultSite {
  readonly fault: Fault;
  /** It strikes before the step with this index. */
  readonly step: number;
  /** Each frame takes the stored state to the device's. */
  readonly wires: readonly Wire[];
}

export interface Plan {
  readonly steps: readonly Step[];
  readonly sites: readonly FaultSite[];
  /** Amplitude updates in a shot that meets no fault. */
  readonly work: number;
  readonly qubitCount: number;
}

export function applyStep(state: Pick<SparseState, "apply" | "relabel">, step: Step): void {
  if ("matrix" in step) state.apply(step.qubit, step.matrix);
  else state.relabel(step);
}

/**
 * Native gates hide the sparsity of a state behind basis changes. The planner stores each qubit in a basis of
 * its own, in which the next two-qubit gates only relabel basis states. When a gate forces a change of basis, it
 * takes the one that leaves the noiseless state with the fewest amplitudes.
 */
class Planner {
  readonly steps: Step[] = [];
  work = 0;
  readonly state = new SparseState();
  private readonly trial = new SparseState();
  private readonly bases: Matrix[];
  /** For each qubit, the axes of the gates still to come, last first. */
  private readonly upcoming: Axis[][];

  constructor({ moments, frames }: FramedCircuit) {
    this.bases = frames.map(() => IDENTITY);
    this.upcoming = frames.map(() => []);
    for (const { kind, wires } of moments.toReversed()) {
      if (kind !== "fault") for (const { qubit, frame } of wires) this.upcoming[qubit].push(axisOf(frame));
    }
  }

  stored({ qubit, frame }: Wire): Wire {
    return { qubit, frame: product(frame, this.bases[qubit]) };
  }

  add(step: Step): void {
    this.steps.push(step);
    this.work += this.state.size;
    applyStep(this.state, step);
  }

  addControlledPhase([a, b]: readonly Wire[], angle: number): void {
    const phase = GATES.p.matrix([angle]);
    const roles = [
      { control: a, target: b },
      { control: b, target: a },
    ];
    const choices = roles.flatMap(({ control, target }) =>
      this.basesFor(target, phase).map((targetBasis) => {
        const bases = new Map([
          [control.qubit, this.basesFor(control, GATES.s.matrix([]))[0]],
          [target.qubit, targetBasis],
        ]);
        return {
          control,
          target,
          changes: [...bases].filter(([qubit, basis]) => basis !== this.bases[qubit]),
        };
      }),
    );
    const { control, target, changes } =
      choices.find((each) => each.changes.length === 0) ?? this.sparsest(choices);
    for (const [qubit, basis] of changes) {
      this.add(this.changeOfBasis(qubit, basis));
      this.bases[qubit] = basis;
    }
    const action = seenThrough(this.stored(target).frame, phase);
    const inverted = flipsBit(this.stored(control).frame);
    this.add(relabelling(control.qubit, target.qubit, inverted ? [action, IDENTITY] : [IDENTITY, action]));
    this.upcoming[a.qubit].pop();
    this.upcoming[b.qubit].pop();
  }

  /** The bases in which `gate` keeps or flips the qubit's bit, those likely to last longest first. */
  private basesFor({ qubit, frame }: Wire, gate: Matrix): Matrix[] {
    const suits = (basis: Matrix): boolean => {
      const action = seenThrough(product(frame, basis), gate);
      return keepsBit(action) || flipsBit(action);
    };
    if (suits(this.bases[qubit])) return [this.bases[qubit]];
    const axis = axisOf(frame);
    const next = this.upcoming[qubit].findLast((other) => perpendicular(axis, other));
    const across = next && perpendicular(axis, next);
    return [...(across ? [basisAlong(across)].filter(suits) : []), basisAlong(axis)];
  }

  private changeOfBasis(qubit: number, basis: Matrix): Step {
    return { qubit, matrix: product(adjoint(basis), this.bases[qubit]) };
  }

  private sparsest<Choice extends { changes: [number, Matrix][] }>(choices: readonly Choice[]): Choice {
    const costs = choices.map(({ changes }) => {
      this.trial.copyFrom(this.state);
      for (const [qubit, basis] of changes) applyStep(this.trial, this.changeOfBasis(qubit, basis));
      return this.trial.size + changes.length / 4;
    });
    return choices[costs.indexOf(Math.min(...costs))];
  }
}

/** Undefined if a shot would take more than `maxWork` amplitude updates. */
export function planSimulation(
  circuit: FramedCircuit,
  measured: ReadonlySet<number>,
  maxWork: number,
): Plan | undefined {
  const planner = new Planner(circuit);
  const sites: FaultSite[] = [];
  for (const moment of circuit.moments) {
    if (moment.kind === "fault") {
      const wires = moment.wires.map((wire) => planner.stored(wire));
      sites.push({ fault: moment.fault, step: planner.steps.length, wires });
      continue;
    }
    planner.addControlledPhase(moment.wires, moment.angle);
    if (planner.work > maxWork) return undefined;
  }
  for (const qubit of measured) {
    planner.add({ qubit, matrix: planner.stored({ qubit, frame: circuit.frames[qubit] }).frame });
    if (planner.work > maxWork) return undefined;
  }
  return { steps: planner.steps, sites, work: planner.work, qubitCount: circuit.frames.length };
}
