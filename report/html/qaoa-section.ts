import type { AgainstOptimum } from "../../src/analysis/quality/summary.js";
import { type AnyResult, isCoverResult } from "../../src/api/results.js";
import { weightText } from "../../src/text/numbers.js";
import { counted } from "../../src/text/printable.js";
import type { Charts } from "../figures/charts.js";
import { chanceText, ratioText, references, sourceText } from "../text/quality.js";
import { answerTerms } from "./cover-figure.js";
import type { Content } from "./html.js";
import { figureGrid, section, type Tile, tiles } from "./page.js";
import { distributionFigure } from "./qaoa-distribution.js";
import { trainingFigure } from "./qaoa-training.js";

/** How good QAOA's shots are, and how it was trained. Nothing for other algorithms. */
export function qaoaSection(charts: Charts, result: AnyResult): Content {
  const { quality, bestSample, optimum, optimumProbability = null, training } = result;
  if (!quality) return undefined;
  const { distribution, validProbability = 1 } = quality;
  const measure = isCoverResult(result)
    ? `${result.graph.weighted ? "weight" : "size"} of the ${answerTerms(result.problem).answer}`
    : "objective";
  const tile = (name: string, field: keyof AgainstOptimum, text: (figure: number) => string): Tile => {
    const figure = result[field];
    if (typeof figure === "number")
      return [name, text(figure), sourceText(quality) + references(quality, field)];
    return optimum === null ? [name, "not known", "the optimum was not proved"] : [name, "not defined"];
  };
  return section(
    "How good the shots are",
    tiles([
      tile("Probability of the optimum", "optimumProbability", chanceText),
      tile("Approximation ratio", "approximationRatio", ratioText),
      ["Valid shots", chanceText(validProbability), sourceText(quality)],
      bestSample
        ? [
            "Best shot",
            weightText(bestSample.objective),
            `seen ${counted(bestSample.count, "time")}; picked out classically`,
          ]
        : ["Best shot", "none", "no shot was valid"],
    ]),
    figureGrid(
      distribution &&
        distribution.objectives.length > 0 &&
        distributionFigure(charts, { quality, distribution, measure, optimum, optimumProbability }),
      training?.length ? trainingFigure(charts, training, result.settings) : undefined,
    ),
  );
}
