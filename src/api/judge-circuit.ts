import { postselected } from "../analysis/mitigation.js";
import { distributionOf } from "../analysis/quality/distribution.js";
import { encodingOf } from "../analysis/quality/encoding.js";
import { type ScoredShots, scoreShots, shotFigures } from "../analysis/quality/from-shots.js";
import { levelsOfState } from "../analysis/quality/from-state.js";
import { guessing } from "../analysis/quality/guessing.js";
import { Scorer } from "../analysis/quality/scorer.js";
import {
  againstOptimum,
  type Level,
  probabilityOf,
  type Scale,
  summaryOf,
} from "../analysis/quality/summary.js";
import { energyOf } from "../analysis/reading.js";
import { promisedBitPairs } from "../circuit/observable.js";
import type { Quality, QualityDetails, Subject } from "./quality.js";

/** In the units of `Assessment.work`: a few milliseconds, which any call can spare. */
const QUICK_WORK = 2 ** 22;
/** Of the work that training took, counting each of its gradients as one evaluation though it takes three. */
const SHARE_OF_TRAINING = 0.5;

export async function judgeCircuit(subject: Subject): Promise<Quality> {
  const { outcome, optimum, training, call } = subject;
  const scorer = new Scorer(subject.problem, subject.instance);
  const shots = outcome?.counts && (await scoreShots(outcome.counts, scorer, subject.work));
  const details = call === "solve" || optimum !== null ? await detailsOf(subject, scorer, shots) : undefined;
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
