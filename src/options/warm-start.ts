import { type GivenStart, givenValues } from "../mixers/warm-start/given.js";
import { DEFAULT_EPSILON, type Start, WARM_START } from "../mixers/warm-start/mixer.js";
import { DEFAULT_SOURCE, SOURCE_NAMES, SOURCES, type SourceName } from "../mixers/warm-start/sources.js";
import type { Instance, Problem } from "../problems/problem.js";
import type { CoverInstance } from "../problems/vertex-cover/instance.js";
import { graphToCover } from "../problems/vertex-cover/problems.js";
import type { WorkOptions } from "../work.js";
import { isCoverProblem } from "./built-in.js";
import { checkOptions, numberRule, oneOf, type Validator } from "./validators.js";

export interface WarmStartOptions {
  /**
   * What the mixer `warm-start` begins from: the relaxation `sdp` (default) or `lp`, the answer of `greedy`, a value
   * from 0 to 1 for every label, or a list of the labels that are 1.
   */
  readonly warmStart?: SourceName | GivenStart;
  /** The start's values are clipped to [ε, 1 − ε]. Default 0.25; at 0.5 nothing is left of them. */
  readonly epsilon?: number;
}

const source = oneOf(SOURCE_NAMES);

const startRule: Validator<SourceName | GivenStart> = {
  expected: `${source.expected}, a plain object from label to value, or a list of labels as strings`,
  accepts: (value): value is SourceName | GivenStart =>
    Array.isArray(value)
      ? value.every((label) => typeof label === "string")
      : source.accepts(value) || Object.prototype.toString.call(value) === "[object Object]",
};

export const WARM_START_RULES = {
  warmStart: startRule,
  epsilon: numberRule("a number from 0 to 0.5", (value) => value >= 0 && value <= 0.5),
};

/** Nothing for any other mixer, even a user's own that has the same name. */
export function warmStartSettings(
  options: WarmStartOptions & { readonly mixer?: unknown },
): WarmStartOptions {
  const { warmStart = DEFAULT_SOURCE, epsilon = DEFAULT_EPSILON } = checkOptions(WARM_START_RULES, options);
  return options.mixer === WARM_START ? { warmStart, epsilon } : {};
}

/** Users give and get values of the answer that they asked for. A qubit's 1 is "in the cover", so for these it is 0. */
export function betweenAnswerAndQubits(values: readonly number[], problem: unknown): readonly number[] {
  return problem === "independent-set" || problem === "clique" ? values.map((value) => 1 - value) : values;
}

/** The start's value for each qubit of the whole instance, before clipping. */
export function startValues(
  given: Instance,
  problem: Problem,
  { warmStart = DEFAULT_SOURCE, problem: solved }: WarmStartOptions & { readonly problem?: string },
  options: Pick<WorkOptions, "onWarning"> & { readonly problem?: unknown },
): readonly number[] {
  if (typeof warmStart !== "string")
    return betweenAnswerAndQubits(givenValues(warmStart, given.labels), options.problem);
  const { onWarning } = options;
  const instance = solved === "clique" ? graphToCover(given as CoverInstance, solved) : given;
  const values = SOURCES[warmStart]({
    problem,
    instance,
    isCover: isCoverProblem(options.problem),
    onWarning,
  });
  if (values.length > 0 && values.every((value) => value === 0.5))
    onWarning?.(
      `The relaxation ${warmStart} gives every variable a half, so this is the X mixer's circuit. Try the warm start ${warmStart === "lp" ? "sdp or " : ""}greedy.`,
    );
  return values;
}

export function startOf({ labels }: Instance, values: readonly number[], settings: WarmStartOptions): Start {
  const { epsilon = DEFAULT_EPSILON } = settings;
  return { values: new Map(labels.map((label, v) => [label, values[v]])), epsilon };
}
