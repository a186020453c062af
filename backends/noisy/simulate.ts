import { bindCircuit, type Circuit, usedQubits } from "../../src/circuit/circuit.js";
import type { Counts } from "../../src/circuit/observable.js";
import type { Target } from "../../src/compiler/target.js";
import { TooLargeError } from "../../src/errors.js";
import { withNoise } from "../../src/noise/noise-model.js";
import { Random } from "../../src/random.js";
import type { WorkOptions } from "../../src/work.js";
import { foldIntoFrames } from "./frames.js";
import { type Plan, planSimulation } from "./plan.js";
import { MAX_QUBITS } from "./sparse-state.js";
import { sampleTrajectories } from "./trajectories.js";

/** Amplitude updates in one shot. Every shot is simulated anew, so more would take hours. */
const MAX_WORK = { sparse: 3e7, dense: 1e8 };
/** Up to here, a circuit with that much work fills its state, which is then held densely. */
const MAX_DENSE_QUBITS = 19;

/** Whole shots count as quick within either limit: qubits in use, or amplitude updates in one shot. See `hasQuickShots`. */
const QUICK = { qubits: 14, work: 3e5 };

function planOrRefusal(circuit: Circuit, target: Target, mostWork = Infinity): Plan | string {
  const used = usedQubits(circuit);
  if (used.length > MAX_QUBITS) {
    return `The compiled circuit uses ${used.length} qubits, and the noisy simulator draws whole shots of at most ${MAX_QUBITS}.`;
  }
  const measured = new Set(
    circuit.measurements.flatMap((qubit) => (qubit === null ? [] : used.indexOf(qubit))),
  );
  const maxWork = used.length <= MAX_DENSE_QUBITS ? MAX_WORK.dense : MAX_WORK.sparse;
  return (
    planSimulation(foldIntoFrames(withNoise(circuit, target), used), measured, Math.min(maxWork, mostWork)) ??
    `The state of these ${used.length} qubits is too dense to simulate once for every shot.`
  );
}

/** Free parameters get angles with no special structure. */
export const withTypicalAngles = (circuit: Circuit): Circuit =>
  bindCircuit(
    circuit,
    circuit.parameters.map((_, i) => 0.7 + 0.1 * Math.sin(i)),
  );

/** A circuit's work or its refusal. Finding either takes as long as several shots. */
const verdicts = new WeakMap<Circuit, { target: Target; verdict: number | string }>();

function verdictOn(circuit: Circuit, target: Target): number | string {
  const known = verdicts.get(circuit);
  if (known?.target === target) return known.verdict;
  const plan = planOrRefusal(withTypicalAngles(circuit), target);
  const verdict = typeof plan === "string" ? plan : plan.work;
  verdicts.set(circuit, { target, verdict });
  return verdict;
}

export function noisyWork(circuit: Circuit, target: Target): number {
  const verdict = verdictOn(circuit, target);
  return typeof verdict === "string" ? MAX_WORK.dense : verdict;
}

/** Whether a few thousand whole shots take seconds at most. Finding out takes milliseconds. */
export function hasQuickShots(circuit: Circuit, target: Target): boolean {
  return (
    usedQubits(circuit).length <= QUICK.qubits ||
    typeof planOrRefusal(withTypicalAngles(circuit), target, QUICK.work) !== "string"
  );
}

/** Why the simulator cannot draw whole shots of this native circuit. */
export function noisyRefusal(circuit: Circuit, target: Target): string | undefined {
  const denseWork = 2 ** usedQubits(circuit).length * 3 * circuit.operations.length;
  if (denseWork <= MAX_WORK.sparse) return undefined;
  const verdict = verdictOn(circuit, target);
  return typeof verdict === "string" ? verdict : undefined;
}

/** Samples a bound, native circuit under the target's calibration. */
export async function simulateNoisy(
  circuit: Circuit,
  target: Target,
  { shots, seed, ...work }: WorkOptions & { readonly shots: number; readonly seed: number },
): Promise<Counts> {
  const plan = planOrRefusal(circuit, target);
  if (typeof plan === "string")
    throw new TooLargeError(plan, { hint: "Use fewer qubits, or a lower depth." });
  const random = new Random(seed);
  const used = usedQubits(circuit);
  const readers = circuit.measurements.toReversed().map((qubit): ((key: number) => number) => {
    if (qubit === null) return () => 0;
    const place = used.indexOf(qubit);
    const { zeroToOne = 0, oneToZero = 0 } = target.qubits[qubit].readout ?? {};
    return (key) => {
      const bit = (key >>> place) & 1;
      return random.next() < (bit ? oneToZero : zeroToOne) ? 1 - bit : bit;
    };
  });
  const counts: Record<string, number> = {};
  for (const key of await sampleTrajectories(plan, shots, random, work)) {
    const bitstring = readers.map((read) => read(key)).join("");
    counts[bitstring] = (counts[bitstring] ?? 0) + 1;
  }
  return counts;
}
