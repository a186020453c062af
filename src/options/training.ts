import type { Mixer } from "../mixers/mixer.js";
import { OPTIMISERS, SCHEDULES } from "../training/settings.js";
import { angleList } from "./angles.js";
import { flag, integer, numberRule, oneOf, refuseIf } from "./validators.js";

export const TRAINING_PLACES = ["local", "backend"] as const;
export const PRESETS = ["paper"] as const;

export const MAX_STARTS = 10_000;

const DEFAULT_EVALUATIONS = 100;

export interface TrainingOptions {
  /** `local` (default) trains on `trainer`; `backend` runs every evaluation on `backend`. */
  readonly trainOn?: (typeof TRAINING_PLACES)[number];
  /** Default: `lbfgs` for local training, `cobyla` on the backend. */
  readonly optimiser?: (typeof OPTIMISERS)[number];
  /**
   * `free` trains every angle for the lowest energy. `ramp` trains the heights of a linear ramp, and keeps the
   * bit-flip state spread over many covers. Default: `ramp` with the bit-flip mixer, but `free` in QAOA.
   */
  readonly schedule?: (typeof SCHEDULES)[number];
  /** The most energy evaluations from one starting point. Default 100. */
  readonly maxEvaluations?: number;
  /** How many starting points to train from, at each depth. Past the mixer's own, they are random. */
  readonly starts?: number;
  /** Angles to train from, given together with `startBetas`. Fewer than the depth are interpolated. */
  readonly startGammas?: readonly number[];
  readonly startBetas?: readonly number[];
  /**
   * Train depth 1, then each further depth from the one before. Default: where L-BFGS trains the free schedule of a
   * small circuit whose mixer keeps to a constraint, as the bit-flip mixer does.
   */
  readonly layerwise?: boolean;
  /** Train on the mean cost of this best share of the shots, above 0 and up to 1, and not on that of all. */
  readonly cvar?: number;
  /** The study's settings: `input` mixer order, COBYLA from random angles on 5,000 shots, no reductions. */
  readonly preset?: (typeof PRESETS)[number];
}

export const TRAINING_RULES = {
  trainOn: oneOf(TRAINING_PLACES),
  optimiser: oneOf(OPTIMISERS),
  schedule: oneOf(SCHEDULES),
  maxEvaluations: integer(1),
  starts: integer(1, MAX_STARTS),
  startGammas: angleList,
  startBetas: angleList,
  layerwise: flag,
  cvar: numberRule("a number above 0 and up to 1", (alpha) => alpha > 0 && alpha <= 1),
  preset: oneOf(PRESETS),
};

/** The options that have no effect where nothing is trained. The preset also sets the mixer's order. */
export const TRAINING = Object.keys(TRAINING_RULES).filter((name) => name !== "preset");

type Given = TrainingOptions & { readonly depth: number };
type Defaults = Required<Pick<TrainingOptions, "trainOn" | "optimiser" | "schedule" | "maxEvaluations">>;

/** Refuses options that contradict each other, and fills in the defaults. */
export function trainingDefaults(given: Given, mixer: Mixer): Defaults {
  const paper = given.preset === "paper";
  const { trainOn = "local", maxEvaluations = DEFAULT_EVALUATIONS } = given;
  const { optimiser = paper || trainOn === "backend" ? "cobyla" : "lbfgs" } = given;
  refuseIf(
    optimiser === "lbfgs" && (trainOn === "backend" || paper),
    "L-BFGS needs exact gradients, which training on shots does not give.",
    "Use the optimiser cobyla or spsa.",
  );
  checkStartingAngles(given);
  refuseIf(
    given.layerwise && trainOn === "backend",
    "Training layer by layer would pay for the circuits of every depth on the backend.",
    "Train locally, and give the result to --start-gammas and --start-betas.",
  );
  const setsEachAngle = given.layerwise || given.startGammas;
  const { schedule = mixer.ramp && !paper && !setsEachAngle ? "ramp" : "free" } = given;
  refuseIf(
    setsEachAngle && schedule === "ramp",
    `A ramp has only two heights, so it cannot ${given.layerwise ? "be trained layer by layer" : "start from given angles"}.`,
    "Use the schedule free.",
  );
  return { trainOn, optimiser, schedule, maxEvaluations };
}

function checkStartingAngles({ startGammas, startBetas, depth }: Given): void {
  refuseIf(
    startGammas?.length !== startBetas?.length,
    `There are ${startGammas?.length ?? "no"} gammas and ${startBetas?.length ?? "no"} betas to start from.`,
    "Give one of each for every layer, or neither.",
  );
  refuseIf(
    startGammas && startGammas.length > depth,
    `The depth is ${depth}, but the angles to start from are for a depth of ${startGammas?.length}.`,
    "Raise the depth, or give fewer angles.",
  );
}
