import type { Outcome } from "../backend.js";
import type { Choices } from "../choices.js";
import { TooLargeError } from "../errors.js";
import type { Instance, Residual, Rules } from "../problems/problem.js";
import type { WorkOptions } from "../work.js";
import type { Limits } from "./capacity.js";
import type { CircuitRunner } from "./circuit-runner.js";
import type { CircuitFamily } from "./circuits.js";
import type { SolverStep } from "./steps.js";

/** A step, with the instance that its circuit was built for and what the backend answered. */
export interface Recorded {
  readonly step: SolverStep;
  readonly instance?: Instance;
  readonly outcome?: Outcome;
}

/** What the algorithms of one `solve` share. */
export interface Run extends CircuitFamily {
  readonly rules: Rules;
  readonly runner: CircuitRunner;
  readonly limits: Limits;
  readonly choices: Choices;
  readonly work: WorkOptions;
  /** Makes a step part of the answer. */
  record(recorded: Recorded): Promise<void>;
}

export function tooLargeForOneCircuit(
  algorithm: string,
  reason: string,
  { problem }: Run,
  { split }: Residual,
): TooLargeError {
  const whole = split ? "the whole graph" : `all of a ${problem.name} instance`;
  return new TooLargeError(`${algorithm} needs ${whole} in one circuit, which does not fit. ${reason}`, {
    hint: split
      ? "The algorithm qiro works on graphs of any size."
      : "This problem is not cut into windows, so a smaller instance may be needed.",
  });
}
