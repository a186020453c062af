import { groupBy } from "../../arrays.js";
import { type Level, probabilityOf, rankedLevels, type Scale } from "./summary.js";

/** As many bars as a journal's column can show. */
const MAX_ENTRIES = 48;

/** The objectives of valid shots, best first. Their probabilities add up to that of a valid shot. */
export interface ObjectiveDistribution {
  readonly objectives: readonly number[];
  readonly probabilities: readonly number[];
  /** Present if there were too many to list. All but the first are then the middles of bins this wide. */
  readonly binWidth?: number;
}

export function distributionOf(levels: readonly Level[], scale: Scale): ObjectiveDistribution {
  const ranked = rankedLevels(levels, scale);
  if (ranked.length <= MAX_ENTRIES) return listed(ranked, scale);
  const [best, ...others] = ranked;
  const span = others[others.length - 1].objective - best.objective;
  // With whole objectives, bins of another width would hold now more of them and now fewer, and draw a comb.
  const isWhole = ranked.every(({ objective }) => Number.isInteger(objective - best.objective));
  const even = Math.abs(span) / (MAX_ENTRIES - 1);
  const binWidth = isWhole ? Math.ceil(even) : even;
  const binOf = ({ objective }: Level): number =>
    Math.min(MAX_ENTRIES - 1, Math.ceil(Math.abs(objective - best.objective) / binWidth));
  const bins = [...groupBy(others, binOf)].map(([bin, members]) => ({
    objective: best.objective + Math.sign(span) * ((bin - 0.5) * binWidth + (isWhole ? 0.5 : 0)),
    valid: true,
    probability: probabilityOf(members),
  }));
  return { ...listed([best, ...bins], scale), binWidth };
}

function listed(levels: readonly Level[], { rounding }: Scale): ObjectiveDistribution {
  // Without the digits that are rounding. `toFixed` takes 0 to 100.
  const decimals = Math.max(0, Math.floor(-Math.log10(rounding)));
  const tidy = (value: number): number => (decimals > 100 ? value : Number(value.toFixed(decimals)) + 0);
  return {
    objectives: levels.map(({ objective }) => tidy(objective)),
    probabilities: levels.map(({ probability }) => probability),
  };
}
