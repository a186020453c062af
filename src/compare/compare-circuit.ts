import { MITIGATIONS } from "../analysis/mitigation.js";
import { type Backend, DEFAULT_SHOTS, type Experiment } from "../backend.js";
import { bitNames } from "../circuit/bit-names.js";
import { type Circuit, touchedQubits, usedQubits } from "../circuit/circuit.js";
import { circuitMetrics } from "../circuit/metrics.js";
import { productKey, type ZProduct } from "../circuit/observable.js";
import type { CountsOptions } from "../counts/read.js";
import { InputError, TooLargeError } from "../errors.js";
import { onceEach } from "../options/unused.js";
import { checkOptionNames, checkOptions, integer, listOf, oneOf } from "../options/validators.js";
import { DEFAULT_SEED } from "../random.js";
import type { CircuitComparison } from "./comparison.js";
import { ExactValues, exactOutcome, type NamedOutcome, type ReferenceOptions } from "./exact-values.js";
import { IMPORT_OPTIONS, type ImportedCounts, type ImportOptions, importCounts } from "./imported-counts.js";
import { checkSources, runOnEach } from "./sources.js";

export interface CompareCircuitOptions extends ReferenceOptions, ImportOptions {
  /** Each runs the circuit, with 4,096 shots by default. */
  readonly backends?: readonly Backend[];
  /** One for each of the circuit's parameters. */
  readonly values?: readonly number[];
  readonly shots?: number;
  readonly seed?: number;
}

/** A circuit from `parseQasm` names its result bits. */
type NamedCircuit = Circuit & Pick<CountsOptions, "registers">;

const RULES = { shots: integer(1), seed: integer(0), mitigate: listOf(oneOf(MITIGATIONS)) };
const NAMES = [
  ...[...IMPORT_OPTIONS, ...Object.keys(RULES)],
  ...["exact", "backends", "values", "signal", "onProgress", "onWarning"],
];

/** Each result bit that is read from a qubit, then each pair of those whose qubits share a gate. */
function entriesOf({ measurements, operations }: Circuit): ZProduct[] {
  const bitOfQubit = new Map(measurements.map((qubit, bit) => [qubit, bit]));
  const pairs = new Map<number | string, ZProduct>();
  for (const operation of operations.filter(({ gate }) => gate !== "barrier")) {
    const bits = touchedQubits(operation).flatMap((qubit) => bitOfQubit.get(qubit) ?? []);
    for (const a of bits)
      for (const b of bits) if (a < b) pairs.set(productKey([a, b], measurements.length), [a, b]);
  }
  return [
    ...measurements.flatMap((qubit, bit) => (qubit === null ? [] : [[bit]])),
    ...[...pairs.values()].sort((p, q) => p[0] - q[0] || p[1] - q[1]),
  ];
}

function experimentOf(
  { registers: _, ...circuit }: NamedCircuit,
  values: readonly number[],
  seed: number,
): Experiment {
  const observables = entriesOf(circuit);
  if (observables.length > 0) return { circuit, values, observables, seed };
  throw new InputError("The circuit measures no qubit.", { hint: "Add measurements to it." });
}

/** Before any backend is paid, so that another one cannot then refuse. */
async function checkFit(
  circuit: Circuit,
  backends: readonly Backend[],
  shots: number,
  signal?: AbortSignal,
): Promise<void> {
  for (const backend of backends) {
    const { refusal } = await backend.assess(circuit, { signal, shots, byGroups: true });
    if (refusal !== undefined) throw new TooLargeError(`${backend.name} cannot run the circuit. ${refusal}`);
  }
}

/** `measure` is called once the exact values are there, so that no shot is taken in vain. */
async function compareWith(
  source: NamedCircuit,
  { values, seed }: Pick<Experiment, "values" | "seed">,
  imported: readonly ImportedCounts[],
  measure: (experiment: Experiment) => Promise<readonly NamedOutcome[]>,
  options: ReferenceOptions,
): Promise<CircuitComparison> {
  const { registers = [{ name: "c", size: source.measurements.length }] } = source;
  const labels = bitNames(registers);
  const experiment = experimentOf(source, values, seed);
  const { expectations, method } = await exactOutcome(experiment, options);
  const exact = new ExactValues(experiment, expectations, { labels }, options);
  return {
    circuit: {
      bits: labels,
      qubits: usedQubits(source).length,
      multiQubitGates: circuitMetrics(source).twoQubitGates,
    },
    exact: { method },
    backends: [...(await exact.ofImported(imported)), ...(await exact.ofBackends(await measure(experiment)))],
  };
}

/** Sets imported counts, and each backend's shots, beside the exact ⟨Z⟩ and ⟨ZZ⟩ of any circuit. */
export async function compareCircuit(
  circuit: NamedCircuit,
  given: CompareCircuitOptions,
): Promise<CircuitComparison> {
  const {
    shots = DEFAULT_SHOTS,
    seed = DEFAULT_SEED,
    mitigate = [],
  } = checkOptions(RULES, checkOptionNames(NAMES, given));
  if (!Array.isArray(circuit?.measurements))
    throw new InputError("This is not a circuit.", {
      hint: "Pass one from parseQasm, or use compareCounts for a graph.",
    });
  const { exact, backends = [], values = [], signal, onProgress } = given;
  const work = { signal, onProgress, onWarning: onceEach(given.onWarning) };
  const { measurements: qubits, registers } = circuit;
  const imported = importCounts(given, { bits: qubits.length, qubits, registers });
  checkSources({ exact, backends }, imported);
  const measure = async (experiment: Experiment): Promise<NamedOutcome[]> => {
    await checkFit(experiment.circuit, backends, shots, signal);
    return (await runOnEach(backends, [{ ...experiment, shots, wantsWholeShots: true }], mitigate, work))[0];
  };
  return compareWith(circuit, { values, seed }, imported, measure, { ...work, exact, mitigate });
}

/** `runs` are of one circuit, on one backend or more. Only `exact` runs anything. */
export function comparePastProgram(
  runs: readonly (Pick<Experiment, "circuit" | "values" | "seed"> & NamedOutcome)[],
  options: ReferenceOptions,
): Promise<CircuitComparison> {
  return compareWith(runs[0].circuit, runs[0], [], async () => runs, options);
}
