import { counted } from "../terminal/text.js";
import type { Outcome } from "./outcomes.js";

/** On how many graphs classical steps did some or all of a configuration's work. */
export interface Credit {
  /** Graphs on which no circuit ran. */
  readonly withoutCircuit: number;
  /** Graphs on which exact reductions placed vertices, and on which circuits ran on windows only. */
  readonly withReductions: number;
  readonly withWindows: number;
  /** Graphs solved with neither, on circuits that ran. Null if stored results do not say. */
  readonly solvedUnaided: number | null;
}

export function creditOf(outcomes: readonly Outcome[]): Credit {
  const count = (holds: (outcome: Outcome) => unknown): number => outcomes.filter(holds).length;
  const isUnknown = count(({ result }) => result.circuits && result.windowed === undefined) > 0;
  const unaided = count(
    ({ solved, result }) => solved && result.circuits && !result.reduced && !result.windowed,
  );
  return {
    withoutCircuit: count(({ result }) => result.circuits === 0),
    withReductions: count(({ result }) => result.reduced),
    withWindows: count(({ result }) => result.windowed),
    solvedUnaided: isUnknown ? null : unaided,
  };
}

export const isAided = ({ withoutCircuit, withReductions, withWindows }: Credit): boolean =>
  withoutCircuit + withReductions + withWindows > 0;

/** Such as "no circuit ran on 4 graphs, and exact reductions placed vertices on 5". */
export function aidText({ withoutCircuit, withReductions, withWindows }: Credit): string {
  const parts = [
    withoutCircuit > 0 && `no circuit ran on ${counted(withoutCircuit, "graph")}`,
    withReductions > 0 && `exact reductions placed vertices on ${counted(withReductions, "graph")}`,
    withWindows > 0 && `belief propagation chose windows on ${counted(withWindows, "graph")}`,
  ];
  return new Intl.ListFormat("en").format(parts.filter((part) => part !== false));
}
