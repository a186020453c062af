import type { Mixer } from "../mixers/mixer.js";
import { OPTIMISERS, SCHEDULES } from "../training/settings.js";
import { integer, oneOf, refuseIf } from "./validators.js";

export const TRAINING_PLACES = ["local", "backend"] as const;
export const PRESETS = ["paper"] as const;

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
  /** The study's settings: `input` mixer order, COBYLA from random angles on 5,000 shots, no reductions. */
  readonly preset?: (typeof PRESETS)[number];
}

export const TRAINING_RULES = {
  trainOn: oneOf(TRAINING_PLACES),
  optimiser: oneOf(OPTIMISERS),
  schedule: oneOf(SCHEDULES),
  maxEvaluations: integer(1),
  preset: oneOf(PRESETS),
};

/** The options that have no effect where nothing is trained. The preset also sets the mixer's order. */
export const TRAINING = Object.keys(TRAINING_RULES).filter((name) => name !== "preset");

type Defaults = Required<Pick<TrainingOptions, "trainOn" | "optimiser" | "schedule" | "maxEvaluations">>;

/** Refuses options that contradict each other, and fills in the defaults. */
export function trainingDefaults(
  given: TrainingOptions & { readonly depth: number },
  mixer: Mixer,
): Defaults {
  const paper = given.preset === "paper";
  const { trainOn = "local", maxEvaluations = DEFAULT_EVALUATIONS } = given;
  const { optimiser = paper || trainOn === "backend" ? "cobyla" : "lbfgs" } = given;
  refuseIf(
    optimiser === "lbfgs" && (trainOn === "backend" || paper),
    "L-BFGS needs exact gradients, which training on shots does not give.",
    "Use the optimiser cobyla or spsa.",
  );
  const { schedule = mixer.ramp && !paper ? "ramp" : "free" } = given;
  return { trainOn, optimiser, schedule, maxEvaluations };
}
