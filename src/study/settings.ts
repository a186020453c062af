import { Command, type Option } from "commander";
import type { BackendFlags } from "../../cli/options/backend.js";
import { addCircuitOptions, type CircuitFlags } from "../../cli/options/circuit.js";
import { mitigationOption } from "../../cli/options/mitigation.js";
import { MEASURING as PROVIDER_MEASURING } from "../../cli/options/providers.js";
import { addSearchOptions, type SearchFlags } from "../../cli/options/search.js";
import { addTrainingOptions, type TrainingFlags } from "../../cli/options/training.js";
import { flagOf } from "../../cli/unused-flags.js";
import { InputError } from "../errors.js";
import type { Algorithm, SolveOptions } from "../options/options.js";
import { solveSettings } from "../options/settings.js";
import { type Unused, unusedOptions } from "../options/unused.js";
import type { Mixer } from "../solve/ansatz.js";
import type { Configuration } from "./methods.js";

/** The options of `solve` that a study sets for itself. It passes all others on. */
const OWN = ["algorithm", "mixer", "depth", "gammas", "betas", "problem", "randomCorrelations"] as const;

/** The options of a backend that change what is measured. */
const MEASURING = ["shots", "ancillas", ...PROVIDER_MEASURING] as const;

const hasX = ({ mixer }: Configuration): boolean => mixer === "x";
const isQiro = ({ algorithm }: Configuration): boolean => algorithm === "qiro";

/** Options that only some configurations take, and which those are. */
const USERS: Readonly<Record<string, (configuration: Configuration) => boolean>> = {
  penalty: hasX,
  cutoff: ({ algorithm }) => algorithm === "rqaoa",
  backtrack: isQiro,
  backtrackBudget: isQiro,
  reductions: isQiro,
};

/** Everything beside the graphs that decides the results. */
export interface Settings
  extends Omit<SearchFlags & CircuitFlags & TrainingFlags, (typeof OWN)[number]>,
    Pick<SolveOptions, "mitigate">,
    Pick<BackendFlags, (typeof MEASURING)[number]> {
  readonly algorithms: readonly Algorithm[];
  readonly mixers: readonly Mixer[];
  readonly depths: readonly number[];
  readonly backend: string;
  readonly seed: number;
}

export interface SettingFlags extends Partial<Settings> {
  readonly depth?: readonly number[];
  readonly seed: number;
}

export function solverOptions(): Option[] {
  const { options } = addTrainingOptions(addCircuitOptions(addSearchOptions(new Command())));
  const passedOn = options.filter((option) => !OWN.some((name) => name === option.attributeName()));
  return [...passedOn, mitigationOption()];
}

export function settingsOf(flags: SettingFlags): Settings {
  const { algorithms = ["qaoa", "qiro"], mixers = ["x", "bitflip"], backend = "exact", seed } = flags;
  const names = new Set([...solverOptions().map((option) => option.attributeName()), ...MEASURING]);
  const given = Object.entries(flags).filter(([name, value]) => names.has(name) && value !== undefined);
  const depths = flags.depths ?? flags.depth ?? [1, 2, 3];
  const settings = { algorithms, mixers, depths, backend, seed, ...Object.fromEntries(byName(given)) };
  checkSettings(settings);
  return settings;
}

/** In one order, whatever the order of the flags was. */
export const byName = <T>(entries: readonly [string, T][]): [string, T][] =>
  entries.toSorted(([a], [b]) => (a < b ? -1 : 1));

/** Finds a bad combination before any result is stored. */
function checkSettings(settings: Settings): void {
  if (settings.algorithms.includes("rqaoa") && !settings.mixers.includes("x")) {
    throw new InputError("RQAOA needs the X mixer.", { hint: "Add x to --mixers." });
  }
  const configurations = configurationsOf(settings);
  const unused = Object.keys(USERS).find((name) => name in settings && !configurations.some(USERS[name]));
  if (unused !== undefined) {
    throw new InputError(
      `None of the chosen algorithms and mixers has a use for ${flagOf(unused, settings[unused as keyof Settings])}.`,
      {
        hint: "Leave it out, or change --algorithms or --mixers.",
      },
    );
  }
  for (const configuration of configurations)
    solveSettings(optionsFor(settings, configuration) as SolveOptions);
}

/** RQAOA works on the penalty model, so it has no bit-flip form. */
export function configurationsOf({ algorithms, mixers, depths }: Settings): Configuration[] {
  return mixers.flatMap((mixer) =>
    algorithms
      .filter((algorithm) => algorithm !== "rqaoa" || mixer === "x")
      .flatMap((algorithm) => depths.map((depth) => ({ algorithm, mixer, depth }))),
  );
}

export function optionsFor(settings: Settings, configuration: Configuration): Omit<SolveOptions, "backend"> {
  const taken = Object.entries(settings).filter(([name]) => USERS[name]?.(configuration) ?? true);
  // With the X mixer alone it stays, so that the user is told why it cannot work.
  const dropsPostselection = hasX(configuration) && settings.mixers.includes("bitflip");
  const mitigate = settings.mitigate?.filter((name) => name !== "postselect" || !dropsPostselection);
  return { ...Object.fromEntries(taken), ...configuration, mitigate, optimumSeconds: 0 };
}

/** Every thread can open such a backend for itself, and nothing is lost if a task is done twice. */
export const isSimulator = (backend: string): boolean => /^(exact$|noisy(:|$))/i.test(backend);

/** The options that have no effect in any configuration. */
export function unusedSettings(settings: Settings): Unused[] {
  const [first, ...others] = configurationsOf(settings).map((configuration) =>
    unusedOptions("solve", optionsFor(settings, configuration)),
  );
  return first.filter(([name]) => others.every((unused) => unused.some(([other]) => other === name)));
}
