import type { Outcome } from "../backend.js";
import type { Choices } from "../choices.js";
import type { SolveOptions, SolveSettings } from "../options/options.js";
import type { Runner } from "./runner.js";
import type { Step } from "./steps.js";

/** What the algorithms of one `solve` share. */
export interface Run {
  readonly settings: SolveSettings;
  readonly options: SolveOptions;
  readonly runner: Runner;
  readonly choices?: Choices;
  /** Makes a step part of the answer. */
  record(step: Step, outcome?: Outcome): Promise<void>;
}
