import { counted } from "../text/printable.js";
import { aidText, type Credit, isAided } from "./credit.js";
import type { Settings } from "./settings.js";

interface Counts {
  readonly name: string;
  readonly solved: number;
  readonly total: number;
}

export function bestOf<Score extends Counts>(scores: readonly Score[]): Score {
  return scores.reduce((best, score) => (score.solved > best.solved ? score : best));
}

/** The study in a sentence or two, which give the circuits no more than they did. */
export function headlineOf(
  configurations: readonly (Counts & Credit)[],
  rival: Counts & { readonly invalid: number },
  graphs: number,
  { problem }: Settings,
): string {
  const best = bestOf(configurations);
  if (best.total === 0) return "No optimum was proved, so no answer could be judged.";
  const found = problem
    ? `the optimum of ${best.solved} of ${counted(best.total, "instance")}; classical simulated annealing found ${rival.solved}${rival.invalid > 0 ? `, but ${rival.invalid} of its answers were not valid` : ""}.`
    : `the optimal cover of ${best.solved} of ${counted(best.total, "graph")}; the classical greedy found ${rival.solved}.`;
  if (best.withoutCircuit === graphs)
    return `No circuit ran in the best configuration (${best.name}): classical rules alone found ${found}`;
  if (!isAided(best) && best.solvedUnaided === null)
    return `The best configuration (${best.name}) found ${found} How much classical steps helped was not recorded.`;
  if (!isAided(best)) {
    const others = configurations.some(isAided)
      ? " In others, classical steps did some or all of the work."
      : "";
    return `The best configuration (${best.name}) found ${found}${others}`;
  }
  const unaided = best.solvedUnaided === null ? "" : ` Its circuits solved ${best.solvedUnaided} unaided.`;
  return `With classical help, the best configuration (${best.name}) found ${found} In it, ${aidText(best)}.${unaided}`;
}
