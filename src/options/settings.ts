import { checkMitigation, MITIGATIONS } from "../analysis/mitigation.js";
import { largest } from "../arrays.js";
import type { Backend } from "../backend.js";
import { InputError } from "../errors.js";
import type { IndexedGraph } from "../graph/indexed-graph.js";
import { DEFAULT_OPTIMUM_SECONDS } from "../problems/vertex-cover/optimum.js";
import { PROBLEMS } from "../problems/vertex-cover/problems.js";
import { DEFAULT_SEED } from "../random.js";
import { DEFAULT_DEPTH, MAX_DEPTH, MIXER_ORDERS, MIXERS } from "../solve/ansatz.js";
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
import { checkOptions, flag, integer, listOf, numberRule, oneOf } from "./rules.js";

const DEFAULT_EVALUATIONS = 100;

const angleList = listOf(
  numberRule("a number between -1e9 and 1e9", (angle) => Math.abs(angle) <= 1e9),
  1,
  MAX_DEPTH,
);

const CIRCUIT_RULES = {
  mixer: oneOf(MIXERS),
  depth: integer(1, MAX_DEPTH),
  mixerOrder: oneOf(MIXER_ORDERS),
  penalty: numberRule("a positive number", (value) => value > 0),
  gammas: angleList,
  betas: angleList,
  trainOn: oneOf(TRAINING_PLACES),
  optimiser: oneOf(OPTIMISERS),
  schedule: oneOf(SCHEDULES),
  maxEvaluations: integer(1),
  preset: oneOf(PRESETS),
  shots: integer(1),
  mitigate: listOf(oneOf(MITIGATIONS)),
  seed: integer(0),
};

const SOLVE_RULES = {
  algorithm: oneOf(ALGORITHMS),
  problem: oneOf(PROBLEMS),
  maxQubits: integer(2),
  maxTwoQubitGates: integer(1),
  backtrack: flag,
  backtrackBudget: integer(0),
  reductions: flag,
  cutoff: integer(1, MAX_CUTOFF),
  optimumSeconds: numberRule("a number, 0 or more", (value) => value >= 0),
  randomCorrelations: flag,
};

export const SETTING_NAMES = Object.keys({ ...CIRCUIT_RULES, ...SOLVE_RULES });

function refuseIf(condition: unknown, problem: string, hint: string): void {
  if (condition) throw new InputError(problem, { hint });
}

/** Checks the options of one circuit and fills in the defaults. */
export function circuitSettings(options: AngleOptions): CircuitSettings {
  const given = checkOptions(CIRCUIT_RULES, options);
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
  const { schedule = mixer === "bitflip" && !paper ? "ramp" : "free", seed = DEFAULT_SEED } = given;
  return { ...given, mixer, depth, mixerOrder, trainOn, optimiser, schedule, maxEvaluations, mitigate, seed };
}

export function solveSettings(options: SolveOptions): SolveSettings {
  const given = checkOptions(SOLVE_RULES, options);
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
  return {
    algorithm,
    problem,
    ...circuit,
    // QAOA answers with one shot, so it wants the state of lowest energy.
    ...(algorithm === "qaoa" && !options.schedule && { schedule: "free" }),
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
  const heaviest = largest(weights);
  refuseIf(
    penalty !== undefined && penalty <= heaviest,
    `With a penalty of ${penalty}, an uncovered edge costs no more than a vertex.`,
    `Give a penalty above the largest vertex weight, ${heaviest}.`,
  );
}
