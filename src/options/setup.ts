import type { Backend } from "../backend.js";
import { Choices } from "../choices.js";
import { type Start, WARM_START } from "../mixers/warm-start/mixer.js";
import { withOverrides } from "../overrides.js";
import type { Instance, Rules } from "../problems/problem.js";
import { defaultPenalty } from "../problems/vertex-cover/cost.js";
import type { CoverInstance } from "../problems/vertex-cover/instance.js";
import { checkPenalty } from "../problems/vertex-cover/problem.js";
import type { CircuitFamily } from "../solve/circuits.js";
import { strongestCorrelation } from "../solve/strongest-correlation.js";
import type { WorkOptions } from "../work.js";
import { isCoverProblem } from "./built-in.js";
import { checkMixerPromises } from "./mixer-promises.js";
import type { AngleOptions, CircuitSettings, Extended } from "./options.js";
import { ownRules } from "./own-parts.js";
import { MAX_VARIABLES_AT_DEFAULT_DEPTH, mixerOf, problemOf } from "./settings.js";
import { BASELINE_OPTIONS, onceEach } from "./unused.js";
import { startOf, startValues } from "./warm-start.js";

type Options = Extended<AngleOptions> & { readonly exact?: Backend };

/** The parts that a call's options name. */
export interface Parts extends CircuitFamily {
  readonly rules: Rules;
  /** Of the built-in mixer `warm-start`. */
  readonly start?: Start;
}

/** A call's options, settled: nothing below this reads them again. */
export interface Setup<Settings> extends Parts {
  /** Those that the call began with, if it is being continued. */
  readonly settings: Settings;
  readonly choices: Choices;
  readonly work: WorkOptions;
}

/** `kept` are the values of a warm start that were found before. */
export function partsOf(
  instance: Instance,
  settings: CircuitSettings,
  options: Options,
  kept?: readonly number[],
): Parts {
  const { depth, seed, mixerOrder, penalty } = settings;
  if (isCoverProblem(options.problem)) checkPenalty(instance as CoverInstance, penalty);
  else if (depth === 1 && options.depth === undefined && !options.gammas && !options.startGammas) {
    options.onNote?.(
      `The depth is p = 1, as deeper circuits are slow to simulate past ${MAX_VARIABLES_AT_DEFAULT_DEPTH} variables unless they are sparse; -p sets another.`,
    );
  }
  // Held angles suit only the cost that they were trained on, so the penalty must not follow the heaviest vertex left.
  const holdsPenalty = "split" in settings && settings.split === "cones" && isCoverProblem(options.problem);
  const named = problemOf(
    holdsPenalty ? { ...options, penalty: penalty ?? defaultPenalty(instance as CoverInstance) } : options,
  );
  const start =
    options.mixer === WARM_START
      ? startOf(instance, kept ?? startValues(instance, named, settings, options), settings)
      : undefined;
  // A warm start reads an instance's labels, and a user's mixer may read anything, so no two that differ share a circuit.
  const problem =
    start || typeof options.mixer === "object" ? withOverrides(named, { identity: undefined }) : named;
  const rules = options.rules ? ownRules(options.rules) : (problem.rules ?? strongestCorrelation);
  return { problem, rules, mixer: mixerOf(options, settings.mixer, mixerOrder, start), depth, seed, start };
}

/** The one place where a run folder is handed in: it is the `memory` of the backend, unless another is given. */
export async function setUp<Settings extends CircuitSettings>(
  call: string,
  instance: Instance,
  computed: Settings,
  options: Options,
  memory = options.backend?.memory,
): Promise<Setup<Settings>> {
  const given = Object.entries(options)
    .filter(([name, value]) => name in computed && value !== undefined)
    .map(([name]): [string, unknown] => [name, computed[name as keyof Settings]])
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const work = {
    signal: options.signal,
    onProgress: options.onProgress,
    onWarning: onceEach(options.onWarning),
  };
  const choices = memory
    ? new Choices(memory, call).within(
        ...callIdentity(instance, computed, given, options, await memory.scope?.(work)),
      )
    : new Choices();
  const settings = {
    ...computed,
    ...(await choices.keep("settings", computed)),
    ...Object.fromEntries(given),
  };
  // Another release may find another start, and a run must go on with the circuits that it has paid for.
  const ofStart = choices.within("warm start");
  const parts = partsOf(instance, settings, options, ofStart.earlier("angles"));
  if (parts.start) await ofStart.keep("angles", [...parts.start.values.values()]);
  const exact = [options.exact, options.trainer, options.backend].find((backend) => backend?.landscape);
  if (exact && typeof options.mixer === "object")
    await checkMixerPromises(instance, parts, exact, options.signal);
  return { ...parts, settings, choices, work };
}

/** A call is known by its backend, its instance and the options that were given. Run folders hold this. */
function callIdentity(
  instance: Instance,
  settings: CircuitSettings,
  given: readonly [string, unknown][],
  options: Options,
  scope: string | undefined,
): unknown[] {
  const { labels, neighbours, weights, loops } = instance as CoverInstance;
  const hasOwnPart = [options.problem, options.mixer, options.rules].some((part) => typeof part === "object");
  return [
    options.backend?.name,
    labels,
    isCoverProblem(options.problem) ? [neighbours, weights, loops] : instance,
    given.filter(([name]) => !BASELINE_OPTIONS.includes(name)),
    ...(scope ? [scope] : []),
    ...(hasOwnPart ? [ownPartsIdentity(instance, settings, options)] : []),
  ];
}

/** A name is not enough to know a user's part by: edited, it must not get the shots of what it was before. */
function ownPartsIdentity(instance: Instance, settings: CircuitSettings, options: Options): unknown[] {
  const { problem, mixer } = partsOf(instance, settings, { ...options, onNote: undefined });
  const rules = options.rules ?? (typeof options.problem === "object" ? options.problem.rules : undefined);
  return [
    typeof options.problem === "object" && problem.cost(instance, mixer.keepsTo !== undefined),
    typeof options.mixer === "object" && [mixer.prepare(instance), mixer.layer(instance, (factor) => factor)],
    rules && [JSON.stringify(rules), String(rules.decide)],
  ];
}
