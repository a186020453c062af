import type { ShotFigures } from "../../src/analysis/quality/from-shots.js";
import type { AgainstOptimum } from "../../src/analysis/quality/summary.js";
import type { Quality, QualityDetails } from "../../src/api/quality.js";
import type { CircuitSettings } from "../../src/options/options.js";
import { weightText } from "../../src/text/numbers.js";
import { counted } from "../../src/text/printable.js";
import type { Fact } from "./layout.js";
import { decimals, percent } from "./measurement.js";

/** A result of `correlations` or of QAOA. One that an earlier release stored has none of the figures. */
export type Judged = Partial<Quality> & {
  readonly optimum?: number | null;
  readonly settings: Pick<CircuitSettings, "cvar" | "dephased">;
};

/** Below this, one decimal of a percentage is too few digits to compare. */
const RARE = 0.01;

export const chanceText = (chance: number): string =>
  chance > 0 && chance < RARE ? `${Number((100 * chance).toPrecision(2))}%` : percent(chance);

export const ratioText = (ratio: number): string => decimals(ratio, 3);

/** Such as "; random bits get 0.4%". */
export function references({ guessing, warmStart }: QualityDetails, name: keyof AgainstOptimum): string {
  const text = name === "optimumProbability" ? chanceText : ratioText;
  const figures = [
    ["the warm start alone gets", warmStart?.[name]],
    ["random bits get", guessing?.[name]],
  ] as const;
  return figures
    .map(([who, figure]) => (typeof figure === "number" ? `; ${who} ${text(figure)}` : ""))
    .join("");
}

const intervalText = ({ optimumInterval: interval }: Partial<ShotFigures>): string =>
  interval ? ` (95% interval ${chanceText(interval.low)} to ${chanceText(interval.high)})` : "";

const errorText = ({ ratioError }: Partial<ShotFigures>): string =>
  ratioError === undefined ? "" : ` ± ${ratioText(ratioError)}`;

export const sourceText = ({ source, shots = 0 }: QualityDetails): string =>
  source === "shots"
    ? `of ${counted(shots, "raw shot")}`
    : source === "state"
      ? "exact"
      : "from correlations";

function describeProbability({ optimumProbability: chance }: Judged, quality: QualityDetails): string {
  if (typeof chance !== "number")
    return "not known: it needs whole shots, which `qiro solve --algorithm qaoa` takes";
  const source = `${quality.source === "state" ? "," : ""} ${sourceText(quality)}`;
  return chanceText(chance) + source + intervalText(quality) + references(quality, "optimumProbability");
}

function describeRatio({ approximationRatio: ratio, optimum }: Judged, quality: QualityDetails): string {
  const { mean, origin } = quality.summary;
  if (mean === null)
    return "not defined: some shots are not valid, and the problem names no penalty for them";
  const meanText = `${quality.validProbability === 1 ? "mean" : "mean with any penalties"} ${decimals(mean)}`;
  if (typeof ratio !== "number") return `not defined for an optimum of ${optimum} (${meanText})`;
  const from = origin === 0 ? "" : `, both counted from ${Number(decimals(origin))}`;
  return `${ratioText(ratio)}${errorText(quality)} (${meanText} over the optimum${from})${references(quality, "approximationRatio")}`;
}

function describePostselected(figures: ShotFigures): string | undefined {
  const { optimumProbability: chance, approximationRatio: ratio, shots } = figures;
  if (chance === null) return undefined;
  const ratioPart = ratio === null ? "" : `, ratio ${ratioText(ratio)}${errorText(figures)}`;
  return `${chanceText(chance)} of the ${counted(shots, "shot")} kept are optimal${intervalText(figures)}${ratioPart}`;
}

function describeBestSample({ bestSample, optimum }: Judged): string | undefined {
  if (!bestSample) return bestSample === null ? "none was valid" : undefined;
  const [objective, best] = [
    weightText(bestSample.objective),
    typeof optimum === "number" && weightText(optimum),
  ];
  return `${objective}${objective === best ? ", optimal" : ""}, seen ${counted(bestSample.count, "time")} (picked out classically)`;
}

function describeTraining({ training, settings }: Judged): string | undefined {
  if (!training?.length) return undefined;
  const { cvar = 1, dephased } = settings;
  const what = (cvar < 1 ? " of CVaR" : "") + (dephased ? " on the coherent circuit" : "");
  const lowest = training.reduce((least, energy) => Math.min(least, energy));
  return `${counted(training.length, "evaluation")}${what}; the first gave ${decimals(training[0])} and the lowest ${decimals(lowest)}`;
}

/** How good a circuit's shots are, and how its training went. */
export function qualityFacts(result: Judged): Fact[] {
  const { quality, optimum } = result;
  const judged = typeof optimum === "number" ? quality : undefined;
  const valid = quality?.validProbability ?? 1;
  return [
    ["Optimal shots", judged && describeProbability(result, judged)],
    ["Valid shots", valid < 1 ? chanceText(valid) : undefined],
    ["Approx. ratio", judged && describeRatio(result, judged)],
    ["Post-selected", quality?.postselected && describePostselected(quality.postselected)],
    ["Best shot", describeBestSample(result)],
    ["Trained in", describeTraining(result)],
  ];
}
