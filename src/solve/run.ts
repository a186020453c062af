import type { Backend, Outcome } from "../backend.js";
import type { Choices } from "../choices.js";
import type { Circuit } from "../circuit/circuit.js";
import { TooLargeError } from "../errors.js";
import type { Instance, Residual, Rules } from "../problems/problem.js";
import type { WorkOptions } from "../work.js";
import type { Limits, Obstacle } from "./capacity.js";
import type { CircuitRunner } from "./circuit-runner.js";
import type { CircuitFamily } from "./circuits.js";
import type { SolverStep } from "./steps.js";

/** A step, with the instance that its circuit was built for and what the backend answered. */
export interface Recorded {
  readonly step: SolverStep;
  readonly instance?: Instance;
  readonly outcome?: Outcome;
  /** That of a light cone, which the instance does not give. */
  readonly circuit?: Circuit;
  /** What RQAOA ran, on the variables that were still coupled. */
  readonly reduced?: { readonly circuit: Circuit; readonly labels: readonly string[] };
}

export const SPLITS = ["auto", "none", "cones", "windows"] as const;
/** How QIRO fits what is left into circuits. */
export type Split = (typeof SPLITS)[number];

/** What the algorithms of one `solve` share. */
export interface Run extends CircuitFamily {
  readonly rules: Rules;
  readonly runner: CircuitRunner;
  readonly limits: Limits;
  readonly split: Split;
  /** An exact simulator, if there is one. */
  readonly trainer?: Backend;
  readonly choices: Choices;
  readonly work: WorkOptions;
  /** Makes a step part of the answer. */
  record(recorded: Recorded): Promise<void>;
}

export function tooLargeForOneCircuit(
  algorithm: string,
  { reason }: Obstacle,
  { problem }: Run,
  { split }: Residual,
): TooLargeError {
  const whole = split ? "the whole graph" : `all of a ${problem.name} instance`;
  return new TooLargeError(`${algorithm} needs ${whole} in one circuit, which does not fit. ${reason}`, {
    hint: split
      ? "The algorithm qiro works on graphs of any size, in light cones (--split cones) or in windows."
      : "The algorithm qiro with --split cones needs only each correlation's light cone to fit.",
  });
}
