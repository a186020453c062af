import { type Circuit, type Operation, touchedQubits } from "../circuit/circuit.js";
import { calibrationLookup, type Target, type TargetQubit } from "../compiler/target.js";

/** Something that strikes with a probability that does not depend on the state. */
export type Fault =
  | { readonly kind: "pauli"; readonly probability: number; readonly qubits: readonly number[] }
  | {
      readonly kind: "damping";
      readonly probability: number;
      readonly qubits: readonly [number];
      /** Kraus operators diag(1, coherence) and √(1 − coherence²) |0⟩⟨1|. */
      readonly coherence: number;
    };

export type Instruction = Fault | { readonly kind: "gate"; readonly operation: Operation };

/** At the physical limit T2 = 2 T1, relaxation can no longer be written as a rare event. */
const MAX_T2_OVER_T1 = 1.9;

interface Decay {
  /** The share of |1⟩ that falls to |0⟩. */
  readonly population: number;
  /** The share of the off-diagonal element that is lost. */
  readonly coherence: number;
}

/** T1 and T2 in seconds, infinite if unknown. Relaxation bounds T2 even where none is given. */
export function lifetimesOf({ t1Seconds, t2Seconds }: TargetQubit): [t1: number, t2: number] {
  const t1 = t1Seconds || Infinity;
  return [t1, Math.min(t2Seconds || Infinity, MAX_T2_OVER_T1 * t1)];
}

function decayOver(seconds: number, qubit: TargetQubit): Decay {
  const [t1, t2] = lifetimesOf(qubit);
  return { population: -Math.expm1(-seconds / t1), coherence: -Math.expm1(-seconds / t2) };
}

/**
 * Weak relaxation on every shot equals, exactly, strong damping on a few shots and nothing on the rest. Most
 * shots then keep the cancellations that make the state sparse.
 */
function relaxation(qubit: number, { population, coherence }: Decay): Fault[] {
  if (coherence < 1e-15) return [];
  const probability = coherence ** 2 / (2 * coherence - population);
  return [
    { kind: "damping", probability, qubits: [qubit], coherence: Math.max(-1, 1 - coherence / probability) },
  ];
}

/** Depolarising noise makes up the part of the calibrated error that relaxation does not explain. */
function depolarising(qubits: readonly number[], error: number, decays: readonly Decay[]): Fault[] {
  const size = 2 ** qubits.length;
  const processFidelity = decays.reduce(
    (product, each) => product * (1 - each.coherence / 2 - each.population / 4),
    1,
  );
  const fidelity = (size * processFidelity + 1) / (size + 1);
  const strength = (size * (error - (1 - fidelity))) / (size * fidelity - 1);
  return strength > 0
    ? [{ kind: "pauli", probability: Math.min(1, strength * (1 - 1 / size ** 2)), qubits }]
    : [];
}

/**
 * The circuit with its faults in place. Gates run as late as they can and all qubits are read together, as on
 * IBM's devices, so the schedule is built backwards from the measurement.
 */
export function withNoise({ operations }: Circuit, target: Target): Instruction[] {
  const calibrationOf = calibrationLookup(target);
  const secondsToEnd = target.qubits.map(() => 0);
  const stages = operations.toReversed().map((operation): Instruction[] => {
    const qubits = touchedQubits(operation);
    const { error = 0, seconds = 0 } = calibrationOf(operation) ?? {};
    const finish = qubits.reduce((latest, qubit) => Math.max(latest, secondsToEnd[qubit]), 0);
    const duringGate = qubits.map((qubit) => decayOver(seconds, target.qubits[qubit]));
    const untilNextGate = qubits.flatMap((qubit) =>
      relaxation(qubit, decayOver(seconds + finish - secondsToEnd[qubit], target.qubits[qubit])),
    );
    for (const qubit of qubits) secondsToEnd[qubit] = finish + seconds;
    return [{ kind: "gate", operation }, ...depolarising(qubits, error, duringGate), ...untilNextGate];
  });
  return stages.reverse().flat();
}
