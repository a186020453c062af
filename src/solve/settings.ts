import { z } from "zod";
import { checkMitigation, MITIGATIONS } from "../analysis/mitigation.js";
import { DEFAULT_OPTIMUM_SECONDS } from "../cover/optimum.js";
import { PROBLEMS } from "../cover/problems.js";
import { InputError } from "../errors.js";
import type { IndexedGraph } from "../graph/indexed-graph.js";
import { DEFAULT_SEED } from "../random.js";
import { DEFAULT_DEPTH, MAX_DEPTH, MIXER_ORDERS, MIXERS } from "./ansatz.js";
import type { Backend } from "./backend.js";
import {
  ALGORITHMS,
  type AngleOptions,
  type CircuitSettings,
  DEFAULT_BACKTRACK_BUDGET,
  DEFAULT_CUTOFF,
  MAX_CUTOFF,
  OPTIMISERS,
  PRESETS,
  SCHEDULES,
  type SolveOptions,
  type SolveSettings,
  TRAINING_PLACES,
} from "./options.js";

const DEFAULT_EVALUATIONS = 100;

const angleList = z.array(z.number()).min(1).max(MAX_DEPTH);

const circuitSchema = z
  .object({
    mixer: z.enum(MIXERS),
    depth: z.int().min(1).max(MAX_DEPTH),
    mixerOrder: z.enum(MIXER_ORDERS),
    penalty: z.number().positive(),
    gammas: angleList,
    betas: angleList,
    trainOn: z.enum(TRAINING_PLACES),
    optimiser: z.enum(OPTIMISERS),
    schedule: z.enum(SCHEDULES),
    maxEvaluations: z.int().min(1),
    preset: z.enum(PRESETS),
    shots: z.int().min(1),
    mitigate: z.array(z.enum(MITIGATIONS)),
    seed: z.int().min(0),
  })
  .partial();

const solveSchema = z
  .object({
    algorithm: z.enum(ALGORITHMS),
    problem: z.enum(PROBLEMS),
    maxQubits: z.int().min(2),
    maxTwoQubitGates: z.int().min(1),
    backtrack: z.boolean(),
    backtrackBudget: z.int().min(0),
    reductions: z.boolean(),
    cutoff: z.int().min(1).max(MAX_CUTOFF),
    optimumSeconds: z.number().min(0),
    randomCorrelations: z.boolean(),
  })
  .partial();

function parse<Parsed extends object>(schema: z.ZodType<Parsed>, options: unknown): Parsed {
  const { data, error } = schema.safeParse(options);
  if (!error)
    return Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined)) as Parsed;
  const [{ path, message }] = error.issues;
  const subject = path.length > 0 ? `The option ${path.join(".")} is` : "The options are";
  throw new InputError(`${subject} not valid.`, { hint: `${message}.` });
}

function refuseIf(condition: unknown, problem: string, hint: string): void {
  if (condition) throw new InputError(problem, { hint });
}

/** Checks the options of one circuit and fills in the defaults. */
export function circuitSettings(options: AngleOptions): CircuitSettings {
  const given = parse(circuitSchema, options);
  const { gammas, betas, mixer = "bitflip", trainOn = "local", mitigate = [] } = given;
  const { depth = gammas?.length ?? DEFAULT_DEPTH } = given;
  const paper = given.preset === "paper";
  const { optimiser = paper || trainOn === "backend" ? "cobyla" : "lbfgs" } = given;
  refuseIf(
    gammas?.length !== betas?.length,
    `There are ${gammas?.length ?? "no"} gammas and ${betas?.length ?? "no"} betas.`,
    "Give one of each for every layer, or neither to have them trained.",
  );
  refuseIf(
    gammas && gammas.length !== depth,
    `The depth is ${depth}, but the angles are for a depth of ${gammas?.length}.`,
    "Leave the depth out, or give one gamma and one beta for every layer.",
  );
  refuseIf(
    given.penalty !== undefined && mixer !== "x",
    "The bit-flip mixer has no penalty: it never leaves an edge uncovered.",
    "Use the X mixer, or leave the penalty out.",
  );
  refuseIf(
    optimiser === "lbfgs" && (trainOn === "backend" || paper),
    "L-BFGS needs exact gradients, which training on shots does not give.",
    "Use the optimiser cobyla or spsa.",
  );
  checkMitigation(mitigate, mixer);
  const { mixerOrder = paper ? "input" : "degree", maxEvaluations = DEFAULT_EVALUATIONS } = given;
  const { schedule = "free", seed = DEFAULT_SEED } = given;
  return { ...given, mixer, depth, mixerOrder, trainOn, optimiser, schedule, maxEvaluations, mitigate, seed };
}

export function solveSettings(options: SolveOptions): SolveSettings {
  const given = parse(solveSchema, options);
  const { algorithm = "qiro", problem = "vertex-cover", optimumSeconds = DEFAULT_OPTIMUM_SECONDS } = given;
  const { backtrack = given.backtrackBudget !== undefined } = given;
  const recursive = algorithm === "rqaoa";
  const circuit = circuitSettings(recursive ? { ...options, mixer: options.mixer ?? "x" } : options);
  refuseIf(
    recursive && circuit.mixer !== "x",
    "RQAOA works on the penalty model, so it needs the X mixer.",
    "Leave the mixer out, or use the algorithm qiro.",
  );
  refuseIf(
    !recursive && given.cutoff,
    "Only RQAOA has a cutoff.",
    "Use the algorithm rqaoa, or leave it out.",
  );
  const { reductions, randomCorrelations } = given;
  for (const [name, on] of Object.entries({ backtrack, reductions, randomCorrelations })) {
    refuseIf(
      on && algorithm !== "qiro",
      `The option ${name} is for QIRO, not ${algorithm}.`,
      "Leave one out.",
    );
  }
  refuseIf(reductions && circuit.preset, "The paper preset never uses reductions.", "Leave one of them out.");
  const spreadOut = algorithm === "qiro" && circuit.mixer === "bitflip" && !circuit.preset;
  return {
    algorithm,
    problem,
    ...circuit,
    ...(spreadOut && !options.schedule && { schedule: "ramp" }),
    ...(recursive && { cutoff: DEFAULT_CUTOFF }),
    ...(backtrack && { backtrackBudget: DEFAULT_BACKTRACK_BUDGET }),
    ...(circuit.preset && { reductions: false }),
    ...given,
    backtrack,
    optimumSeconds,
  };
}

export function checkBackend(backend: Backend | undefined): Backend {
  if (typeof backend?.run === "function" && typeof backend.assess === "function") return backend;
  throw new InputError("The option backend is missing, or is not a backend.", {
    hint: 'Pass one from "qiro/backends", such as exactBackend().',
  });
}

/** With a penalty no larger than a weight, the cheapest state need not be a cover. */
export function checkPenalty({ weights }: IndexedGraph, { penalty }: CircuitSettings): void {
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  refuseIf(
    penalty !== undefined && penalty <= heaviest,
    `With a penalty of ${penalty}, an uncovered edge costs no more than a vertex.`,
    `Give a penalty above the largest vertex weight, ${heaviest}.`,
  );
}
