import { range, sum } from "../../arrays.js";
import { meanReadoutError } from "../success.js";
import { couplerLookup, type Target, type TargetQubit } from "../target.js";

/** A target as layout sees it. A loss is minus the logarithm of a chance of success, so that losses add up. */
export interface Chip {
  readonly working: readonly number[];
  /** By working couplers, in either direction. Undefined if all pairs are coupled. */
  readonly neighbours?: readonly (readonly number[])[];
  /** The couplers are listed, and join every pair of working qubits. */
  readonly isComplete: boolean;
  /** Of one two-qubit gate with the one-qubit pulses that typically go with it. */
  gateLoss(a: number, b: number): number;
  readonly typicalGateLoss: number;
  readonly readoutLoss: readonly number[];
  /** Of waiting for as long as one two-qubit gate takes. */
  readonly idleLoss: readonly number[];
}

/** Keeps gate counts meaningful on a target that reports no errors. */
const MIN_GATE_LOSS = 1e-6;

const chips = new WeakMap<Target, Chip>();

export function chipOf(target: Target): Chip {
  if (!chips.has(target)) chips.set(target, buildChip(target));
  return chips.get(target) as Chip;
}

const lossOf = (error: number): number => -Math.log1p(-Math.min(error, 0.999));

const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

function buildChip(target: Target): Chip {
  const { qubits, couplers } = target;
  const lookup = couplerLookup(target);
  const pulses = qubits.map(({ gates }) => gates?.sx ?? gates?.ry ?? gates?.rx);
  const live = "allToAll" in couplers ? [] : couplers.filter(({ qubits: [a, b] }) => lookup(a, b));
  const calibrations = "allToAll" in couplers ? [couplers.allToAll] : live;
  const stepSeconds = sum([calibrations, pulses].map((all) => median(all.map((each) => each?.seconds ?? 0))));
  const pulseLoss = pulses.map((pulse) => lossOf(pulse?.error ?? 0));
  const adjacent = qubits.map(() => new Set<number>());
  for (const [a, b] of live.map((coupler) => coupler.qubits)) {
    adjacent[a].add(b);
    adjacent[b].add(a);
  }
  const working = range(qubits.length).filter((qubit) => !qubits[qubit].dead);
  return {
    working,
    isComplete: working.every((qubit) => adjacent[qubit].size === working.length - 1),
    neighbours: "allToAll" in couplers ? undefined : adjacent.map((set) => [...set].sort((a, b) => a - b)),
    gateLoss: (a, b) =>
      MIN_GATE_LOSS + lossOf((lookup(a, b) ?? lookup(b, a))?.error ?? 0) + pulseLoss[a] + pulseLoss[b],
    typicalGateLoss:
      MIN_GATE_LOSS + lossOf(median(calibrations.map(({ error }) => error))) + 2 * median(pulseLoss),
    readoutLoss: qubits.map((qubit) => lossOf(meanReadoutError(qubit))),
    idleLoss: qubits.map((qubit) => stepSeconds * decayRate(qubit)),
  };
}

/** The average infidelity of an idle qubit, per second. */
function decayRate({ t1Seconds, t2Seconds }: TargetQubit): number {
  return (t1Seconds ? 1 / (6 * t1Seconds) : 0) + (t2Seconds ? 1 / (3 * t2Seconds) : 0);
}
