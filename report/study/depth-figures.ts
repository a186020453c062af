import { groupBy } from "../../src/arrays.js";
import { type CircuitScore, hasCircuits, type Summary } from "../../src/study/summary.js";
import type { Charts } from "../figures/charts.js";
import { curveFigure } from "../figures/curves.js";
import type { Html } from "../html/html.js";
import { helpNote, mixerName, ticksAt } from "./labels.js";
import { APPROXIMATION_RATIO, axisFor, OPTIMUM_PROBABILITY, pointsOf } from "./measures.js";
import { scoresOf } from "./tables.js";

/** QAOA's shots against its depth, with a line for each mixer. None unless it ran at several depths. */
export function depthFigures(charts: Charts, summary: Summary): Html[] {
  const nameOf = ({ mixer, dephased }: CircuitScore): string =>
    `${mixerName(mixer)}${dephased ? ", dephased (classical)" : ""}`;
  const lines = [...groupBy(scoresOf(summary).filter(hasCircuits), nameOf)];
  const depths = summary.settings.depths.toSorted((a, b) => a - b);
  const greedyNote = summary.settings.mixers.includes("bitflip")
    ? " One layer of the bit-flip mixer is a classical greedy pass."
    : "";
  return [OPTIMUM_PROBABILITY, APPROXIMATION_RATIO].flatMap((measure) => {
    const series = lines.map(([name, scores]) => ({
      name,
      points: pointsOf(scores, measure, ({ depth }) => depth).sort((a, b) => a.x - b.x),
    }));
    if (series.every(({ points }) => points.length < 2)) return [];
    return curveFigure(charts, {
      name: `${measure.name} by depth`,
      title: "QAOA against depth",
      caption: `${measure.caption}, with 95% intervals.${greedyNote}${helpNote(lines.flatMap(([, scores]) => scores).filter(measure.of))}`,
      x: { label: "Layers, p", ticks: ticksAt(depths), tickFormat: String },
      y: axisFor(
        measure,
        series.flatMap(({ points }) => points),
      ),
      series,
    });
  });
}
