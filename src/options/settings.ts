import { checkPostselection, MITIGATIONS } from "../analysis/mitigation.js";
import type { Backend } from "../backend.js";
import { InputError } from "../errors.js";
import { MIXER_ORDERS, type MixerOrder } from "../mixers/bitflip.js";
import type { Mixer } from "../mixers/mixer.js";
import type { Start } from "../mixers/warm-start/mixer.js";
import { DEFAULT_OPTIMUM_SECONDS } from "../problems/baselines.js";
import type { Instance, Problem } from "../problems/problem.js";
import { DEFAULT_SEED } from "../random.js";
import { SPLITS } from "../solve/run.js";
import { angleList, MAX_DEPTH } from "./angles.js";
import {
  type BuiltInMixer,
  checkSuits,
  isCoverProblem,
  MIXER_NAMES,
  MIXERS,
  mixersFor,
  mixerTitle,
  PROBLEM_NAMES,
  PROBLEMS,
} from "./built-in.js";
import {
  ALGORITHMS,
  type AngleOptions,
  type CircuitSettings,
  DEFAULT_BACKTRACK_BUDGET,
  DEFAULT_CUTOFF,
  DEFAULT_DEPTH,
  type Extended,
  type Extensions,
  MAX_CUTOFF,
  type SolveOptions,
  type SolveSettings,
} from "./options.js";
import { ownMixer, ownProblem, ownRules } from "./own-parts.js";
import { TRAINING_RULES, trainingDefaults } from "./training.js";
import { checkOptions, flag, integer, listOf, numberRule, oneOf, orObject, refuseIf } from "./validators.js";
import { WARM_START_RULES, warmStartSettings } from "./warm-start.js";

/** Past p = 1 there is no closed form, and training a larger state than this takes seconds a step. */
export const MAX_VARIABLES_AT_DEFAULT_DEPTH = 18;

const PART_RULES = {
  problem: orObject(oneOf(PROBLEM_NAMES)),
  mixer: orObject(oneOf(MIXER_NAMES)),
  rules: orObject(),
};

const CIRCUIT_RULES = {
  maximise: flag,
  depth: integer(1, MAX_DEPTH),
  mixerOrder: oneOf(MIXER_ORDERS),
  penalty: numberRule("a positive number", (value) => value > 0),
  gammas: angleList,
  betas: angleList,
  ...TRAINING_RULES,
  shots: integer(1),
  mitigate: listOf(oneOf(MITIGATIONS)),
  dephased: flag,
  seed: integer(0),
};

const SOLVE_RULES = {
  algorithm: oneOf(ALGORITHMS),
  split: oneOf(SPLITS),
  maxQubits: integer(2),
  maxTwoQubitGates: integer(1),
  backtrack: flag,
  backtrackBudget: integer(0),
  reductions: flag,
  cutoff: integer(1, MAX_CUTOFF),
  optimumSeconds: numberRule("a number, 0 or more", (value) => value >= 0),
  annealingSweeps: integer(0),
  randomCorrelations: flag,
};

export const SETTING_NAMES = Object.keys({
  ...PART_RULES,
  ...CIRCUIT_RULES,
  ...WARM_START_RULES,
  ...SOLVE_RULES,
});

export function problemOf(options: Extensions & Pick<AngleOptions, "penalty">): Problem {
  checkOptions(PART_RULES, options);
  const { problem = "vertex-cover" } = options;
  return typeof problem === "string" ? PROBLEMS[problem](options) : ownProblem(problem);
}

/** The user's own, if there is one, and else the built-in one of this name. */
export function mixerOf({ mixer }: Extensions, name: string, order: MixerOrder, start?: Start): Mixer {
  return typeof mixer === "object" ? ownMixer(mixer) : MIXERS[name as BuiltInMixer](order, start);
}

/** Checks the options of one circuit and fills in the defaults. The default depth depends on the `instance`. */
export function circuitSettings(options: Extended<AngleOptions>, instance?: Instance): CircuitSettings {
  const given = checkOptions(CIRCUIT_RULES, options);
  const problem = problemOf(options);
  const isCover = isCoverProblem(options.problem);
  const mixer = mixerOf(options, (options.mixer ?? mixersFor(problem).at(-1)) as string, "input");
  checkSuits(mixer, problem);
  const { gammas, betas, mitigate = [], seed = DEFAULT_SEED } = given;
  const isLarge = !isCover && instance && instance.labels.length > MAX_VARIABLES_AT_DEFAULT_DEPTH;
  const { depth = gammas?.length ?? given.startGammas?.length ?? (isLarge ? 1 : DEFAULT_DEPTH) } = given;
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
    given.penalty !== undefined && isCover && mixer.keepsTo,
    `The ${mixerTitle(mixer.name)} mixer has no penalty: it never leaves an edge uncovered.`,
    "Use the X mixer, or leave the penalty out.",
  );
  refuseIf(
    given.maximise !== undefined &&
      options.problem !== "qubo" &&
      given.maximise !== (problem.maximise ?? false),
    `Only a QUBO can be solved either way; ${problem.name} is always ${problem.maximise ? "maximised" : "minimised"}.`,
    "Leave the option maximise out.",
  );
  const training = trainingDefaults({ ...given, depth }, mixer);
  if (!mixer.neverBothZero) checkPostselection(mitigate, mixerTitle(mixer.name));
  const { mixerOrder = given.preset === "paper" ? "input" : "degree" } = given;
  return {
    ...(!isCover && { problem: problem.name }),
    ...(options.rules && { rules: ownRules(options.rules).name }),
    ...{
      ...given,
      mixer: mixer.name,
      depth,
      mixerOrder,
      ...warmStartSettings(options),
      ...training,
      mitigate,
      seed,
    },
  };
}

export function solveSettings(options: Extended<Partial<SolveOptions>>, instance?: Instance): SolveSettings {
  const given = checkOptions(SOLVE_RULES, options);
  const { algorithm = "qiro", optimumSeconds = DEFAULT_OPTIMUM_SECONDS } = given;
  const { backtrack = given.backtrackBudget !== undefined } = given;
  const recursive = algorithm === "rqaoa";
  const circuit = circuitSettings(
    recursive ? { ...options, mixer: options.mixer ?? "x" } : options,
    instance,
  );
  refuseIf(
    recursive && mixerOf(options, circuit.mixer, "input").keepsTo,
    "RQAOA works on the penalty model, so it needs the X mixer.",
    "Leave the mixer out, or use the algorithm qiro.",
  );
  refuseIf(
    !recursive && given.cutoff,
    "Only RQAOA has a cutoff.",
    "Use the algorithm rqaoa, or leave it out.",
  );
  const { reductions, randomCorrelations, split = "auto" } = given;
  refuseIf(
    split === "windows" && typeof options.problem === "string" && !isCoverProblem(options.problem),
    `The problem ${options.problem} has no windows.`,
    "Use --split cones.",
  );
  refuseIf(
    algorithm !== "qiro" && (split === "cones" || split === "windows"),
    `Only QIRO works on ${split}; ${algorithm} needs the whole problem in one circuit.`,
    "Leave the option split out, or use the algorithm qiro.",
  );
  for (const [name, on] of Object.entries({
    backtrack,
    reductions,
    randomCorrelations,
    rules: options.rules,
  })) {
    refuseIf(
      on && algorithm !== "qiro",
      `The option ${name} is for QIRO, not ${algorithm}.`,
      "Leave one out.",
    );
  }
  refuseIf(reductions && circuit.preset, "The paper preset never uses reductions.", "Leave one of them out.");
  return {
    algorithm,
    problem: circuit.problem ?? (options.problem as string | undefined) ?? "vertex-cover",
    ...circuit,
    // QAOA answers with one shot, so it wants the state of lowest energy.
    ...(algorithm === "qaoa" && !options.schedule && { schedule: "free" }),
    ...(recursive && { cutoff: DEFAULT_CUTOFF }),
    ...(backtrack && { backtrackBudget: DEFAULT_BACKTRACK_BUDGET }),
    ...(algorithm === "qiro" &&
      split === "auto" &&
      problemOf(options).reducesByDefault && { reductions: true }),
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
