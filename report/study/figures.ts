import type { Instance } from "../../src/study/instances.js";
import { MIXER_NAMES } from "../../src/study/methods.js";
import { isQuantum, judged, type Series, solvedCount } from "../../src/study/outcomes.js";
import type { Score, Summary } from "../../src/study/summary.js";
import { type Charts, COLOURS, swatches } from "../html/charts.js";
import { type Html, html } from "../html/html.js";
import { figure } from "../html/page.js";
import { scoresOf } from "./tables.js";

const PALETTE = [COLOURS.sky, COLOURS.orange, COLOURS.blue, COLOURS.green, COLOURS.vermilion, COLOURS.purple];
const ALGORITHM_COLOURS = { qaoa: COLOURS.orange, qiro: COLOURS.blue, rqaoa: COLOURS.green };
const SHARE_AXIS = { domain: [0, 1], ticks: 5, tickFormat: "%", grid: true, label: "Solved" };
const GREEDY = ["Greedy (classical)", COLOURS.ink] as const;
const RANDOM = ["Random correlations", COLOURS.grey] as const;
const DASHED = { strokeDasharray: "4 3", strokeWidth: 1.3 };

/** The algorithms side by side for each mixer, with the classical baselines as lines. */
export function algorithmFigures({ Plot, draw }: Charts, summary: Summary): Html[] {
  const { settings, configurations, baselines } = summary;
  return settings.mixers.map((mixer) => {
    const bars = configurations.filter((score) => score.mixer === mixer);
    const algorithms = [...new Set(bars.map(({ algorithm }) => algorithm))];
    const place = { fx: "depth", x: "algorithm" };
    const share = ({ share }: Score): number => share?.value ?? 0;
    const title = `${MIXER_NAMES[mixer].replace(/^b/, "B")} mixer`;
    const chart = draw(`Share of graphs solved by each algorithm: ${title}`, {
      height: 270,
      marginLeft: 44,
      fx: { label: null, axis: "bottom", tickFormat: (depth: number) => `p = ${depth}`, padding: 0.15 },
      x: { axis: null, domain: algorithms },
      y: SHARE_AXIS,
      marks: [
        Plot.barY(bars, {
          ...place,
          y: share,
          fill: ({ algorithm }: (typeof bars)[number]) => ALGORITHM_COLOURS[algorithm],
        }),
        Plot.ruleX(bars, {
          ...place,
          y1: (score) => score.share?.low,
          y2: (score) => score.share?.high,
          strokeWidth: 1.5,
        }),
        Plot.text(bars, {
          ...place,
          y: 0,
          dy: -9,
          text: "solved",
          fill: "white",
          stroke: COLOURS.ink,
          strokeWidth: 2.5,
        }),
        ...baselines.map((score) =>
          Plot.ruleY([share(score)], { stroke: (score.id === "greedy" ? GREEDY : RANDOM)[1], ...DASHED }),
        ),
      ],
    });
    const legend = swatches([
      ...algorithms.map((each) => [each.toUpperCase(), ALGORITHM_COLOURS[each]] as const),
      GREEDY,
      RANDOM,
    ]);
    return figure({ title, caption: "Graphs solved, with 95% intervals", chart, legend });
  });
}

/** How far above the optimum each method's covers are. None if no method gave a cover that could be judged. */
export function ratioFigures({ Plot, draw }: Charts, summary: Summary): Html[] {
  const colours = new Map<string, string>([
    ...summary.configurations.map(({ id, algorithm }) => [id, ALGORITHM_COLOURS[algorithm]] as const),
    ["greedy", GREEDY[1]],
    ["random", RANDOM[1]],
  ]);
  const points = scoresOf(summary).flatMap(({ id, name, coverRatio }) =>
    coverRatio ? [{ name, colour: colours.get(id), ...coverRatio }] : [],
  );
  if (points.length === 0) return [];
  const chart = draw("Mean cover ratio of each method", {
    height: 36 + Math.max(18 * points.length, 100),
    marginLeft: 172,
    marginTop: 4,
    x: { label: null, ticks: 4, grid: true },
    y: { label: null, domain: points.map(({ name }) => name), tickSize: 0 },
    marks: [
      Plot.ruleX([1]),
      Plot.ruleY(points, { y: "name", x1: "low", x2: "high", stroke: "colour", strokeWidth: 2 }),
      Plot.dot(points, { y: "name", x: "value", fill: "colour", r: 3.5 }),
    ],
  });
  return [
    figure({ title: "Cover ratio", caption: "Weight over optimum, with 95% intervals; 1 is best", chart }),
  ];
}

/** Four across on a laptop, so that the usual two algorithms with two mixers make one row. */
export function sweepGrid(figures: readonly Html[]): Html {
  return html`<div class="figures" style="grid-template-columns:repeat(auto-fill,minmax(min(100%,250px),1fr))">${figures}</div>\n`;
}

interface Axis {
  readonly label: string;
  of(graph: Instance): number | undefined;
}

export const SIZE_AXIS: Axis = { label: "Vertices", of: (graph) => graph.vertices.length };
export const DENSITY_AXIS: Axis = { label: "Edge probability", of: (graph) => graph.probability };

function curveOf({ outcomes: all }: Series, axis: Axis): [x: number, share: number][] {
  const outcomes = judged(all);
  const places = [...new Set(outcomes.flatMap(({ graph }) => axis.of(graph) ?? []))].sort((a, b) => a - b);
  return places.map((x) => {
    const there = outcomes.filter(({ graph }) => axis.of(graph) === x);
    return [x, solvedCount(there) / there.length];
  });
}

/** One figure for each algorithm and mixer, with a line for each depth. None if the graphs are all alike. */
export function sweepFigures({ Plot, draw }: Charts, series: readonly Series[], axis: Axis): Html[] {
  const greedy = curveOf(series.find(({ method }) => method === "greedy") as Series, axis);
  if (greedy.length < 2) return [];
  const titleOf = ({ method }: (typeof quantum)[number]): string =>
    `${method.algorithm.toUpperCase()}, ${MIXER_NAMES[method.mixer]} mixer`;
  const quantum = series.filter(isQuantum);
  return [...new Set(quantum.map(titleOf))].map((title) => {
    const lines = quantum
      .filter((each) => titleOf(each) === title)
      .map((each, i) => ({
        name: `p = ${each.method.depth}`,
        colour: PALETTE[i % PALETTE.length],
        points: curveOf(each, axis),
      }));
    const isCompact =
      greedy.length <= 11 &&
      greedy.every(
        ([x], i) => i === 0 || x - greedy[i - 1][0] > (greedy[greedy.length - 1][0] - greedy[0][0]) / 15,
      );
    const chart = draw(`Share of graphs solved against ${axis.label.toLowerCase()}: ${title}`, {
      width: 290,
      height: 240,
      marginRight: 8,
      marginLeft: 44,
      marginBottom: 38,
      x: {
        label: axis.label,
        labelAnchor: "center",
        labelArrow: false,
        inset: 6,
        ticks: isCompact ? greedy.map(([x]) => x) : 6,
        tickFormat: String,
      },
      y: SHARE_AXIS,
      marks: [
        Plot.line(greedy, { stroke: GREEDY[1], ...DASHED }),
        ...lines.map(({ colour, points }) =>
          Plot.line(points, { stroke: colour, strokeWidth: 2, marker: "dot" }),
        ),
      ],
    });
    return figure({
      title,
      chart,
      legend: swatches([...lines.map(({ name, colour }) => [name, colour] as const), GREEDY]),
    });
  });
}
