import type { Assessment, Backend } from "../backend.js";
import { type Circuit, type Operation, touchedQubits } from "../circuit/circuit.js";
import type { Ansatz } from "../mixers/ansatz.js";
import type { TrainingSettings } from "./settings.js";

/** Training takes about a hundred evaluations, so this much work in each is about a minute. */
const MAX_TRAINING_WORK = 3e8;
/** A part stands in for the whole only roughly, so it is not worth as long. */
const MAX_PART_WORK = 1e7;
/** In qubits. A circuit this small is always trained whole; the part of a larger one grows from `first` and `second`. */
const PART_SIZE = { alwaysWhole: 16, first: 8, second: 10, growth: 1.15 };

/** What one evaluation would take. CVaR needs the state, as shots do. */
export function assessTraining(
  trainer: Backend,
  circuit: Circuit,
  { cvar, work }: Pick<TrainingSettings, "cvar" | "work">,
  maxWork?: number,
): Promise<Assessment> {
  return trainer.assess(circuit, { signal: work.signal, maxWork, ...(cvar && { shots: 1 }) });
}

/** Good angles depend on a graph's local structure, so those of a connected part serve for the whole. */
export async function trainablePart(
  trainer: Backend,
  ansatz: Ansatz,
  settings: TrainingSettings,
): Promise<Ansatz> {
  const {
    fromScratch,
    work: { onWarning },
  } = settings;
  const fits = async ({ circuit }: Ansatz, maxWork: number): Promise<boolean> => {
    const { refusal, work = 0 } = await assessTraining(trainer, circuit, settings, maxWork);
    return refusal === undefined && work <= maxWork;
  };
  const { qubitCount } = ansatz.circuit;
  if (qubitCount <= PART_SIZE.alwaysWhole || (await fits(ansatz, fromScratch ? Infinity : MAX_TRAINING_WORK)))
    return ansatz;
  const qubits = qubitsByNearness(ansatz);
  let part = ansatzPart(ansatz, qubits.slice(0, PART_SIZE.first));
  for (let size = PART_SIZE.second; size < qubitCount; size = Math.ceil(PART_SIZE.growth * size)) {
    const larger = ansatzPart(ansatz, qubits.slice(0, size));
    if (!(await fits(larger, MAX_PART_WORK))) break;
    part = larger;
  }
  onWarning?.(
    `The whole circuit is too large to train on ${trainer.name}, so its angles were trained on a connected part of it.`,
  );
  return part;
}

/** All qubits, breadth first from qubit 0, so that any leading run of them hangs together. */
function qubitsByNearness({ circuit }: Ansatz): number[] {
  const linked = Array.from({ length: circuit.qubitCount }, () => new Set<number>());
  for (const op of circuit.operations) {
    const [target] = op.qubits;
    for (const qubit of touchedQubits(op)) {
      linked[target].add(qubit);
      linked[qubit].add(target);
    }
  }
  const order = new Set<number>();
  for (const start of linked.keys()) {
    if (order.has(start)) continue;
    const component = new Set([start]);
    for (const qubit of component) for (const next of linked[qubit]) component.add(next);
    for (const qubit of component) order.add(qubit);
  }
  return [...order];
}

/** The ansatz on some of its qubits: gates and cost terms on any other are left out, and so are controls. */
function ansatzPart({ circuit, cost }: Ansatz, qubits: readonly number[]): Ansatz {
  const places = new Map(qubits.map((qubit, place) => [qubit, place]));
  const within = (list: readonly number[]): boolean => list.every((qubit) => places.has(qubit));
  const kept = (list: readonly number[]): number[] => list.flatMap((qubit) => places.get(qubit) ?? []);
  const operations = circuit.operations
    .filter((op) => within(op.qubits))
    .map((op): Operation => ({ ...op, qubits: kept(op.qubits), controls: kept(op.controls) }));
  const terms = cost.terms
    .filter(({ bits }) => within(bits))
    .map((term) => ({ ...term, bits: kept(term.bits) }));
  return {
    circuit: {
      qubitCount: qubits.length,
      parameters: circuit.parameters,
      operations,
      measurements: kept(qubits),
    },
    cost: { constant: 0, terms },
  };
}
