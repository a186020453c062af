import { range } from "../../src/arrays.js";
import { GATES, type Matrix } from "../../src/circuit/gates.js";
import type { Random } from "../../src/random.js";
import { checkpoint, type WorkOptions } from "../../src/work.js";
import { DenseState } from "./dense-state.js";
import { seenThrough } from "./one-qubit.js";
import { applyStep, type FaultSite, type Plan } from "./plan.js";
import { SparseState } from "./sparse-state.js";
import { Stepper } from "./stepper.js";

const PAULIS = (["id", "x", "y", "z"] as const).map((gate) => GATES[gate].matrix([]));

/** A dense state is the quicker one from this many qubits, if the sparse one has this share of its amplitudes on average. */
const DENSE_FROM = { qubits: 12, share: 1 / 16 };

interface State<Self> extends Pick<SparseState, "size" | "apply" | "keyAt" | "probabilityAt" | "normalise"> {
  copyFrom(other: Self): Self;
}

/** One way to hold states, and to take them through the steps from `from` up to `to`. */
interface Engine<S> {
  atZero(): S;
  advance(state: S, from: number, to: number): void;
}

type Sampling = readonly [shots: number, random: Random, options: WorkOptions];

/** The first index at which the ascending `totals` pass `value`; their length if they never do. */
function firstAbove(totals: Float64Array, value: number): number {
  let low = 0;
  for (let high = totals.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (totals[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

function runningTotals(length: number, term: (index: number) => number): Float64Array {
  const totals = new Float64Array(length);
  for (let i = 0, total = 0; i < length; i++) {
    total += term(i);
    totals[i] = total;
  }
  return totals;
}

function basisStateSampler(state: State<unknown>, random: Random): () => number {
  const totals = runningTotals(state.size, (i) => state.probabilityAt(i));
  return () => state.keyAt(firstAbove(totals, random.next() * totals[state.size - 1]));
}

function strike<S extends State<S>>(state: S, spare: S, { fault, wires }: FaultSite, random: Random): void {
  if (fault.kind === "pauli") {
    const paulis = 1 + random.below(4 ** wires.length - 1);
    for (const [i, { qubit, frame }] of wires.entries()) {
      const pauli = (paulis >> (2 * i)) & 3;
      if (pauli !== 0) state.apply(qubit, seenThrough(frame, PAULIS[pauli]));
    }
    return;
  }
  const [{ qubit, frame }] = wires;
  const stay: Matrix = [1, 0, 0, 0, 0, 0, fault.coherence, 0];
  const fall: Matrix = [0, 0, 1, 0, 0, 0, 0, 0];
  spare.copyFrom(state).apply(qubit, seenThrough(frame, stay));
  if (random.next() < spare.normalise()) state.copyFrom(spare);
  else {
    state.apply(qubit, seenThrough(frame, fall));
    state.normalise();
  }
}

/** One independent trajectory a shot, as basis states before readout. */
export function sampleTrajectories(plan: Plan, ...sampling: Sampling): Promise<number[]> {
  const { steps, work, qubitCount } = plan;
  if (qubitCount >= DENSE_FROM.qubits && work > DENSE_FROM.share * steps.length * 2 ** qubitCount) {
    const advance = (state: DenseState, from: number, to: number): void => {
      for (let step = from; step < to; step++) applyStep(state, steps[step]);
    };
    return sampleWith({ atZero: () => new DenseState(qubitCount), advance }, plan, ...sampling);
  }
  const stepper = new Stepper(steps);
  return sampleWith(
    { atZero: () => new SparseState(), advance: stepper.advance.bind(stepper) },
    plan,
    ...sampling,
  );
}

/** A shot is noiseless up to its first fault, so shots are taken in the order of that fault and share the work before it. */
async function sampleWith<S extends State<S>>(
  engine: Engine<S>,
  { steps, sites }: Plan,
  ...[shots, random, { signal, onProgress }]: Sampling
): Promise<number[]> {
  // Accumulated hazard lets one draw skip to the next fault. A certain fault would make it infinite.
  const hazard = runningTotals(sites.length, (i) => Math.min(40, -Math.log1p(-sites[i].fault.probability)));
  const siteAfter = (site: number): number =>
    firstAbove(hazard, (hazard[site] ?? 0) - Math.log(1 - random.next()));
  const advance = (state: S, from: number, site: number): number => {
    const to = sites[site]?.step ?? steps.length;
    engine.advance(state, from, to);
    return to;
  };

  const firstFaults = Int32Array.from(range(shots), () => siteAfter(-1)).sort();
  const faulty = firstFaults.filter((site) => site < sites.length);
  const [noiseless, state, spare] = range(3).map(engine.atZero);
  const results: number[] = [];
  let reached = 0;
  for (const first of faulty) {
    reached = advance(noiseless, reached, first);
    state.copyFrom(noiseless);
    for (let site = first, step = reached; site < sites.length; ) {
      strike(state, spare, sites[site], random);
      site = siteAfter(site);
      step = advance(state, step, site);
    }
    results.push(basisStateSampler(state, random)());
    onProgress?.({ message: "Simulating noisy shots", done: results.length, total: faulty.length });
    await checkpoint(signal);
  }
  advance(noiseless, reached, sites.length);
  const sample = basisStateSampler(noiseless, random);
  while (results.length < shots) results.push(sample());
  return results;
}
