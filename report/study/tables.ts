import type { Interval } from "../../src/analysis/significance.js";
import { isNoisySimulator } from "../../src/noise/scale.js";
import { type Credit, isAided } from "../../src/study/credit.js";
import { type Comparison, SIGNIFICANCE_LEVEL } from "../../src/study/paired-tests.js";
import { hasCircuits, type Score, type Summary } from "../../src/study/summary.js";
import { counted } from "../../src/text/printable.js";
import { decimals, percent } from "../text/measurement.js";
import { table } from "../text/table.js";

/** A header and rows, for the terminal and the report alike. */
export type Grid = readonly [header: string[], rows: (string | number)[][]];

export const COMPARISON_TITLES: Readonly<Record<Comparison, string>> = {
  algorithm: "Algorithms at equal mixer and depth",
  depth: "Each depth against the next",
  mixer: "Mixers at equal algorithm and depth",
  noise: "Each scale of noise against the next",
  greedy: "Against the classical greedy",
  annealing: "Against classical simulated annealing",
  random: "Against random correlations",
  "random-greedy": "Against the random-order greedy",
  dephased: "Against the same circuit dephased",
};

export const scoresOf = ({ configurations, baselines }: Summary): Score[] => [
  ...configurations,
  ...baselines,
];

export const ratioName = ({ settings }: Summary): string => (settings.problem ? "Ratio" : "Cover ratio");

function rangeText(
  interval: Partial<Interval> | null | undefined,
  format: (value: number) => string,
): string[] {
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

const hasWarmStart = ({ configurations }: Summary): boolean =>
  configurations.some(({ solvedByStartAlone }) => typeof solvedByStartAlone === "number");

export function scoreGrid(summary: Summary): Grid {
  const scores = scoresOf(summary);
  const anyRefused = scores.some(({ refused }) => refused > 0);
  const anyAided = scores.filter(hasCircuits).some(isAided);
  const anyWarm = hasWarmStart(summary);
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
      ...(anyWarm ? ["Start alone"] : []),
      ...(anyAided ? ["Solved unaided", "No circuit", "Reductions", "Windows", "Backtracked"] : []),
    ],
    scores.map((score) => [
      score.name,
      score.solved,
      ...rangeText(score.share, percent),
      ...rangeText(score.coverRatio, (value) => decimals(value, 3)),
      score.invalid,
      ...(anyRefused ? [score.refused] : []),
      ...(anyWarm ? [(hasCircuits(score) ? score.solvedByStartAlone : null) ?? "-"] : []),
      ...(anyAided ? creditCells(hasCircuits(score) ? score : undefined) : []),
    ]),
  ];
}

/** A slope is shown for a step of this much. */
const TRENDS = [
  { field: "sizeSlope", title: "Per vertex", step: 1 },
  { field: "densitySlope", title: "Per 0.1 of probability", step: 0.1 },
  { field: "degreeSlope", title: "Per degree", step: 1 },
  { field: "radiusSlope", title: "Per 0.1 of radius", step: 0.1 },
] as const;

/** It has no rows if the graphs are all alike. */
export function trendGrid(summary: Summary): Grid {
  const scores = scoresOf(summary);
  const trends = TRENDS.filter(({ field }) => scores.some((score) => score[field]));
  return [
    ["Method", ...trends.flatMap(({ title }) => [title, "95% interval"])],
    (trends.length > 0 ? scores : []).map((score) => [
      score.name,
      ...trends.flatMap(({ field, step }) =>
        rangeText(score[field], (slope) => decimals(100 * step * slope, 1)),
      ),
    ]),
  ];
}

export const SAMPLING_NOTE =
  "QAOA's shots, as means over the graphs. Best shot counts the graphs on which any shot was optimal.";

/** It has no rows without QAOA. */
export function samplingGrid(summary: Summary): Grid {
  const threeDecimals = (value: number): string => decimals(value, 3);
  return [
    ["Method", "P(optimum)", "95% interval", "Approx. ratio", "95% interval", "Best shot", "Evaluations"],
    scoresOf(summary)
      .filter((score) => score.optimumProbability || score.approximationRatio || score.solvedByBestSample)
      .map(({ name, optimumProbability, approximationRatio, solvedByBestSample, evaluations }) => [
        name,
        ...rangeText(optimumProbability, threeDecimals),
        ...rangeText(approximationRatio, threeDecimals),
        solvedByBestSample ?? "-",
        typeof evaluations === "number" ? Math.round(evaluations) : "-",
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

export const BIAS_NOTE =
  "Noise pulls qubits towards 0, which alone makes QIRO a random-order greedy. The circuit adds only what is better than that.";

export const isPostselectedSweep = ({ settings }: Summary): boolean =>
  settings.noiseScale !== undefined && settings.mitigate?.includes("postselect") === true;

export const POSTSELECTION_NOTE =
  "Post-selection is a classical step: it picks covers out of pure noise too, and their correlations follow the graph.";

/** What a reader must know to judge the counts. */
export function caveatsOf(summary: Summary): string[] {
  const { unproved, settings } = summary;
  const caveats = [
    unproved > 0 &&
      `No optimum was proved for ${counted(unproved, "graph")}, left out of the counts; see --optimum-seconds.`,
    summary.configurations.some(({ refused }) => refused > 0) &&
      "A graph too large for a method counts as not solved by it; results.csv says why.",
    hasWarmStart(summary) &&
      "A warm start is classical help. Start alone counts the graphs that the same algorithm solves from it with no layers.",
    summary.baselines.some(({ id }) => id === "random-greedy") && BIAS_NOTE,
    isPostselectedSweep(summary) && POSTSELECTION_NOTE,
    settings.dephased === true &&
      "The dephased rows are classical controls. They ran on the exact simulator, and met no noise.",
    scoresOf(summary).filter(hasCircuits).some(isAided) &&
      "Solved counts what classical steps did too. Solved unaided counts only graphs where circuits ran, with no reductions (RQAOA's enumeration is one), no windows and no reversed decision; the last four columns count the graphs that had each.",
    settings.rules !== undefined &&
      `QIRO decided by the rules ${settings.rules}. What the circuit adds to them shows against random correlations.`,
    isNoisySimulator(settings.backend) && "The backend is a simulation of a device's noise, not a device.",
  ];
  return caveats.filter((caveat) => caveat !== false);
}

/** The report and mcnemar.csv have the other comparisons too. */
const IN_TEXT = ["algorithm", "depth", "mixer", "noise", "dephased"] as const;
const IN_TEXT_WITH_NOISE = [...IN_TEXT, "random", "random-greedy"] as const;

export function summaryText(summary: Summary): string {
  const { graphs, unproved, settings } = summary;
  const preset = settings.preset ? `the ${settings.preset} preset` : "no preset";
  const tests = (settings.noiseScale ? IN_TEXT_WITH_NOISE : IN_TEXT)
    .map((comparison) => [COMPARISON_TITLES[comparison], testGrid(summary, comparison)] as const)
    .filter(([, [, rows]]) => rows.length > 0)
    .map(([title, grid]) => `${title}\n${table(...grid)}`);
  const sampling = samplingGrid(summary);
  return [
    ...(summary.configurations.some(isAided) || settings.noiseScale ? [summary.headline] : []),
    `${settings.problem ? `Optima of ${counted(graphs - unproved, `${settings.problem} instance`)}` : `Optimal covers of ${counted(graphs - unproved, "graph")}`}, on ${settings.backend} with ${preset}\n${table(...scoreGrid(summary))}`,
    ...caveatsOf(summary),
    ...(sampling[1].length > 0 ? [`${SAMPLING_NOTE}\n${table(...sampling)}`] : []),
    ...(tests.length > 0 ? [TEST_NOTE, ...tests] : []),
  ].join("\n\n");
}
