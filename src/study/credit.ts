import { counted } from "../text/printable.js";
import type { Outcome } from "./outcomes.js";

/** On how many graphs classical steps did some or all of a configuration's work. */
export interface Credit {
  /** Graphs on which no circuit ran. */
  readonly withoutCircuit: number;
  /** Graphs on which exact reductions, or RQAOA's enumeration, placed vertices. */
  readonly withReductions: number;
  readonly withWindows: number;
  /** Graphs whose cover backtracking improved. */
  readonly withBacktracking: number;
  /** Graphs that the same algorithm solves from the classical warm start, with no layers. Null for other mixers. */
  readonly solvedByStartAlone?: number | null;
  /** Graphs solved with none of these. Null if stored results do not say. */
  readonly solvedUnaided: number | null;
}

export function creditOf(outcomes: readonly Outcome[]): Credit {
  const count = (holds: (outcome: Outcome) => unknown): number => outcomes.filter(holds).length;
  const isUnknown = count(({ result }) => result.circuits && result.windowed === undefined) > 0;
  const unaided = count(
    ({ solved, result, startAlone }) =>
      solved && result.circuits && !startAlone && !result.reduced && !result.windowed && !result.backtracked,
  );
  return {
    withoutCircuit: count(({ result }) => result.circuits === 0),
    withReductions: count(({ result }) => result.reduced),
    withWindows: count(({ result }) => result.windowed),
    withBacktracking: count(({ result }) => result.backtracked),
    solvedUnaided: isUnknown ? null : unaided,
    solvedByStartAlone:
      count(({ startAlone }) => startAlone) > 0 ? count(({ startAlone }) => startAlone?.solved) : null,
  };
}

export const isAided = (credit: Credit): boolean => aidText(credit) !== "";

/** Such as "no circuit ran on 4 graphs, and exact rules placed vertices on 5". */
export function aidText(credit: Credit): string {
  const { withoutCircuit, withReductions, withWindows, withBacktracking, solvedByStartAlone = null } = credit;
  const parts = [
    solvedByStartAlone !== null && `the classical start alone solved ${counted(solvedByStartAlone, "graph")}`,
    withoutCircuit > 0 && `no circuit ran on ${counted(withoutCircuit, "graph")}`,
    withReductions > 0 && `exact rules placed vertices on ${counted(withReductions, "graph")}`,
    withWindows > 0 && `belief propagation chose windows on ${counted(withWindows, "graph")}`,
    withBacktracking > 0 && `backtracking improved the answer on ${counted(withBacktracking, "graph")}`,
  ];
  return new Intl.ListFormat("en").format(parts.filter((part) => part !== false));
}
