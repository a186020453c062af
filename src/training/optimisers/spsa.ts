import { sum } from "../../arrays.js";
import { Random } from "../../random.js";
import type { Minimum } from "./objective.js";
import { moved } from "./simplex.js";

/** Takes several points at once, so that a remote backend can run them in one job. */
export type BatchObjective = (
  points: readonly (readonly number[])[],
) => Promise<readonly number[]> | readonly number[];

export interface SpsaOptions {
  readonly maxEvaluations?: number;
  /** About how far each coordinate moves in the first iterations. */
  readonly initialStep?: number;
  /** The first distance of the probes from the current point. */
  readonly perturbation?: number;
  readonly seed?: number;
}

// Spall's decay exponents for finite runs.
const STEP_DECAY = 0.602;
const PERTURBATION_DECAY = 0.101;

/**
 * Simultaneous perturbation stochastic approximation: two evaluations an iteration in any dimension. Steps are
 * divided by the root mean square of the slopes seen so far, so no evaluations are spent on calibrating the gain.
 */
export async function spsa(
  objective: BatchObjective,
  start: readonly number[],
  { maxEvaluations = 100, initialStep = 0.2, perturbation = 0.15, seed }: SpsaOptions = {},
): Promise<Minimum> {
  const random = new Random(seed);
  const iterations = Math.floor((maxEvaluations - 1) / 2);
  const stability = 1 + iterations / 10;
  const squaredSlopes: number[] = [];
  let point = start;
  for (let k = 0; k < iterations; k++) {
    const direction = point.map(() => (random.next() < 0.5 ? -1 : 1));
    const probe = perturbation / (k + 1) ** PERTURBATION_DECAY;
    const [ahead, behind] = await objective([
      moved(point, direction, probe),
      moved(point, direction, -probe),
    ]);
    const slope = (ahead - behind) / (2 * probe);
    squaredSlopes.push(slope ** 2);
    if (slope === 0) continue;
    const step = initialStep * (stability / (k + stability)) ** STEP_DECAY;
    point = moved(point, direction, (-step * slope) / Math.sqrt(sum(squaredSlopes) / (k + 1)));
  }
  const [value] = await objective([point]);
  return { point, value, evaluations: 2 * iterations + 1 };
}
