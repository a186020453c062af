import { noiseScaleText } from "../noise/scale.js";
import { counted } from "../text/printable.js";
import { aidText, type Credit, isAided } from "./credit.js";
import type { Configuration } from "./methods.js";
import type { Settings } from "./settings.js";

interface Counts {
  readonly name: string;
  readonly solved: number;
  readonly total: number;
}

type Quantum = Configuration & Counts & Credit;
type Classical = Counts & { readonly id: string; readonly invalid: number; readonly dephased?: boolean };

export function bestOf<Score extends Counts>(scores: readonly Score[]): Score {
  return scores.reduce((best, score) => (score.solved > best.solved ? score : best));
}

/** The study in a few sentences, which give the circuits no more than they did. */
export function headlineOf(
  configurations: readonly Quantum[],
  baselines: readonly Classical[],
  graphs: number,
  { problem, noiseScale: scales = [] }: Settings,
): string {
  if (configurations[0].total === 0) return "No optimum was proved, so no answer could be judged.";
  const at = (scale: number | undefined): Quantum[] =>
    configurations.filter(({ noiseScale }) => noiseScale === (scale ?? null));
  const best = bestOf(at(scales[0]));
  const found = problem
    ? `the optimum of ${best.solved} of ${counted(best.total, "instance")}`
    : `the optimal cover of ${best.solved} of ${counted(best.total, "graph")}`;
  const dephased = baselines.filter((score) => score.dephased);
  const sentences = [
    creditedText(best, `${found}; ${rivalsText(baselines)}.`, graphs),
    !isAided(best) &&
      configurations.some(isAided) &&
      "In others, classical steps did some or all of the work.",
    dephased.length > 0 && `The best dephased control, which is classical, found ${bestOf(dephased).solved}.`,
    scales.length > 1 && noisiestText(bestOf(at(scales.at(-1))), baselines),
  ];
  return sentences.filter(Boolean).join(" ");
}

function rivalsText(baselines: readonly Classical[]): string {
  const [greedy, annealing] = ["greedy", "annealing"].map((id) => baselines.find((score) => score.id === id));
  const annealed =
    annealing &&
    `simulated annealing found ${annealing.solved}${annealing.invalid > 0 ? `, but ${annealing.invalid} of its answers were not valid` : ""}`;
  if (!greedy) return `classical ${annealed}`;
  return `the classical greedy found ${greedy.solved}${annealed ? `, and ${annealed}` : ""}`;
}

function creditedText(best: Quantum, found: string, graphs: number): string {
  if (best.withoutCircuit === graphs)
    return `No circuit ran in the best configuration (${best.name}): classical rules alone found ${found}`;
  const { solvedUnaided } = best;
  if (!isAided(best))
    return `The best configuration (${best.name}) found ${found}${solvedUnaided === null ? " How much classical steps helped was not recorded." : ""}`;
  const unaided = solvedUnaided === null ? "" : ` Its circuits solved ${solvedUnaided} unaided.`;
  return `With classical help, the best configuration (${best.name}) found ${found} In it, ${aidText(best)}.${unaided}`;
}

function noisiestText(best: Quantum, baselines: readonly Classical[]): string {
  const [random, greedy] = ["random", "random-greedy"].map((id) =>
    baselines.find((score) => score.id === id),
  );
  const help = isAided(best) ? " with classical help" : "";
  return `At ${noiseScaleText(best.noiseScale ?? 1)}, the best configuration found ${best.solved}${help}; QIRO on random correlations found ${random?.solved}${greedy ? `, and a greedy in random order ${greedy.solved}` : ""}.`;
}
