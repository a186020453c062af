import type { SolveSettings } from "../../src/options/options.js";
import type { Charts } from "../figures/charts.js";
import { type CurvePoint, curveFigure } from "../figures/curves.js";
import { COLOURS, type Style } from "../figures/style.js";
import type { Html } from "./html.js";

/** More would only make the page heavy. The data has them all. */
const MAX_DOTS = 1000;

const EVALUATION: Style = {
  marker: { shape: "circle", fill: COLOURS.muted, stroke: COLOURS.muted, radius: 1.2 },
};
const LOWEST: Style = { line: { stroke: COLOURS.blue, width: 1.6 } };

function lowestSoFar(energies: readonly number[]): number[] {
  let lowest = Infinity;
  return energies.map((energy) => {
    lowest = Math.min(lowest, energy);
    return lowest;
  });
}

/** The corners of a staircase, and its ends. */
const staircase = (heights: readonly number[]): CurvePoint[] => [
  { x: 1, y: heights[0] },
  ...heights.flatMap((y, i) =>
    y < heights[i - 1]
      ? [
          { x: i + 1, y: heights[i - 1] },
          { x: i + 1, y },
        ]
      : [],
  ),
  { x: heights.length, y: heights[heights.length - 1] },
];

/** The energy at each evaluation, over all starts and depths, with the lowest so far. */
export function trainingFigure(
  charts: Charts,
  energies: readonly number[],
  { cvar, trainOn, preset, dephased }: Pick<SolveSettings, "cvar" | "trainOn" | "preset" | "dephased">,
): Html {
  const quantity =
    cvar === undefined || cvar === 1 ? "energy" : `CVaR of the best ${Number((100 * cvar).toPrecision(3))}%`;
  const lowest = lowestSoFar(energies);
  const stride = Math.ceil(energies.length / MAX_DOTS);
  const dots = energies.map((y, i) => ({ x: i + 1, y })).filter((_, i) => i % stride === 0);
  const source =
    trainOn === "backend"
      ? "Measured on the backend."
      : `Simulated without noise${preset ? ", with shots" : ""}.`;
  return curveFigure(charts, {
    name: "training",
    title: "Training",
    caption: `${source}${dephased ? " Training is on the coherent circuit." : ""} A jump upwards is a trial step, or a new start.${stride > 1 ? ` One evaluation in ${stride} is drawn.` : ""}`,
    x: { label: "evaluation", tickFormat: (x: number) => (Number.isInteger(x) ? String(x) : "") },
    y: { label: quantity },
    series: [
      { name: "each evaluation", points: dots, style: EVALUATION },
      { name: "lowest so far", points: staircase(lowest), style: LOWEST },
    ],
    data: [
      ["evaluation", quantity, "lowest so far"],
      energies.map((energy, i) => [i + 1, energy, lowest[i]]),
    ],
  });
}
