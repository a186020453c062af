import { mixerTitle } from "../../src/options/built-in.js";
import { methodFields, type Study, type StudyRecord } from "../../src/study/document.js";
import type { Baseline, Configuration } from "../../src/study/methods.js";
import type { Score, Summary } from "../../src/study/summary.js";
import { type Charts, COLOURS, swatches } from "../html/charts.js";
import { type Html, html } from "../html/html.js";
import { figure } from "../html/page.js";
import { ratioName, scoresOf } from "./tables.js";

const PALETTE = [COLOURS.sky, COLOURS.orange, COLOURS.blue, COLOURS.green, COLOURS.vermilion, COLOURS.purple];
const ALGORITHM_COLOURS = { qaoa: COLOURS.orange, qiro: COLOURS.blue, rqaoa: COLOURS.green };
const SHARE_AXIS = { domain: [0, 1], ticks: 5, tickFormat: "%", grid: true, label: "Solved" };
const rivalOf = ({ settings }: Summary) =>
  [`${settings.problem ? "Annealing" : "Greedy"} (classical)`, COLOURS.ink] as const;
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
    const title = `${mixerTitle(mixer).replace(/^bit/, "Bit")} mixer`;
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
          Plot.ruleY([share(score)], {
            stroke: (score.id === "greedy" ? rivalOf(summary) : RANDOM)[1],
            ...DASHED,
          }),
        ),
      ],
    });
    const legend = swatches([
      ...algorithms.map((each) => [each.toUpperCase(), ALGORITHM_COLOURS[each]] as const),
      rivalOf(summary),
      RANDOM,
    ]);
    return figure({ title, caption: "Graphs solved, with 95% intervals", chart, legend });
  });
}

/** How far above the optimum each method's covers are. None if no method gave a cover that could be judged. */
export function ratioFigures({ Plot, draw }: Charts, summary: Summary): Html[] {
  const colours = new Map<string, string>([
    ...summary.configurations.map(({ id, algorithm }) => [id, ALGORITHM_COLOURS[algorithm]] as const),
    ["greedy", rivalOf(summary)[1]],
    ["random", RANDOM[1]],
  ]);
  const points = scoresOf(summary).flatMap(({ id, name, coverRatio }) =>
    coverRatio ? [{ name, colour: colours.get(id), ...coverRatio }] : [],
  );
  if (points.length === 0) return [];
  const chart = draw(`Mean ${ratioName(summary).toLowerCase()} of each method`, {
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
    figure({
      title: ratioName(summary),
      caption: `${summary.settings.problem ? "1 plus the gap as a share of the optimum" : "Weight over optimum"}, with 95% intervals; 1 is best`,
      chart,
    }),
  ];
}

/** Four across on a laptop, so that the usual two algorithms with two mixers make one row. */
export function sweepGrid(figures: readonly Html[]): Html {
  return html`<div class="figures" style="grid-template-columns:repeat(auto-fill,minmax(min(100%,250px),1fr))">${figures}</div>\n`;
}

interface Axis {
  readonly label: string;
  of(record: StudyRecord): number | undefined;
}

export const SIZE_AXIS: Axis = { label: "Vertices", of: ({ vertices }) => vertices };
export const DENSITY_AXIS: Axis = {
  label: "Edge probability",
  of: ({ probability }) => probability ?? undefined,
};

function curveOf(
  { results }: Study,
  method: Configuration | Baseline,
  axis: Axis,
): [x: number, share: number][] {
  const { algorithm, mixer, depth } = methodFields(method);
  const judged = results.filter(
    (each) =>
      each.solved !== null && each.algorithm === algorithm && each.mixer === mixer && each.depth === depth,
  );
  const places = [...new Set(judged.flatMap((record) => axis.of(record) ?? []))].sort((a, b) => a - b);
  return places.map((x) => {
    const there = judged.filter((record) => axis.of(record) === x);
    return [x, there.filter(({ solved }) => solved).length / there.length];
  });
}

/** One figure for each algorithm and mixer, with a line for each depth. None if the graphs are all alike. */
export function sweepFigures({ Plot, draw }: Charts, study: Study, axis: Axis): Html[] {
  const rival = curveOf(study, study.baselines[0].id, axis);
  if (rival.length < 2) return [];
  const titleOf = (method: Configuration): string =>
    `${method.algorithm.toUpperCase()}, ${mixerTitle(method.mixer)} mixer`;
  const quantum = study.configurations;
  return [...new Set(quantum.map(titleOf))].map((title) => {
    const lines = quantum
      .filter((each) => titleOf(each) === title)
      .map((each, i) => ({
        name: `p = ${each.depth}`,
        colour: PALETTE[i % PALETTE.length],
        points: curveOf(study, each, axis),
      }));
    const isCompact =
      rival.length <= 11 &&
      rival.every(
        ([x], i) => i === 0 || x - rival[i - 1][0] > (rival[rival.length - 1][0] - rival[0][0]) / 15,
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
        ticks: isCompact ? rival.map(([x]) => x) : 6,
        tickFormat: String,
      },
      y: SHARE_AXIS,
      marks: [
        Plot.line(rival, { stroke: COLOURS.ink, ...DASHED }),
        ...lines.map(({ colour, points }) =>
          Plot.line(points, { stroke: colour, strokeWidth: 2, marker: "dot" }),
        ),
      ],
    });
    return figure({
      title,
      chart,
      legend: swatches([...lines.map(({ name, colour }) => [name, colour] as const), rivalOf(study)]),
    });
  });
}
