import type { ObjectiveDistribution } from "../../src/analysis/quality/distribution.js";
import type { QualityDetails } from "../../src/api/quality.js";
import { weightText } from "../../src/text/numbers.js";
import { counted } from "../../src/text/printable.js";
import { AXIS, type Charts } from "../figures/charts.js";
import { figure } from "../figures/figure.js";
import { lineOptions } from "../figures/marks.js";
import { COLOURS, referenceStyle, swatch } from "../figures/style.js";
import { decimals } from "../text/measurement.js";
import { chanceText } from "../text/quality.js";
import type { Html } from "./html.js";

/** Of the gap to the next bar. */
const BAR_SHARE = 0.8;
/** Of the axis: a thinner bar would not show. */
const THINNEST_BAR = 0.012;
const MAX_TICKS = 8;

const STYLES = {
  optimal: swatch(COLOURS.sky),
  other: swatch(COLOURS.pale),
  optimum: referenceStyle(0),
  mean: referenceStyle(2),
};

interface Subject {
  readonly quality: QualityDetails;
  readonly distribution: ObjectiveDistribution;
  /** What the objective is called. */
  readonly measure: string;
  readonly optimum: number | null;
  readonly optimumProbability: number | null;
}

function barsOf({ distribution, optimum, optimumProbability }: Subject) {
  const { objectives, probabilities, binWidth } = distribution;
  const marked = [...objectives, ...(optimum === null ? [] : [optimum])];
  const thinnest = THINNEST_BAR * (Math.max(...marked) - Math.min(...marked));
  const gaps = objectives.slice(1).map((objective, i) => Math.abs(objective - objectives[i]));
  const step = binWidth ?? (gaps.length > 0 ? Math.min(...gaps) : 1);
  return objectives.map((objective, i) => {
    // The best objective is never binned.
    const width = Math.max(thinnest, i === 0 && binWidth ? 0 : BAR_SHARE * step);
    const optimal = i === 0 && Boolean(optimumProbability);
    return {
      objective,
      probability: probabilities[i],
      optimal,
      x1: objective - width / 2,
      x2: objective + width / 2,
    };
  });
}

function captionOf({ quality, distribution }: Subject): string {
  const { shots, validProbability = 1 } = quality;
  return [
    shots === undefined ? "Exact, from the state." : `From ${counted(shots, "raw shot")}.`,
    validProbability < 1 && `${chanceText(1 - validProbability)} are not valid; they are not drawn.`,
    distribution.binWidth &&
      `All but the best are in bins of ${Number(distribution.binWidth.toPrecision(3))}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The chance of each objective, with the optimum and the mean marked. */
export function distributionFigure({ Plot, draw }: Charts, subject: Subject): Html {
  const { measure, optimum, quality } = subject;
  const { mean } = quality.summary;
  const bars = barsOf(subject);
  const lines = [
    ...(mean === null
      ? []
      : [
          {
            series: "mean",
            at: mean,
            text: decimals(mean, 2) + (quality.validProbability === 1 ? "" : ", with penalties"),
          } as const,
        ]),
    ...(optimum === null ? [] : [{ series: "optimum", at: optimum, text: weightText(optimum) } as const]),
  ];
  const rectangles = (optimal: boolean) => {
    const { fill, stroke, strokeWidth } = STYLES[optimal ? "optimal" : "other"].marker;
    const own = bars.filter((bar) => bar.optimal === optimal);
    return Plot.rectY(own, { x1: "x1", x2: "x2", y: "probability", fill, stroke, strokeWidth });
  };
  const isFew = bars.length <= MAX_TICKS && bars.every(({ objective }) => Number.isInteger(objective));
  const ticks = isFew && {
    ticks: [...new Set([optimum ?? [], bars.map(({ objective }) => objective)].flat())],
    tickFormat: "d",
  };
  const chart = draw({
    x: { ...AXIS, label: measure, inset: 8, tickSpacing: 50, ...ticks },
    y: { ...AXIS, label: "probability", grid: true, nice: true, zero: true, ticks: 5 },
    marks: [
      rectangles(false),
      rectangles(true),
      lines.map(({ series, at }) => Plot.ruleX([at], lineOptions(STYLES[series].line))),
    ],
  });
  return figure({
    name: "distribution",
    title: "What a shot gives",
    caption: captionOf(subject),
    chart,
    legend: [
      bars[0].optimal && { name: `optimal: ${chanceText(bars[0].probability)}`, style: STYLES.optimal },
      bars.some(({ optimal }) => !optimal) && {
        name: bars[0].optimal ? "other valid shots" : "valid shots",
        style: STYLES.other,
      },
      ...lines.map(({ series, text }) => ({ name: `${series}: ${text}`, style: STYLES[series] })),
    ],
    data: [
      ["series", measure, "probability"],
      [
        ...bars.map(({ objective, probability, optimal }) => [
          optimal ? "optimal" : "valid",
          objective,
          probability,
        ]),
        ["not valid", undefined, 1 - (quality.validProbability ?? 1)],
        ...lines.map(({ series, at }) => [series, at, undefined]),
      ],
    ],
  });
}
