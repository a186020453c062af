import type { Interval } from "../../src/analysis/significance.js";
import { type Credit, isAided } from "../../src/study/credit.js";
import { type Comparison, type Score, SIGNIFICANCE_LEVEL, type Summary } from "../../src/study/summary.js";
import { counted } from "../../src/text/printable.js";
import { decimals, percent } from "../text/measurement.js";
import { table } from "../text/table.js";

/** A header and rows, for the terminal and the report alike. */
export type Grid = readonly [header: string[], rows: (string | number)[][]];

export const COMPARISON_TITLES: Readonly<Record<Comparison, string>> = {
  algorithm: "Algorithms at equal mixer and depth",
  depth: "Each depth against the next",
  mixer: "Mixers at equal algorithm and depth",
  greedy: "Against the classical greedy",
  annealing: "Against classical simulated annealing",
  random: "Against random correlations",
};

export const scoresOf = ({ configurations, baselines }: Summary): Score[] => [
  ...configurations,
  ...baselines,
];

export const ratioName = ({ settings }: Summary): string => (settings.problem ? "Ratio" : "Cover ratio");

function rangeText(interval: Partial<Interval> | null, format: (value: number) => string): string[] {
  const { value, low, high } = interval ?? {};
  const range = low === undefined || high === undefined ? "-" : `${format(low)} to ${format(high)}`;
  return [value === undefined ? "-" : format(value), range];
}

function creditCells(credit: Credit | undefined): (string | number)[] {
  const counts = [
    credit?.solvedUnaided,
    credit?.withoutCircuit,
    credit?.withReductions,
    credit?.withWindows,
    credit?.withBacktracking,
  ];
  return counts.map((count) => count ?? "-");
}

export function scoreGrid(summary: Summary): Grid {
  const scores = scoresOf(summary);
  const anyRefused = scores.some(({ refused }) => refused > 0);
  const anyAided = summary.configurations.some(isAided);
  return [
    [
      "Method",
      "Solved",
      "Share",
      "95% interval",
      ratioName(summary),
      "95% interval",
      summary.settings.problem ? "Not valid" : "No cover",
      ...(anyRefused ? ["Too large"] : []),
      ...(anyAided ? ["Solved unaided", "No circuit", "Reductions", "Windows", "Backtracked"] : []),
    ],
    scores.map((score) => [
      score.name,
      score.solved,
      ...rangeText(score.share, percent),
      ...rangeText(score.coverRatio, (value) => decimals(value, 3)),
      score.invalid,
      ...(anyRefused ? [score.refused] : []),
      ...(anyAided ? creditCells(summary.configurations.find(({ id }) => id === score.id)) : []),
    ]),
  ];
}

export function trendGrid(summary: Summary): Grid {
  const points = (scale: number) => (value: number) => decimals(scale * value, 1);
  return [
    ["Method", "Per vertex", "95% interval", "Per 0.1 of probability", "95% interval"],
    scoresOf(summary).map(({ name, sizeSlope, densitySlope }) => [
      name,
      ...rangeText(sizeSlope, points(100)),
      ...rangeText(densitySlope, points(10)),
    ]),
  ];
}

export function testGrid(summary: Summary, comparison: Comparison): Grid {
  const names = new Map(scoresOf(summary).map(({ id, name }) => [id, name]));
  return [
    ["A", "B", "Only A", "Only B", "p-value", "Better"],
    summary.mcnemar
      .filter((test) => test.comparison === comparison)
      .map(({ first, second, onlyFirst, onlySecond, pValue, significant }) => [
        names.get(first) as string,
        names.get(second) as string,
        onlyFirst,
        onlySecond,
        pValue < 0.001 ? pValue.toExponential(1) : decimals(pValue, 3),
        significant ? (onlyFirst > onlySecond ? "A" : "B") : "-",
      ]),
  ];
}

export const TEST_NOTE = `McNemar's exact test, on the graphs that only A or only B solved. One is called better at p < ${SIGNIFICANCE_LEVEL}, with no correction for the number of tests.`;

/** What a reader must know to judge the counts. */
export function caveatsOf(summary: Summary): string[] {
  const { unproved, settings } = summary;
  const caveats = [
    unproved > 0 &&
      `No optimum was proved for ${counted(unproved, "graph")}, left out of the counts; see --optimum-seconds.`,
    summary.configurations.some(({ refused }) => refused > 0) &&
      "A graph too large for a method counts as not solved by it; results.csv says why.",
    summary.configurations.some(isAided) &&
      "Solved counts what classical steps did too. Solved unaided counts only graphs where circuits ran, with no reductions (RQAOA's enumeration is one), no windows and no reversed decision; the last four columns count the graphs that had each.",
    settings.rules !== undefined &&
      `QIRO decided by the rules ${settings.rules}. What the circuit adds to them shows against random correlations.`,
    /^noisy/i.test(settings.backend) && "The backend is a simulation of a device's noise, not a device.",
  ];
  return caveats.filter((caveat) => caveat !== false);
}

export function summaryText(summary: Summary): string {
  const { graphs, unproved, settings } = summary;
  const preset = settings.preset ? `the ${settings.preset} preset` : "no preset";
  const tests = (["algorithm", "depth", "mixer"] as const)
    .map((comparison) => [COMPARISON_TITLES[comparison], testGrid(summary, comparison)] as const)
    .filter(([, [, rows]]) => rows.length > 0)
    .map(([title, grid]) => `${title}\n${table(...grid)}`);
  return [
    ...(summary.configurations.some(isAided) ? [summary.headline] : []),
    `${settings.problem ? `Optima of ${counted(graphs - unproved, `${settings.problem} instance`)}` : `Optimal covers of ${counted(graphs - unproved, "graph")}`}, on ${settings.backend} with ${preset}\n${table(...scoreGrid(summary))}`,
    ...caveatsOf(summary),
    ...(tests.length > 0 ? [TEST_NOTE, ...tests] : []),
  ].join("\n\n");
}
