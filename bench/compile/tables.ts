import { geometricMean, markdownTable } from "../summary.js";
import type { Case } from "./cases.js";
import type { Figures } from "./qiskit.js";

/** One compiler's results, in the order of the cases. */
export type Column = readonly Figures[];

/** A figure that the compiler is meant to reach. */
export type Goal = { readonly name: string; readonly reached: number } & (
  | { readonly atLeast: number }
  | { readonly atMost: number }
);

/** What one part found on one device: paragraphs and tables of Markdown, and its goals. */
export interface Findings {
  readonly blocks: readonly string[];
  readonly goals: readonly Goal[];
}

const MAX_TIME_RATIO = 3;

export const meanOf = (column: Column, key: keyof Figures): number =>
  geometricMean(column.map((each) => each[key]));

export const ratiosOf = (over: Column, under: Column, key: keyof Figures): number[] =>
  over.map((each, i) => each[key] / under[i][key]);

export const meanRatio = (over: Column, under: Column, key: keyof Figures): number =>
  geometricMean(ratiosOf(over, under, key));

/** For each case, the result with fewer gates. */
export const stronger = <Result extends Figures>(
  first: readonly Result[],
  second: readonly (Result | null)[],
): Result[] => first.map((each, i) => (second[i] && second[i].gates < each.gates ? second[i] : each));

export const whole = (value: number): string => Math.round(value).toLocaleString("en-US");

export const sizeOf = (column: Column): string =>
  `${whole(meanOf(column, "gates"))} / ${whole(meanOf(column, "depth"))}`;

/** Gates and depth, with a row for each label. Cases that share a label, as those of several seeds do, are averaged. */
export function sizeTable(
  cases: readonly Pick<Case, "label">[],
  columns: Readonly<Record<string, readonly (Figures | null)[]>>,
  { mean = true } = {},
): string {
  const row = (name: string, includes: (i: number) => boolean): string[] => [
    name,
    ...Object.values(columns).map((column) => {
      const results = column.filter((_, i) => includes(i));
      return results.every((each) => each !== null) ? sizeOf(results) : "none";
    }),
  ];
  const labels = [...new Set(cases.map(({ label }) => label))];
  const rows = labels.map((label) => row(label, (i) => cases[i].label === label));
  return markdownTable(
    ["Gates / depth", ...Object.keys(columns)],
    mean ? [...rows, row("Geometric mean", () => true)] : rows,
  );
}

/** qiro's gain over each rival. */
export function gainTable(
  cases: readonly Case[],
  ours: Column,
  rivals: Readonly<Record<string, Column>>,
): string {
  const rows = Object.entries(rivals).map(([name, theirs]) => {
    const gains = ratiosOf(theirs, ours, "gates");
    const worst = gains.indexOf(Math.min(...gains));
    return [
      name,
      geometricMean(gains).toFixed(2),
      `${gains[worst].toFixed(2)}: ${cases[worst].label}, seed ${cases[worst].seed}`,
      `${gains.filter((gain) => gain < 1).length} of ${gains.length}`,
      meanRatio(theirs, ours, "depth").toFixed(2),
    ];
  });
  return markdownTable(
    ["Against", "Times fewer gates", "Worst case", "Cases lost", "Times lower depth"],
    rows,
  );
}

export function timeLine(ours: Column, theirs: Column, rival: string): string {
  const [ourTime, theirTime] = [ours, theirs].map((column) => whole(1000 * meanOf(column, "seconds")));
  const [mean, worst, cpu] = [
    meanRatio(ours, theirs, "seconds"),
    Math.max(...ratiosOf(ours, theirs, "seconds")),
    meanRatio(ours, theirs, "cpuSeconds"),
  ].map((ratio) => ratio.toFixed(2));
  return `Time: ${ourTime} ms, and ${theirTime} ms for ${rival}. The ratio is ${mean}, at worst ${worst}, and ${cpu} in CPU time.`;
}

export function timeGoal(part: string, ours: Column, theirs: Column): Goal {
  return {
    name: `${part}: time over Qiskit's`,
    reached: meanRatio(ours, theirs, "seconds"),
    atMost: MAX_TIME_RATIO,
  };
}

/** A row for each goal and a column for each device. */
export function goalTable(byDevice: ReadonlyMap<string, readonly Goal[]>): string {
  const byName = new Map([...byDevice.values()].flat().map((goal) => [goal.name, goal]));
  const rows = [...byName].map(([name, goal]) => [
    name,
    "atLeast" in goal ? `at least ${goal.atLeast}` : `at most ${goal.atMost}`,
    ...[...byDevice.values()].map((goals) => verdictOf(goals.find((each) => each.name === name))),
  ]);
  return markdownTable(["Figure", "Goal", ...byDevice.keys()], rows);
}

function verdictOf(goal: Goal | undefined): string {
  if (!goal) return "not run";
  const met = "atLeast" in goal ? goal.reached >= goal.atLeast : goal.reached <= goal.atMost;
  return met ? goal.reached.toFixed(2) : `**${goal.reached.toFixed(3)}, missed**`;
}
