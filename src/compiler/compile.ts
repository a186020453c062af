import { range } from "../arrays.js";
import { type Circuit, usedQubits } from "../circuit/circuit.js";
import { type CircuitMetrics, circuitMetrics } from "../circuit/metrics.js";
import { warnOfUnknownOptions } from "../options/unknown.js";
import { DEFAULT_SEED, deriveSeed, Random } from "../random.js";
import { checkpoint } from "../work.js";
import type { Context } from "./context.js";
import { configureTarget } from "./devices/configure.js";
import { DEVICE_OPTIONS } from "./devices/options.js";
import { checkLegal, inAngleRange, refusalOf, warnOfAvoidedQubits } from "./legality.js";
import { toNative } from "./lower.js";
import {
  type CompileOptions,
  checkCircuit,
  checkOptions,
  checkTarget,
  DEFAULT_ANCILLAS,
  DEFAULT_EFFORT,
  EFFORT_FACTORS,
} from "./options.js";
import { type Placed, placeAsWritten, placeFreely, placeOnTarget } from "./place.js";
import { programOf } from "./program.js";
import { recognise } from "./recognise/recognise.js";
import type { Recognised } from "./recognise/recognised.js";
import type { Routed } from "./routing/routed.js";
import { leastBy } from "./search.js";
import { signalKept, successProbability } from "./success.js";
import { preferredGateOf, type Target } from "./target.js";

/** For each qubit of the source circuit, the compiled circuit's qubit that holds it; null if it is never used. */
export interface Layouts {
  readonly initial: readonly (number | null)[];
  readonly final: readonly (number | null)[];
}

export interface Compilation {
  /** It has the source's parameters and result bits. */
  readonly circuit: Circuit;
  readonly layouts: Layouts;
  readonly metrics: CircuitMetrics;
  /** The chance that no gate or readout fails, by the calibration; null for the target `cx`, which has none. */
  readonly successProbability: number | null;
  /** The share of their noiseless size that its correlations are expected to keep; null likewise. */
  readonly signalKept: number | null;
  /** The ansatz that it was compiled as, if any. */
  readonly recognised?: Recognised;
}

/** The signal kept, below which noise has taken more than is left. */
export const MOSTLY_NOISE = 0.5;
const NOISE_ADVICE = "the result will be mostly noise. Use fewer layers or fewer qubits.";

export const isNoiseWarning = (warning: string): boolean => warning.endsWith(NOISE_ADVICE);

/**
 * Compiles for a device, or for `cx`: all pairs coupled, `cx` and standard one-qubit gates. A circuit that measures keeps
 * its distribution of results; one that does not keeps its unitary, up to the layouts and a global phase.
 */
export async function compile(
  source: Circuit,
  given: Target | "cx",
  options: CompileOptions = {},
): Promise<Compilation> {
  checkOptions(options);
  warnOfUnknownOptions("compile", ["ancillas", "effort", "seed", ...DEVICE_OPTIONS], options);
  checkTarget(given);
  checkCircuit(source);
  const target = configureTarget(given, options);
  warnOfAvoidedQubits(source, target, options);
  await checkpoint(options.signal);
  const {
    circuit: native,
    layouts,
    recognised,
  } = target !== "cx" && source.physical && !refusalOf(source, target)
    ? unchanged(source)
    : await rewrite(source, target, options);
  const circuit = inAngleRange(native, target);
  const metrics = circuitMetrics(circuit);
  if (target === "cx")
    return { circuit, layouts, metrics, recognised, successProbability: null, signalKept: null };
  checkLegal(circuit, target);
  let signal: number | undefined;
  const compilation = {
    ...{ circuit, layouts, metrics, recognised, successProbability: successProbability(circuit, target) },
    // It would add a fifth to the time of a small circuit, so it waits until it is read.
    get signalKept(): number {
      signal ??= signalKept(...measuring(source, { circuit, layouts }), target);
      return signal;
    },
  };
  if (options.onWarning && compilation.signalKept < MOSTLY_NOISE)
    options.onWarning(noiseWarning(metrics, compilation.signalKept, target));
  return compilation;
}

/** A circuit that measures nothing is judged as if it measured every qubit. */
function measuring(source: Circuit, { circuit, layouts }: Rewritten): [source: Circuit, compiled: Circuit] {
  if (source.measurements.length > 0) return [source, circuit];
  return [
    { ...source, measurements: range(source.qubitCount) },
    { ...circuit, measurements: layouts.final },
  ];
}

type Rewritten = Pick<Compilation, "circuit" | "layouts" | "recognised">;

function unchanged(circuit: Circuit): Rewritten {
  const used = usedQubits(circuit);
  return { circuit, layouts: layoutsOf(circuit, used, { initial: used, final: used }) };
}

async function rewrite(source: Circuit, target: Target | "cx", options: CompileOptions): Promise<Rewritten> {
  const program = programOf(source);
  const {
    ancillas = program.measures ? DEFAULT_ANCILLAS : 0,
    effort = DEFAULT_EFFORT,
    seed = DEFAULT_SEED,
  } = options;
  const random = new Random(deriveSeed(seed, "compile"));
  const search = { random, effort: EFFORT_FACTORS[effort], signal: options.signal };
  const native = target === "cx" ? target : preferredGateOf(target);
  const place = async (context: Context): Promise<Placed> =>
    target === "cx"
      ? placeFreely(context, source.qubitCount)
      : (source.physical && (await placeAsWritten(context, target))) || placeOnTarget(context, target);

  const general = { program, native, ancillas, search };
  const recognition = recognise(program, Boolean(source.physical));
  const candidates: (Placed & Pick<Compilation, "recognised">)[] = [];
  if (recognition) {
    const { match, final, recognised } = recognition;
    const placed = await place({ ...general, program: recognition.program, match });
    candidates.push({ ...placed, final: final.map((wire) => placed.final[wire]), recognised });
  }
  // The gates around an ansatz have no say in its placement, so the general compiler may do better on the whole.
  if (recognition?.match.share !== 1) candidates.push(await place(general));
  const routed = leastBy(candidates, ({ loss }) => loss);

  await checkpoint(options.signal);
  const { operations } = toNative(routed, general, target);
  const measurements = program.measurements.map((qubit) => (qubit === null ? null : routed.final[qubit]));
  const draft = { qubitCount: source.qubitCount, parameters: source.parameters, operations, measurements };
  const circuit =
    target === "cx"
      ? { ...draft, qubitCount: Math.max(source.qubitCount, (usedQubits(draft).at(-1) ?? -1) + 1) }
      : { ...draft, qubitCount: target.qubits.length, physical: true };
  return { circuit, layouts: layoutsOf(source, program.qubits, routed), recognised: routed.recognised };
}

function layoutsOf(
  { qubitCount }: Circuit,
  used: readonly number[],
  places: Omit<Routed, "operations">,
): Layouts {
  const indices = new Map(used.map((qubit, index) => [qubit, index]));
  const bySourceQubit = (all: readonly number[]): (number | null)[] =>
    range(qubitCount).map((qubit) => all[indices.get(qubit) ?? -1] ?? null);
  return { initial: bySourceQubit(places.initial), final: bySourceQubit(places.final) };
}

function noiseWarning({ twoQubitGates }: CircuitMetrics, signal: number, { name }: Target): string {
  const share = signal < 0.01 ? "under 1" : `about ${Math.floor(100 * signal)}`;
  return `On ${name} this circuit has ${twoQubitGates} two-qubit gates, and its correlations will keep ${share}% of their signal: ${NOISE_ADVICE}`;
}
