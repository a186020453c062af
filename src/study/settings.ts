import { InputError } from "../errors.js";
import type { Mixer } from "../mixers/mixer.js";
import { WARM_START } from "../mixers/warm-start/mixer.js";
import { SOURCE_NAMES } from "../mixers/warm-start/sources.js";
import { isNoisySimulator, NOISE_SCALE_RULE } from "../noise/scale.js";
import { type BuiltInMixer, isCoverProblem, mixersFor, type ProblemName } from "../options/built-in.js";
import {
  ALGORITHMS,
  type Algorithm,
  type Extended,
  type Extensions,
  MAX_DEPTH,
  type SolveOptions,
  type SolveSettings,
} from "../options/options.js";
import { ownRules } from "../options/own-parts.js";
import {
  MAX_VARIABLES_AT_DEFAULT_DEPTH,
  mixerOf,
  problemOf,
  SETTING_NAMES,
  solveSettings,
} from "../options/settings.js";
import { flagOf, type Unused, unusedOptions } from "../options/unused.js";
import { checkOptions, integer, listOf, oneOf, refuseIf } from "../options/validators.js";
import { DEFAULT_SEED } from "../random.js";
import type { Configuration } from "./methods.js";

/** The options of `solve` that a study sets for itself. It passes all others on. */
const SET_BY_STUDY = ["algorithm", "mixer", "depth", "gammas", "betas", "randomCorrelations"] as const;

export const PASSED_ON = SETTING_NAMES.filter((name) => !SET_BY_STUDY.some((own) => own === name));

type PassedOn = Partial<Omit<SolveSettings, (typeof SET_BY_STUDY)[number]>>;

/** Everything beside the inputs that decides the results, as JSON. Vertex cover names no `problem`. */
export interface Settings extends PassedOn {
  readonly algorithms: readonly Algorithm[];
  readonly mixers: readonly string[];
  readonly depths: readonly number[];
  /** Ascending. */
  readonly noiseScale?: readonly number[];
  readonly backend: string;
  readonly seed: number;
}

/** What a study may be asked for. */
export interface StudyChoices extends Omit<PassedOn, keyof Extensions>, Omit<Extensions, "mixer"> {
  /** Default: `qaoa` and `qiro`. */
  readonly algorithms?: readonly Algorithm[];
  /** Default: the built-in ones that suit the problem. */
  readonly mixers?: readonly (BuiltInMixer | Mixer)[];
  /** Default: 1 to 3, or 1 alone if an input is large and cannot be cut into windows. */
  readonly depths?: readonly number[];
  /** Each configuration runs with a simulator's noise multiplied by each of these. `split` is then `none` by default. */
  readonly noiseScale?: number | readonly number[];
}

/** The user's own parts, which `Settings` can only name. */
export type OwnParts = Pick<StudyChoices, "problem" | "rules" | "mixers">;

const isQiro = ({ algorithm }: Configuration): boolean => algorithm === "qiro";

const isWarm = ({ mixer }: Configuration): boolean => mixer === WARM_START;

/** Options that only some configurations take, and which those are. */
const TAKEN_BY: Readonly<Record<string, (configuration: Configuration, mixer: Mixer) => boolean>> = {
  penalty: (_, { keepsTo }) => keepsTo === undefined,
  cutoff: ({ algorithm }) => algorithm === "rqaoa",
  backtrack: isQiro,
  backtrackBudget: isQiro,
  reductions: isQiro,
  split: isQiro,
  rules: isQiro,
  warmStart: isWarm,
  epsilon: isWarm,
  dephased: ({ dephased = false }) => dephased,
};

const LIST_RULES = { algorithms: listOf(oneOf(ALGORITHMS), 1), depths: listOf(integer(1, MAX_DEPTH), 1) };

/** `backend` is its name and whatever else changes what it measures. `largest` counts the variables of an input. */
export function settingsOf(
  choices: StudyChoices,
  backend: { readonly backend: string },
  largest = 0,
): Settings {
  const problem = problemOf(choices);
  const isCover = isCoverProblem(choices.problem);
  if (isCover && (choices.problem ?? problem.name) !== problem.name) {
    throw new InputError(`A study does not take the problem ${choices.problem}.`, {
      hint: "Study the vertex cover of the same graphs, or for cliques of their complements.",
    });
  }
  const defaultDepths = !isCover && largest > MAX_VARIABLES_AT_DEFAULT_DEPTH ? [1] : [1, 2, 3];
  const { algorithms = ["qaoa", "qiro"], depths = defaultDepths } = checkOptions(LIST_RULES, choices);
  const { mixers = mixersFor(problem), seed = DEFAULT_SEED, rules } = choices;
  const names = mixers.map((mixer) =>
    typeof mixer === "string" ? mixer : mixerOf({ mixer }, "", "input").name,
  );
  if (names.length === 0 || new Set(names).size < names.length)
    throw new InputError("A study needs one mixer or more, each with a name of its own.", {
      hint: "Check the list of mixers.",
    });
  const { warmStart = SOURCE_NAMES[0] } = choices;
  refuseIf(
    !SOURCE_NAMES.some((name) => name === warmStart),
    "A study has many inputs, so it cannot start from one file or one set of values.",
    `Choose the warm start from ${SOURCE_NAMES.join(", ")}.`,
  );
  const noiseScale = noiseScalesOf(choices);
  const named = {
    ...choices,
    dephased: choices.dephased || undefined,
    // Otherwise, growing noise would hand the graphs to windows and reductions, and the curve would be theirs.
    split: choices.split ?? (noiseScale && algorithms.includes("qiro") ? "none" : undefined),
    problem: isCover ? undefined : problem.name,
    rules: rules && ownRules(rules).name,
  };
  const given = [
    ...Object.entries(named).filter(([name]) => PASSED_ON.includes(name)),
    ...Object.entries({ ...backend, noiseScale }),
  ];
  const settings = {
    ...{ algorithms, mixers: names, depths, backend: backend.backend, seed },
    ...Object.fromEntries(byName(given.filter(([, value]) => value !== undefined))),
  };
  checkSettings(settings, choices);
  return settings;
}

function noiseScalesOf({ noiseScale: given }: StudyChoices): number[] | undefined {
  const list = { noiseScale: typeof given === "number" ? [given] : given };
  const { noiseScale } = checkOptions({ noiseScale: listOf(NOISE_SCALE_RULE, 1) }, list);
  return noiseScale && ascending(noiseScale);
}

/** Without repeats too, so that one study has one description. */
export const ascending = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

/** In one order, whatever the order of the flags was. */
export const byName = <T>(entries: readonly [string, T][]): [string, T][] =>
  entries.toSorted(([a], [b]) => (a < b ? -1 : 1));

/** Finds a bad combination before any result is stored. */
function checkSettings(settings: Settings, own: OwnParts): void {
  if (settings.algorithms.includes("rqaoa") && !settings.mixers.includes("x")) {
    throw new InputError("RQAOA needs the X mixer.", { hint: "Add x to --mixers." });
  }
  const all = allOptions(settings, own);
  const unused = Object.keys(TAKEN_BY).find(
    (name) => name in settings && !all.some((options) => name in options),
  );
  if (unused !== undefined) {
    throw new InputError(
      `None of the chosen algorithms and mixers has a use for ${flagOf(unused, settings[unused as keyof Settings])}.`,
      { hint: "Leave it out, or change --algorithms or --mixers." },
    );
  }
  for (const options of all) solveSettings(options);
}

/** RQAOA works on the cost with its penalties, and in a study always with the X mixer. */
function plainConfigurationsOf({ algorithms, mixers, depths }: Settings): Configuration[] {
  return mixers.flatMap((mixer) =>
    algorithms
      .filter((algorithm) => algorithm !== "rqaoa" || mixer === "x")
      .flatMap((algorithm) => depths.map((depth) => ({ algorithm, mixer, depth }))),
  );
}

export function configurationsOf(settings: Settings): Configuration[] {
  return plainConfigurationsOf(settings).flatMap(
    (plain) => settings.noiseScale?.map((noiseScale) => ({ ...plain, noiseScale })) ?? plain,
  );
}

export function dephasedControlsOf(settings: Settings): Configuration[] {
  return plainConfigurationsOf(settings)
    .filter(({ mixer }) => settings.dephased && mixer === "bitflip")
    .map((twin) => ({ ...twin, dephased: true }));
}

const allOptions = (settings: Settings, own: OwnParts) =>
  [...plainConfigurationsOf(settings), ...dephasedControlsOf(settings)].map((each) =>
    optionsFor(settings, each, own),
  );

export function optionsFor(
  settings: Settings,
  configuration: Configuration,
  own: OwnParts = {},
): Extended<Omit<SolveOptions, "backend">> {
  const named = (name: string): BuiltInMixer | Mixer =>
    own.mixers?.find((mixer) => typeof mixer === "object" && mixer.name === name) ?? (name as BuiltInMixer);
  const built = (name: string): Mixer => mixerOf({ mixer: named(name) }, name, "input");
  const mixer = built(configuration.mixer);
  const parts = { problem: own.problem ?? (settings.problem as ProblemName | undefined), rules: own.rules };
  const taken = Object.entries({ ...settings, ...parts }).filter(
    ([name, value]) =>
      PASSED_ON.includes(name) && value !== undefined && (TAKEN_BY[name]?.(configuration, mixer) ?? true),
  );
  // If no mixer can use it, it stays, so that the user is told why it cannot work.
  const keepsPostselection = (): boolean =>
    !!mixer.neverBothZero || !settings.mixers.some((name) => built(name).neverBothZero);
  const mitigate = settings.mitigate?.filter((name) => name !== "postselect" || keepsPostselection());
  const baselines = { optimumSeconds: 0, annealingSweeps: 0 };
  return {
    ...Object.fromEntries(taken),
    algorithm: configuration.algorithm,
    mixer: named(configuration.mixer),
    depth: configuration.depth,
    // A dephased control meets no noise to mitigate.
    mitigate: configuration.dephased ? undefined : mitigate,
    ...baselines,
  };
}

/** Every thread can open such a backend for itself, and nothing is lost if a task is done twice. */
export const isSimulator = (backend: string): boolean =>
  /^exact$/i.test(backend) || isNoisySimulator(backend);

/** The options that have no effect in any configuration. */
export function unusedSettings(settings: Settings, own: OwnParts): Unused[] {
  const [first, ...others] = allOptions(settings, own).map((options) => unusedOptions("solve", options));
  return first.filter(([name]) => others.every((unused) => unused.some(([other]) => other === name)));
}
