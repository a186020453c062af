import { postselected } from "../analysis/mitigation.js";
import { distributionOf, type ObjectiveDistribution } from "../analysis/quality/distribution.js";
import { encodingOf } from "../analysis/quality/encoding.js";
import {
  type BestSample,
  type ScoredShots,
  type ShotFigures,
  scoreShots,
  shotFigures,
} from "../analysis/quality/from-shots.js";
import { levelsOfState } from "../analysis/quality/from-state.js";
import { guessing } from "../analysis/quality/guessing.js";
import { Scorer } from "../analysis/quality/scorer.js";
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
import { promisedBitPairs } from "../circuit/observable.js";
import type { CircuitSettings } from "../options/options.js";
import type { Setup } from "../options/setup.js";
import type { Instance } from "../problems/problem.js";
import type { Measurement } from "../solve/circuit-runner.js";
import type { QaoaCircuit } from "../solve/circuits.js";

/** In the units of `Assessment.work`: a few milliseconds, which any call can spare. */
const QUICK_WORK = 2 ** 22;
/** Of the work that training took, counting each of its gradients as one evaluation though it takes three. */
const SHARE_OF_TRAINING = 0.5;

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
interface Subject
  extends Sampled,
    Pick<Setup<CircuitSettings>, "problem" | "mixer" | "start" | "work">,
    Pick<Quality, "training"> {
  readonly instance: Instance;
  readonly circuit: QaoaCircuit;
  readonly backend: Backend;
  readonly trainer?: Backend;
  readonly optimum: number | null;
  /** `solve` always judges its shots. `correlations` spends no time on that without an optimum, and little with one. */
  readonly call: "solve" | "correlations";
}

export const NOTHING_JUDGED: Quality = { optimumProbability: null, approximationRatio: null, training: [] };

export async function qualityOf(subject: Subject): Promise<Quality> {
  const { outcome, optimum, training, call } = subject;
  const judges = call === "solve" || optimum !== null;
  if (!judges && !outcome?.counts) return { ...NOTHING_JUDGED, training };
  const scorer = new Scorer(subject.problem, subject.instance);
  const shots = outcome?.counts && (await scoreShots(outcome.counts, scorer, subject.work));
  const details = judges ? await detailsOf(subject, scorer, shots) : undefined;
  return {
    ...againstOptimum(details?.summary, optimum),
    ...(shots && { bestSample: shots.best }),
    ...(details && { quality: { ...details, ...(await references(subject, scorer)) } }),
    training,
  };
}

async function detailsOf(
  subject: Subject,
  scorer: Scorer,
  shots?: ScoredShots,
): Promise<QualityDetails | undefined> {
  const { angles, execution } = subject.record;
  const exact = execution ? undefined : await fromState(subject, scorer, [...angles.gammas, ...angles.betas]);
  return exact ?? (shots ? fromShots(subject, scorer, shots) : fromCorrelations(subject, scorer));
}

/** What is got with no circuit at all. */
async function references(
  subject: Subject,
  scorer: Scorer,
): Promise<Pick<QualityDetails, "guessing" | "warmStart">> {
  const { optimum, circuit, backend, trainer = backend } = subject;
  if (optimum === null) return {};
  const zeros = circuit.ansatz.circuit.parameters.map(() => 0);
  const start = subject.start && (await fromState({ ...subject, backend: trainer }, scorer, zeros));
  return {
    guessing: guessing(scorer, optimum),
    ...(start && { warmStart: againstOptimum(start.summary, optimum) }),
  };
}

async function fromState(
  subject: Subject,
  scorer: Scorer,
  values: readonly number[],
): Promise<QualityDetails | undefined> {
  const { backend, mixer, work } = subject;
  const encoding = backend.landscape && encodingOf(scorer, mixer.keepsTo !== undefined);
  if (!encoding) return undefined;
  const { circuit } = subject.circuit.ansatz;
  const levels = await levelsOfState(backend, { circuit, values }, encoding, await spareWork(subject), work);
  const { maximise, origin } = scorer;
  const rounding = Math.max(scorer.rounding, encoding.rounding);
  return levels && { source: "state", ...described(levels, { maximise, origin, rounding }) };
}

/** What another look at the state may take: a moment, or less than the call has spent on the circuit anyway. */
async function spareWork({ backend, circuit, record, training, call, work }: Subject): Promise<number> {
  // An exact backend has drawn QAOA's shots from the state. Correlations may have needed none.
  const drewShots = call === "solve" && !record.execution;
  const evaluations = Number(drewShots) + SHARE_OF_TRAINING * (training?.length ?? 0);
  if (evaluations === 0) return QUICK_WORK;
  const asked = { signal: work.signal, shots: drewShots ? record.shots : undefined };
  return Math.max(
    QUICK_WORK,
    evaluations * ((await backend.assess(circuit.ansatz.circuit, asked)).work ?? 0),
  );
}

async function fromShots(
  { circuit, record, outcome, optimum, work }: Subject,
  scorer: Scorer,
  shots: ScoredShots,
): Promise<QualityDetails> {
  const { optimumProbability: _, approximationRatio: __, ...errors } = shotFigures(shots, scorer, optimum);
  const { counts } = outcome ?? {};
  const kept =
    counts &&
    record.mitigation?.includes("postselect") &&
    postselected(counts, promisedBitPairs(circuit.ansatz.circuit));
  return {
    source: "shots",
    ...errors,
    ...described(shots.levels, scorer),
    // Light cones can be post-selected where no whole shot is valid.
    ...(kept &&
      shots.best && { postselected: shotFigures(await scoreShots(kept, scorer, work), scorer, optimum) }),
  };
}

function fromCorrelations({ circuit, reading }: Subject, scorer: Scorer): QualityDetails | undefined {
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
