import { sum } from "../../src/arrays.js";
import { geometricMean, markdownTable } from "../summary.js";
import type { Score } from "./score.js";

export interface Contest {
  readonly size: number;
  readonly ours: Score;
  readonly qiskit: Score;
}

const SIDES = { ours: "qiro", qiskit: "Expert" } as const;

const mean = (values: readonly number[]): number => sum(values) / values.length;

/** Means over the graphs of each size, and over all. */
export function sizeTable(contests: readonly Contest[]): string {
  const sizes = [...new Set(contests.map(({ size }) => size))];
  const rows = [...sizes, "all"].flatMap((label) =>
    (["ours", "qiskit"] as const).map((side) => {
      const group = contests.filter(({ size }) => label === "all" || size === label);
      const of = (figure: keyof Score): number => mean(group.map((contest) => contest[side][figure]));
      return [
        label,
        SIDES[side],
        of("gates").toFixed(0),
        `${(100 * of("kept")).toFixed(0)}%`,
        of("raw").toFixed(4),
        of("mitigated").toFixed(4),
        of("secondsToSimulate").toFixed(1),
      ];
    }),
  );
  return markdownTable(
    ["Vertices", "Compiler", "Two-qubit gates", "Covers", "RMSE raw", "RMSE mitigated", "Simulated in (s)"],
    rows,
  );
}

export function ratioTable(contests: readonly Contest[]): string {
  const rivals: Record<string, (contest: Contest) => number> = {
    "qiro raw": ({ ours }) => ours.raw,
    "Expert raw": ({ qiskit }) => qiskit.raw,
    "Expert mitigated": ({ qiskit }) => qiskit.mitigated,
  };
  const ours = contests.map((contest) => contest.ours.mitigated);
  const rows = Object.entries(rivals).map(([name, rival]) => {
    const theirs = contests.map(rival);
    const ratios = ours.map((value, i) => value / theirs[i]);
    const figures = [mean(ours) / mean(theirs), geometricMean(ratios), Math.max(...ratios)];
    return [name, ...figures.map((figure) => figure.toFixed(2))];
  });
  return markdownTable(
    ["qiro's mitigated RMSE over", "Ratio of means", "Geometric mean", "Worst graph"],
    rows,
  );
}
