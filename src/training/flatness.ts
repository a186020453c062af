import type { EnergyLandscape } from "../backend.js";
import type { Minimum } from "./optimisers/objective.js";
import type { Search } from "./search.js";

/**
 * Training also ends where there is no slope to follow, and its angles then look trained although they are not. Only a
 * run's first circuit is looked at, since the smaller ones of QIRO's later steps are meant to be easy.
 */
export async function warnOfFlatness(
  landscape: EnergyLandscape,
  { settings, space, trace }: Search,
  end: Minimum,
): Promise<void> {
  const { cvar, startingAngles, optimiser, work } = settings;
  const distribution = cvar && (await landscape.distribution?.(space.anglesAt(end.point)));
  if (distribution && distribution.probabilities[0] >= cvar) {
    work.onWarning?.(
      `The lowest cost reached a probability of ${cvar}, where CVaR can fall no further, so training stopped there. A larger --cvar asks for more.`,
    );
  } else if (startingAngles && optimiser === "lbfgs" && trace.points.length === 1) {
    work.onWarning?.(
      "The energy has no slope at the angles to start from, so training left them as they were. --starts 5 also tries others.",
    );
  }
}
