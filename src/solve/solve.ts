import { openChoices } from "../choices.js";
import { type Graph, type IndexedGraph, indexGraph } from "../graph/indexed-graph.js";
import type { SolveOptions, SolveSettings } from "../options/options.js";
import { checkBackend, checkPenalty, solveSettings } from "../options/settings.js";
import {
  isTotalRounded,
  ROUNDING,
  totalWeight,
  uncoveredEdges,
  weightGap,
} from "../problems/vertex-cover/check.js";
import { greedyCover } from "../problems/vertex-cover/greedy.js";
import type { Optimum } from "../problems/vertex-cover/integer-program.js";
import { minimumCover } from "../problems/vertex-cover/optimum.js";
import { edgeCount, graphToCover, type Problem } from "../problems/vertex-cover/problems.js";
import type { WorkOptions } from "../work.js";
import { qaoa } from "./qaoa.js";
import { type QiroSummary, qiro } from "./qiro.js";
import type { SolveResult } from "./result.js";
import { rqaoa } from "./rqaoa.js";
import type { Run } from "./run.js";
import { Runner } from "./runner.js";
import { isWeighted } from "./step-circuit.js";
import { replaySteps, type Step } from "./steps.js";

/** Finds a small vertex cover, and sets it beside the optimum and a classical greedy. */
export async function solve(graph: Graph, options: SolveOptions): Promise<SolveResult> {
  const today = solveSettings(options);
  const backend = checkBackend(options.backend);
  const given = indexGraph(graph);
  const { choices, settings } = await openChoices("solve", given, today, options);
  checkPenalty(given, settings);
  const target = graphToCover(given, settings.problem);
  const steps: Step[] = [];
  const quiet = { ...options, onWarning: onceEach(options.onWarning) };
  const runner = new Runner(settings, quiet, target, choices);
  const record: Run["record"] = async (step, outcome) => {
    steps.push(step);
    await options.onStep?.(step, outcome);
  };
  const summary = await runAlgorithm(target, { settings, options: quiet, runner, choices, record });
  const { optimumSeconds: seconds } = settings;
  if (seconds > 0)
    options.onProgress?.({ message: `Proving the optimum with HiGHS, for up to ${seconds} s` });
  const best = seconds > 0 ? await minimumCover(target, { ...quiet, seconds }) : undefined;
  return {
    ...judge(target, steps, settings, best),
    graph: {
      vertices: given.labels.length,
      edges: edgeCount(given) + given.loops.length,
      weighted: isWeighted(given),
    },
    settings,
    backend: backend.name,
    circuits: runner.circuits,
    ...summary,
    steps,
  };
}

async function runAlgorithm(graph: IndexedGraph, run: Run): Promise<QiroSummary> {
  if (run.settings.algorithm === "qiro") return qiro(graph, run);
  await (run.settings.algorithm === "qaoa" ? qaoa : rqaoa)(graph, run);
  return { windowed: false, reduced: false };
}

/** A run has many circuits, and the same advice holds for most of them. */
function onceEach(onWarning: WorkOptions["onWarning"]): (message: string) => void {
  const given = new Set<string>();
  return (message) => {
    if (!given.has(message)) onWarning?.(message);
    given.add(message);
  };
}

const ANSWER_FIELDS: Record<Problem, string> = {
  "vertex-cover": "cover",
  "independent-set": "independentSet",
  clique: "clique",
};

/** The answer comes from the steps and from nothing else. */
function judge(graph: IndexedGraph, steps: readonly Step[], { problem }: SolveSettings, best?: Optimum) {
  const { labels } = graph;
  const placements = replaySteps(steps);
  const vertices = [...labels.keys()];
  const cover = vertices.filter((v) => placements.get(labels[v])?.inCover);
  const missed = uncoveredEdges(graph, cover);
  const answerOf = (chosen: readonly number[]): readonly number[] => {
    const inCover = new Set(chosen);
    return problem === "vertex-cover" ? chosen : vertices.filter((v) => !inCover.has(v));
  };
  const score = (answer: readonly number[]) => ({ size: answer.length, weight: totalWeight(graph, answer) });
  const answer = answerOf(cover);
  const meetsBound = best && missed.length === 0 && totalWeight(graph, cover) <= best.bound;
  const minimal = best?.cover ?? (meetsBound ? cover : undefined);
  const optimum = minimal ? optimumBeside(graph, answerOf(minimal), answer) : null;
  const bound = best && (problem === "vertex-cover" ? best.bound : totalWeight(graph, vertices) - best.bound);
  const correlations = [...placements.values()].filter(({ step }) => "qubits" in step).length;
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
    decidedBy: { correlations, classical: labels.length - correlations },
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
