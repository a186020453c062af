import type { Extended, SolveOptions } from "../../src/options/options.js";
import { SETTING_NAMES } from "../../src/options/settings.js";
import { type Call, unusedOptions } from "../../src/options/unused.js";
import type { Context } from "../context.js";
import { loadParts, type PartFlags } from "../own-modules.js";
import { warnOfUnused } from "../unused-flags.js";
import { loadWarmStart, type WarmStartFlags } from "./warm-start.js";

/** The library's options that need no backend. */
export type SolverOptions = Extended<Omit<SolveOptions, "backend">>;

/** The flags that are options of the library, under the same names. */
export type SolverFlags = Omit<SolverOptions, keyof PartFlags | "warmStart"> & PartFlags & WarmStartFlags;

/** Picks them out, loads the user's files, and warns of those that have no effect, as the library would. */
export async function solverOptions(
  call: Call,
  flags: SolverFlags,
  context: Context,
): Promise<SolverOptions> {
  const given = Object.entries({
    ...flags,
    ...(await loadParts(flags)),
    ...(await loadWarmStart(flags, context)),
  });
  const options = Object.fromEntries(given.filter(([name]) => SETTING_NAMES.includes(name)));
  warnOfUnused(flags, unusedOptions(call, options), context);
  return options;
}

export function workOf({ signal, onProgress, onWarning, note }: Context): SolverOptions {
  return { signal, onProgress, onWarning, onNote: (message) => note(`note: ${message}`) };
}
