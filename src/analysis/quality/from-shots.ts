import { sum } from "../../arrays.js";
import { bitOf, type Counts } from "../../circuit/observable.js";
import type { Bit } from "../../problems/problem.js";
import { checkpoint, type WorkOptions } from "../../work.js";
import { type Interval, proportionInterval } from "../significance.js";
import type { Scorer } from "./scorer.js";
import {
  type AgainstOptimum,
  againstOptimum,
  isSameObjective,
  type Level,
  type Scale,
  summaryOf,
} from "./summary.js";

const STRINGS_BETWEEN_CHECKS = 4096;

/** The best valid answer among the shots. Picking it out is classical work, so it is never the answer. */
export interface BestSample {
  /** Result bit 0 is rightmost. */
  readonly bitstring: string;
  /** The variables that are 1: for a graph, the cover. */
  readonly ones: readonly string[];
  readonly objective: number;
  readonly count: number;
}

export interface ScoredShots {
  readonly shots: number;
  readonly levels: readonly Level[];
  /** The most frequent among equals, and then the smallest. Null if no shot was valid. */
  readonly best: BestSample | null;
}

export interface ShotFigures extends AgainstOptimum {
  readonly shots: number;
  /** Wilson's 95% interval for the probability of the optimum. */
  readonly optimumInterval?: Omit<Interval, "value">;
  /** The standard error of the approximation ratio. */
  readonly ratioError?: number;
}

type Candidate = Omit<BestSample, "ones">;

/** The result does not depend on the order in which a backend or a run folder lists its counts. */
export async function scoreShots(
  counts: Counts,
  scorer: Scorer,
  { signal }: WorkOptions,
): Promise<ScoredShots> {
  const { problem, instance } = scorer;
  const bitsOf = (bitstring: string): Bit[] => instance.labels.map((_, v) => bitOf(bitstring, v));
  const [ofValid, ofOthers] = [new Map<number, number>(), new Map<number, number>()];
  let [shots, strings] = [0, 0];
  let best: Candidate | undefined;
  for (const bitstring of Object.keys(counts)) {
    const count = counts[bitstring];
    if (count === 0) continue;
    const { objective, valid } = scorer.score(bitsOf(bitstring));
    const tally = valid ? ofValid : ofOthers;
    tally.set(objective, (tally.get(objective) ?? 0) + count);
    shots += count;
    const candidate = { bitstring, objective, count };
    if (valid && (!best || beats(candidate, best, scorer))) best = candidate;
    if (++strings % STRINGS_BETWEEN_CHECKS === 0) await checkpoint(signal);
  }
  const levels = [ofValid, ofOthers].flatMap((tally) =>
    [...tally]
      .sort(([a], [b]) => a - b)
      .map(([objective, count]) => ({ objective, valid: tally === ofValid, probability: count / shots })),
  );
  if (!best) return { shots, levels, best: null };
  const bits = bitsOf(best.bitstring);
  const ones = instance.labels.filter((_, v) => bits[v]);
  return { shots, levels, best: { ...best, objective: problem.evaluate(instance, bits) + 0, ones } };
}

function beats(a: Candidate, b: Candidate, { maximise, rounding }: Scale): boolean {
  if (!isSameObjective(a.objective, b.objective, rounding)) return a.objective > b.objective === maximise;
  return a.count === b.count ? a.bitstring < b.bitstring : a.count > b.count;
}

export function shotFigures(
  { shots, levels }: ScoredShots,
  scale: Scale,
  optimum: number | null,
): ShotFigures {
  const summary = summaryOf(levels, scale);
  const figures = againstOptimum(summary, optimum);
  if (optimum === null) return { shots, ...figures };
  const interval = proportionInterval(Math.round(shots * (figures.optimumProbability ?? 0)), shots);
  const variance = sum(
    levels.map(({ objective, probability }) => probability * (objective - (summary.mean ?? 0)) ** 2),
  );
  const ratioError = Math.sqrt(variance / (shots - 1)) / Math.abs(optimum - scale.origin);
  return {
    shots,
    ...figures,
    ...(interval && { optimumInterval: { low: interval.low, high: interval.high } }),
    ...(figures.approximationRatio !== null && Number.isFinite(ratioError) && { ratioError }),
  };
}
