import type { Instance } from "../problems/problem.js";
import { Training } from "../training/training.js";
import { isCoverProblem } from "./built-in.js";
import type { AngleOptions, CircuitSettings } from "./options.js";
import { checkBackend } from "./settings.js";
import type { Setup } from "./setup.js";

export const PAPER_SHOTS = 5000;

/**
 * How far L-BFGS converges. A cover's leading correlations lie well apart. An Ising model's can differ by a part in a
 * thousand, and its decisions stop depending on the tolerance at about this one. `npm run bench:problems` judges it.
 */
const TOLERANCE = { covers: 1e-3, others: 1e-5 };

/** The preset ends here: it is shots, and training from scratch. */
export function trainingOf(
  instance: Instance,
  { settings, problem, mixer, work }: Setup<CircuitSettings>,
  options: Pick<AngleOptions, "backend" | "trainer">,
): Training {
  const { gammas, betas, depth, schedule, optimiser, maxEvaluations, mitigate, preset } = settings;
  const { starts, startGammas, startBetas, layerwise, cvar } = settings;
  const presetShots = preset && PAPER_SHOTS;
  return new Training({
    ...{ mixer, depth, schedule, optimiser, maxEvaluations, starts, layerwise, work },
    cvar: cvar === 1 ? undefined : cvar,
    startingAngles: startGammas && startBetas && [...startGammas, ...startBetas],
    angles: gammas && betas && [...gammas, ...betas],
    tolerance: isCoverProblem(problem.name) ? TOLERANCE.covers : TOLERANCE.others,
    fromScratch: preset !== undefined,
    smallestGap: mixer.keepsTo === undefined ? problem.smallestGap?.(instance) : undefined,
    source:
      settings.trainOn === "backend" && !gammas
        ? { backend: checkBackend(options.backend), shots: settings.shots ?? presetShots, mitigate }
        : { trainer: options.trainer ?? options.backend, shots: presetShots },
  });
}
