import { isWeighted } from "../graph/circuit-graph.js";
import type { IndexedGraph } from "../graph/indexed-graph.js";
import type { Bit, Instance, Optimum, Problem } from "../problems/problem.js";
import { isBetter, isValidAnswer } from "../problems/problem.js";
import { isTotalRounded, totalWeight, uncoveredEdges, weightGap } from "../problems/vertex-cover/check.js";
import { greedyCover } from "../problems/vertex-cover/greedy.js";
import { coverOf } from "../problems/vertex-cover/instance.js";
import { ANSWER_FIELDS, type CoverProblem, edgeCount } from "../problems/vertex-cover/problems.js";
import { ROUNDING } from "../rounding.js";
import type { WorkOptions } from "../work.js";
import type { Solution, SolveResult } from "./results.js";

/** What classical methods get on the same instance. */
export interface Baselines {
  readonly annealed?: { readonly bits: readonly Bit[]; readonly sweeps: number };
  readonly best?: Optimum;
}

/** The fields of a result that judge its answer, and not those that tell how it came about. */
type Judged<Result> = Omit<
  Result,
  "decidedBy" | "settings" | "backend" | "circuits" | "windowed" | "reduced" | "steps"
>;

export function generalAnswer(
  instance: Instance,
  bits: readonly Bit[],
  { annealed, best }: Baselines,
  { problem, work }: { readonly problem: Problem; readonly work: WorkOptions },
): Judged<Solution> {
  const { maximise = false } = problem;
  const score = (answer: readonly Bit[]) => ({
    objective: problem.evaluate(instance, answer) + 0,
    valid: isValidAnswer(problem, instance, answer),
  });
  const [answer, annealing] = [score(bits), annealed && score(annealed.bits)];
  const reached = [answer, annealing].flatMap((each) => (each?.valid ? each.objective : []));
  let bound = best?.bits ? score(best.bits).objective : (best?.bound ?? null);
  if (reached.some((objective) => bound !== null && isBetter(problem, objective, bound))) {
    work.onWarning?.(
      `An answer is better than the bound of ${bound} that ${problem.name} gave, so that is not used.`,
    );
    bound = null;
  }
  // An answer that meets the bound is the optimum, to its last digit.
  const optimum =
    bound === null
      ? null
      : (reached.find((each) => !isBetter(problem, bound, each)) ?? (best?.bits ? bound : null));
  return {
    problem: problem.name,
    maximise,
    variables: bits.length,
    assignment: Object.fromEntries(instance.labels.map((label, v) => [label, bits[v]])),
    ...answer,
    optimum,
    bound: optimum ?? bound,
    ...(bound !== null && { provedBy: best?.method ?? `the method of ${problem.name}` }),
    ...(annealed && annealing && { annealing: { ...annealing, sweeps: annealed.sweeps } }),
  };
}

/** `graph` is the one that was covered: for a clique, the complement of the `given` one. */
export function coverAnswer(
  given: IndexedGraph,
  graph: IndexedGraph,
  bits: readonly Bit[],
  { annealed, best }: Baselines,
  problem: CoverProblem,
): Judged<SolveResult> {
  const { labels } = graph;
  const vertices = [...labels.keys()];
  const cover = coverOf(bits);
  const missed = uncoveredEdges(graph, cover);
  const answerOf = (chosen: readonly number[]): readonly number[] => {
    const inCover = new Set(chosen);
    return problem === "vertex-cover" ? chosen : vertices.filter((v) => !inCover.has(v));
  };
  const score = (answer: readonly number[]) => ({ size: answer.length, weight: totalWeight(graph, answer) });
  const answer = answerOf(cover);
  const least = best?.bound ?? undefined;
  const meetsBound = least !== undefined && missed.length === 0 && totalWeight(graph, cover) <= least;
  const minimal = best?.bits ? coverOf(best.bits) : meetsBound ? cover : undefined;
  const optimum = minimal ? optimumBeside(graph, answerOf(minimal), answer) : null;
  const bound =
    least === undefined || problem === "vertex-cover" ? least : totalWeight(graph, vertices) - least;
  return {
    problem,
    cover: cover.map((v) => labels[v]),
    [ANSWER_FIELDS[problem]]: answer.map((v) => labels[v]),
    ...score(answer),
    valid: missed.length === 0,
    uncovered: missed.map(([u, v]) => [labels[u], labels[v]] as const),
    optimum,
    bound: optimum ?? bound ?? null,
    greedy: score(answerOf(greedyCover(graph))),
    ...(annealed && { annealing: { ...score(answerOf(coverOf(annealed.bits))), sweeps: annealed.sweeps } }),
    graph: {
      vertices: labels.length,
      edges: edgeCount(given) + given.loops.length,
      weighted: isWeighted(given),
    },
  };
}

/** The weight of `best`, which equals that of `answer` if and only if that is as good. Null if no number can. */
function optimumBeside(
  graph: IndexedGraph,
  best: readonly number[],
  answer: readonly number[],
): number | null {
  const [optimum, weight] = [best, answer].map((vertices) => totalWeight(graph, vertices));
  const gap = Math.abs(weightGap(graph, answer, best));
  const rounding = graph.weights.every(Number.isSafeInteger) ? 0 : ROUNDING.total * weight;
  if (isTotalRounded(graph, best) || (gap > rounding && optimum === weight)) return null;
  return gap > rounding ? optimum : weight;
}
