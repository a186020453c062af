import { isImprovedByBacktracking, reducedVariables } from "../api/credit.js";
import { isCoverResult, onesOf } from "../api/results.js";
import { solveInstance } from "../api/solve.js";
import type { Backend } from "../backend.js";
import { TooLargeError } from "../errors.js";
import { fromCircuitGraph } from "../graph/circuit-graph.js";
import { problemOf } from "../options/settings.js";
import { withOverrides } from "../overrides.js";
import { annealed, DEFAULT_OPTIMUM_SECONDS, optimumOf } from "../problems/baselines.js";
import { quadraticMinimum } from "../problems/classical/quadratic-optimum.js";
import type { Bit, Instance } from "../problems/problem.js";
import { isValidAnswer } from "../problems/problem.js";
import { isTotalRounded } from "../problems/vertex-cover/check.js";
import { coverQubo } from "../problems/vertex-cover/cost.js";
import { greedyCover } from "../problems/vertex-cover/greedy.js";
import { bitsOf, coverOf } from "../problems/vertex-cover/instance.js";
import { deriveSeed, Random } from "../random.js";
import type { WorkOptions } from "../work.js";
import { inLockstep } from "./lockstep.js";
import { type Configuration, circuitsId, methodId } from "./methods.js";
import type { Task } from "./plan.js";
import { randomGreedyBits } from "./random-greedy.js";
import type { Result } from "./results.js";
import { storedSampling } from "./sampling.js";
import { type OwnParts, optionsFor, type Settings } from "./settings.js";

/** Up to here a branch and bound takes a millisecond, while HiGHS takes each thread a second to warm up. */
const MAX_ORDER_WITHOUT_HIGHS = 16;
/** Enough to fill a job, and few enough for results to arrive along the way. */
const TASKS_IN_LOCKSTEP = 120;

/** What a study's tasks are done with. */
export interface TaskSetup {
  readonly settings: Settings;
  readonly own: OwnParts;
  readonly backend: Backend;
  readonly trainer?: Backend;
  readonly work: WorkOptions;
}

/** The result depends on the task and the settings alone: not on the thread, the shard or the order. */
export async function perform(task: Task, setup: TaskSetup): Promise<Result> {
  const { graph, method } = task;
  const key = { graph: graph.name, method: methodId(method) };
  // From the input itself, so that a file gives the same result under any path and in any company. Every scale
  // of noise and the dephased control share it, and so the angles of their first circuit.
  const seed = deriveSeed(
    setup.settings.seed,
    graph.seed === undefined ? graph.edges.join() : graph.name,
    circuitsId(method),
  );
  if (typeof method === "object")
    return { ...key, ...(await solved(task, method, seed, setupFor(method, setup))) };
  if (method !== "random") return { ...key, ...(await classical(task, seed, setup)) };
  // It runs no circuit, but on a large graph it takes the windows that QIRO would with no flags.
  const configuration = {
    algorithm: "qiro",
    ...(graph.instance ? { mixer: "x", depth: 1 } : { mixer: "bitflip", depth: 2 }),
  } as const;
  const { weight, cover, valid } = await solved(task, configuration, seed, setupForRandom(setup));
  return { ...key, weight, cover, valid, seed };
}

function setupFor({ noiseScale, dephased }: Configuration, setup: TaskSetup): TaskSetup {
  const { backend, trainer = backend } = setup;
  if (dephased) return backend.dephased ? setup : { ...setup, backend: trainer };
  return typeof noiseScale === "number"
    ? { ...setup, backend: backend.withNoiseScale?.(noiseScale) ?? backend }
    : setup;
}

/** It trains nothing. Without windows it needs no circuit to fit either, and must not fail where one would not. */
function setupForRandom({ settings, backend, ...rest }: TaskSetup): TaskSetup {
  return {
    ...rest,
    settings: { ...settings, startGammas: undefined, startBetas: undefined },
    backend: settings.split === "none" ? withOverrides(backend, { assess: async () => ({}) }) : backend,
  };
}

type Values = Omit<Result, "graph" | "method">;

async function solved(
  { graph, method }: Task,
  configuration: Configuration,
  seed: number,
  setup: TaskSetup,
): Promise<Values> {
  const { settings, own, backend, trainer, work } = setup;
  const options = optionsFor(settings, configuration, own);
  // Run folders know a graph's vertices by their numbers, but a user's mixer or rules may read their names.
  const isNamed = typeof options.mixer === "object" || options.rules;
  const labels = isNamed ? graph.vertices : graph.vertices.map((_, v) => String(v));
  const instance: Instance = graph.instance ?? { ...fromCircuitGraph(graph), labels };
  const random = method === "random" && { randomCorrelations: true };
  const result = await solveInstance(instance, { ...options, ...work, backend, trainer, seed, ...random });
  const placesOf = (ones: readonly string[]): number[] => {
    const chosen = new Set(ones);
    return [...instance.labels.keys()].filter((v) => chosen.has(instance.labels[v]));
  };
  const alone = result.warmStart?.alone;
  return {
    weight: isCoverResult(result) ? result.weight : result.objective,
    cover: placesOf(onesOf(result)),
    valid: result.valid,
    seed,
    circuits: result.circuits,
    reduced: reducedVariables(result),
    windowed: result.windowed,
    backtracked: isImprovedByBacktracking(result),
    ...(alone && { startAlone: alone.valid ? alone.objective : null }),
    ...storedSampling(result, placesOf),
  };
}

async function classical(
  { graph, method }: Task,
  seed: number,
  { settings, own, work }: TaskSetup,
): Promise<Values> {
  const problem = problemOf({ problem: own.problem, maximise: settings.maximise });
  const plain = fromCircuitGraph(graph);
  const instance = graph.instance ?? plain;
  const valuesOf = (bits: readonly Bit[]): Values => ({
    weight: problem.evaluate(instance, bits),
    cover: coverOf(bits),
    valid: isValidAnswer(problem, instance, bits),
  });
  if (method === "greedy") return valuesOf(bitsOf(plain, greedyCover(plain)));
  if (method === "random-greedy") return valuesOf(randomGreedyBits(plain, new Random(seed)));
  if (method === "annealing")
    return valuesOf((await annealed(problem, instance, seed, settings.annealingSweeps, work)).bits);
  const { optimumSeconds: seconds = DEFAULT_OPTIMUM_SECONDS } = settings;
  if (seconds === 0) return { weight: null };
  const isSmallCover = !graph.instance && plain.labels.length <= MAX_ORDER_WITHOUT_HIGHS;
  const { bits } = await (isSmallCover
    ? quadraticMinimum(coverQubo(plain), { ...work, seconds })
    : optimumOf(problem, instance, { ...work, seconds }));
  const isExact = bits && (graph.instance || !isTotalRounded(plain, coverOf(bits)));
  return { weight: isExact ? valuesOf(bits).weight : null };
}

/** Tasks in this thread. Those on a backend with a queue share their jobs. */
export async function performHere(
  tasks: readonly Task[],
  setup: TaskSetup,
  sharesJobs: boolean,
  onResult: (result: Result) => void,
): Promise<void> {
  const members = tasks.map(
    (task) => async (backend: Backend) => onResult(await attempt(task, { ...setup, backend })),
  );
  if (!sharesJobs) for (const member of members) await member(setup.backend);
  else
    while (members.length > 0)
      await inLockstep(members.splice(0, TASKS_IN_LOCKSTEP), setup.backend, setup.work);
}

/** One input that is too large for one configuration must not end the study. */
async function attempt(task: Task, setup: TaskSetup): Promise<Result> {
  try {
    return await perform(task, setup);
  } catch (error) {
    if (!(error instanceof TooLargeError)) throw error;
    return { graph: task.graph.name, method: methodId(task.method), weight: null, refusal: error.message };
  }
}
