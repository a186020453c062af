import { keepsPromises } from "../analysis/mitigation.js";
import { distributionOf, type ObjectiveDistribution } from "../analysis/quality/distribution.js";
import { encodingOf } from "../analysis/quality/encoding.js";
import {
  bestOf,
  levelsOfShots,
  type Sample,
  type ShotFigures,
  scoreShots,
  shotFigures,
} from "../analysis/quality/from-shots.js";
import { levelsOfState } from "../analysis/quality/from-state.js";
import { guessing } from "../analysis/quality/guessing.js";
import type { Scorer } from "../analysis/quality/scorer.js";
import {
  type AgainstOptimum,
  againstOptimum,
  type Level,
  type ObjectiveSummary,
  probabilityOf,
  type Scale,
  summaryOf,
} from "../analysis/quality/summary.js";
import { energyOf } from "../analysis/reading.js";
import type { Backend } from "../backend.js";
import { bitOf, promisedBitPairs } from "../circuit/observable.js";
import type { CircuitSettings } from "../options/options.js";
import type { Setup } from "../options/setup.js";
import type { Measurement } from "../solve/circuit-runner.js";
import type { QaoaCircuit } from "../solve/circuits.js";

/** In the units of `Assessment.work`: a few milliseconds, which any call can spare. */
const QUICK_WORK = 2 ** 22;
/** Training takes some tens of gradients, so this many evaluations are a small part of it. */
const SPARE_EVALUATIONS = 8;

/** The best valid answer among the shots. Picking it out is classical work, so it is never the answer. */
export interface BestSample {
  /** Result bit 0 is rightmost. */
  readonly bitstring: string;
  /** The variables that are 1: for a graph, the cover. */
  readonly ones: readonly string[];
  readonly objective: number;
  readonly count: number;
}

/** What the probability of the optimum and the approximation ratio rest on. No mitigation is in them. */
export interface QualityDetails extends Partial<Omit<ShotFigures, keyof AgainstOptimum>> {
  /** The `state` is exact. `correlations` give only the mean. */
  readonly source: "state" | "shots" | "correlations";
  readonly summary: ObjectiveSummary;
  /** The chance that a shot is a valid answer. */
  readonly validProbability?: number;
  readonly distribution?: ObjectiveDistribution;
  /** What uniformly random bits get. */
  readonly guessing?: AgainstOptimum;
  /** What a warm start gets with no layers, and without noise. */
  readonly warmStart?: AgainstOptimum;
  /** The same figures for the shots that post-selection kept. */
  readonly postselected?: ShotFigures;
}

/** How good one circuit's shots are. The two figures are null if the optimum is not proved, or they would be slow to get. */
export interface Quality extends AgainstOptimum {
  /** Absent without whole shots, and null if none was valid. */
  readonly bestSample?: BestSample | null;
  readonly quality?: QualityDetails;
  /** The energy at each evaluation of training. Empty if the angles were given, and null if a run folder lacks it. */
  readonly training: readonly number[] | null;
}

/** What a circuit's run gave. The reading is needed only without whole shots. */
export type Sampled = Pick<Measurement, "record" | "outcome"> & Partial<Measurement>;

/** A circuit that has been measured, and what it is judged by. */
interface Subject extends Sampled {
  readonly circuit: QaoaCircuit;
  readonly backend: Backend;
  readonly trainer?: Backend;
  readonly scorer: Scorer;
  readonly optimum: number | null;
  /** `solve` always judges its shots. `correlations` spends no time on that without an optimum, and little with one. */
  readonly call: "solve" | "correlations";
}

type Context = Pick<Setup<CircuitSettings>, "settings" | "mixer" | "start" | "work">;

export async function qualityOf(subject: Subject, context: Context): Promise<Omit<Quality, "training">> {
  const { outcome, scorer, optimum, call } = subject;
  const samples = outcome?.counts && (await scoreShots(outcome.counts, scorer, context.work));
  const details =
    call === "solve" || optimum !== null ? await detailsOf(subject, samples, context) : undefined;
  return {
    ...againstOptimum(details?.summary, optimum),
    ...(samples && { bestSample: bestSampleOf(samples, scorer) }),
    ...(details && { quality: { ...details, ...(await references(subject, context)) } }),
  };
}

async function detailsOf(
  subject: Subject,
  samples: readonly Sample[] | undefined,
  context: Context,
): Promise<QualityDetails | undefined> {
  const exact = subject.record.execution ? undefined : await fromState(subject, context);
  return exact ?? (samples ? fromShots(samples, subject) : fromCorrelations(subject));
}

/** What is got with no circuit at all. */
async function references(
  subject: Subject,
  context: Context,
): Promise<Pick<QualityDetails, "guessing" | "warmStart">> {
  const { scorer, optimum, record, backend, trainer = backend } = subject;
  if (optimum === null) return {};
  const zeros = record.angles.gammas.map(() => 0);
  const unturned = { ...record, angles: { gammas: zeros, betas: zeros } };
  const start =
    context.start && (await fromState({ ...subject, backend: trainer, record: unturned }, context));
  return {
    guessing: guessing(scorer, optimum),
    ...(start && { warmStart: againstOptimum(start.summary, optimum) }),
  };
}

async function fromState(subject: Subject, context: Context): Promise<QualityDetails | undefined> {
  const { backend, record, scorer } = subject;
  const keptValid = context.mixer.keepsTo !== undefined;
  const encoding = backend.landscape && encodingOf(scorer, keptValid);
  if (!encoding) return undefined;
  const { gammas, betas } = record.angles;
  const experiment = { circuit: subject.circuit.ansatz.circuit, values: [...gammas, ...betas] };
  const levels = await levelsOfState(
    backend,
    experiment,
    encoding,
    await spareWork(subject, context),
    context.work,
  );
  const { maximise, origin } = scorer;
  const rounding = Math.max(scorer.rounding, encoding.rounding);
  return levels && { source: "state", ...described(levels, { maximise, origin, rounding }) };
}

/** What another look at the state may take: a moment, or about what the call has spent on the circuit anyway. */
async function spareWork(
  { backend, circuit, record, call }: Subject,
  { settings, work }: Context,
): Promise<number> {
  // An exact backend has drawn QAOA's shots from the state. Correlations may have needed none.
  const drewShots = call === "solve" && !record.execution;
  if (settings.gammas && !drewShots) return QUICK_WORK;
  const asked = { signal: work.signal, shots: drewShots ? record.shots : undefined };
  const evaluation = (await backend.assess(circuit.ansatz.circuit, asked)).work ?? 0;
  return Math.max(QUICK_WORK, evaluation * (settings.gammas ? 1 : SPARE_EVALUATIONS));
}

function fromShots(
  samples: readonly Sample[],
  { circuit, record, scorer, optimum }: Subject,
): QualityDetails {
  const { optimumProbability: _, approximationRatio: __, ...errors } = shotFigures(samples, scorer, optimum);
  const promises = record.mitigation?.includes("postselect") && promisedBitPairs(circuit.ansatz.circuit);
  const kept = promises ? samples.filter(({ bitstring }) => keepsPromises(bitstring, promises)) : [];
  return {
    source: "shots",
    ...errors,
    ...described(levelsOfShots(samples), scorer),
    ...(kept.length > 0 && { postselected: shotFigures(kept, scorer, optimum) }),
  };
}

function fromCorrelations({ circuit, reading, scorer }: Subject): QualityDetails | undefined {
  const { penalised: cost, origin, rounding } = scorer;
  if (!cost || !reading) return undefined;
  const unmitigated = reading.raw?.map(({ value }) => value) ?? reading.values;
  const mean = energyOf({ ...circuit.ansatz, cost }, circuit.observables, unmitigated);
  // A term that cancels in the circuit's cost has not been measured.
  if (Number.isNaN(mean)) return undefined;
  return { source: "correlations", summary: { best: null, bestProbability: null, mean, origin, rounding } };
}

const described = (levels: readonly Level[], scale: Scale) => ({
  summary: summaryOf(levels, scale),
  validProbability: levels.every(({ valid }) => valid)
    ? 1
    : probabilityOf(levels.filter(({ valid }) => valid)),
  distribution: distributionOf(levels, scale),
});

function bestSampleOf(samples: readonly Sample[], scorer: Scorer): BestSample | null {
  const best = bestOf(samples, scorer);
  if (!best) return null;
  const { bitstring, objective, count } = best;
  return { bitstring, ones: scorer.instance.labels.filter((_, v) => bitOf(bitstring, v)), objective, count };
}
