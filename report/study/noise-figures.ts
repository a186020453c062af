import { groupBy } from "../../src/arrays.js";
import { isAided } from "../../src/study/credit.js";
import { type CircuitScore, hasCircuits, type Summary } from "../../src/study/summary.js";
import type { Charts } from "../figures/charts.js";
import { type Curves, curveFigure, type Level } from "../figures/curves.js";
import { COLOURS, colourAt, referenceStyle, swatch } from "../figures/style.js";
import type { Html } from "../html/html.js";
import { mixerName, ticksAt } from "./labels.js";
import {
  axisFor,
  type Measure,
  OPTIMUM_PROBABILITY,
  pointsOf,
  ratioMeasure,
  solvedMeasure,
} from "./measures.js";
import { BIAS_NOTE, isPostselectedSweep, POSTSELECTION_NOTE } from "./tables.js";

/** The axis is linear unless the largest scale is more than this many times the smallest above 0. */
const MAX_LINEAR_RANGE = 10;
const BAND = { colour: COLOURS.muted, opacity: 0.12 };

/** For each algorithm and depth, its mixers against the noise. None unless the study has several scales. */
export function noiseFigures(charts: Charts, summary: Summary): Html[] {
  const { noiseScale: scales = [] } = summary.settings;
  if (scales.length < 2) return [];
  const titleOf = ({ algorithm, depth }: CircuitScore): string => `${algorithm.toUpperCase()}, p = ${depth}`;
  return [solvedMeasure(summary), ratioMeasure(summary), OPTIMUM_PROBABILITY].flatMap((measure) =>
    [...groupBy(summary.configurations, titleOf)]
      .filter(([, scores]) => scores.some(measure.of))
      .map(([title, scores]) => noiseFigure(charts, { title, scores, measure, scales }, summary)),
  );
}

interface Subject {
  readonly title: string;
  /** Of one algorithm and depth. */
  readonly scores: readonly CircuitScore[];
  readonly measure: Measure;
  readonly scales: readonly number[];
}

function noiseFigure(charts: Charts, { title, scores, measure, scales }: Subject, summary: Summary): Html {
  const { baselines } = summary;
  const [{ algorithm, depth }] = scores;
  const series = [...groupBy(scores, ({ mixer }) => mixer)].map(([mixer, ofMixer]) => ({
    name: `${mixerName(mixer)}${ofMixer.some(isAided) ? ", with classical help" : ""}`,
    points: pointsOf(ofMixer, measure, ({ noiseScale }) => noiseScale ?? 1),
  }));
  // These two are what noise alone makes of QIRO, and say nothing of the other algorithms.
  const [random, biased] = ["random", "random-greedy"].map((id) =>
    baselines.find((score) => algorithm === "qiro" && score.id === id),
  );
  const twin = baselines
    .filter(hasCircuits)
    .find((each) => each.algorithm === algorithm && each.depth === depth);
  const levels = [baselines[0], random, biased, twin].flatMap(
    (score, i): (Level & { low?: number; high?: number })[] => {
      const mean = score && measure.of(score);
      return mean ? [{ name: score.name, ...mean, style: referenceStyle(i) }] : [];
    },
  );
  const band = levels.filter(({ name, low }) => name === random?.name && low !== undefined);
  const { x, note } = noiseAxis(scales);
  const notes = [note, biased && BIAS_NOTE, isPostselectedSweep(summary) && POSTSELECTION_NOTE];
  return curveFigure(charts, {
    name: `${measure.name} by noise ${algorithm} p${depth}`,
    title: `${title}, against noise`,
    caption: [`${measure.caption}, with 95% intervals.`, ...notes].filter(Boolean).join(" "),
    x,
    y: axisFor(measure, [
      ...series.flatMap(({ points }) => points),
      ...levels.map((level) => ({ ...level, y: level.value })),
    ]),
    series,
    levels,
    marks: () =>
      charts.Plot.rect(band, { y1: "low", y2: "high", fill: BAND.colour, fillOpacity: BAND.opacity }),
    legend: band.map(() => ({
      name: "Interval of random correlations",
      style: swatch(colourAt([COLOURS.white, BAND.colour], BAND.opacity)),
    })),
    data: [
      ["series", x.label, measure.axis.label, "low", "high"],
      [
        ...series.flatMap(({ name, points }) => points.map((at) => [name, at.x, at.y, at.low, at.high])),
        ...levels.map(({ name, value, low, high }) => [name, undefined, value, low, high]),
      ],
    ],
  });
}

function noiseAxis(scales: readonly number[]): { x: Curves["x"]; note: string } {
  const positive = scales.filter((scale) => scale > 0);
  const [least, most] = [positive[0], positive[positive.length - 1]];
  const axis = { label: "Noise scale (1 is the calibration)", tickFormat: String };
  if (most <= MAX_LINEAR_RANGE * least) return { x: { ...axis, ticks: ticksAt(scales) }, note: "" };
  // A symmetric logarithm has a place for 0.
  const constant = least / 2;
  const ticks = ticksAt(scales, (scale) => Math.log1p(scale / constant));
  return {
    x: { ...axis, type: "symlog", constant, ticks },
    note: `Past ${least}, the noise axis is about logarithmic.`,
  };
}
