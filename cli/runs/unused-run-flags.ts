import { DEVICE_OPTIONS } from "../../src/compiler/devices/options.js";
import { isNoisySimulator } from "../../src/noise/scale.js";
import type { Context } from "../context.js";
import type { BackendFlags } from "../options/backend.js";
import { warnOfBitOrderFlags } from "../options/bit-order.js";
import { warnOfFlags, warnOfProviderFlags } from "../unused-flags.js";

/** For whatever compiles and sends jobs, a local simulator of a device included. */
const SAMPLING = ["ancillas", "maxJobs", "maxShots", ...DEVICE_OPTIONS];
const REMOTE = ["yes", "maxCost", "maxQpuSeconds", "retryFailed", "giveUp", "pollInterval", "lookupWait"];
const OUTPUTS = ["report", "csv", "outputFormat"];

export interface BackendKinds {
  readonly sampling: boolean;
  readonly remote: boolean;
  /** A laboratory or a provider of the user's own. */
  readonly own?: boolean;
}

/** Warns of the flags that none of these backends has a use for. */
export function warnOfRunFlags(
  flags: BackendFlags,
  names: readonly string[],
  { sampling, remote, own }: BackendKinds,
  context: Context,
): void {
  const where = `on ${names.join(" or ")}`;
  warnOfProviderFlags(flags, names, context);
  if (!own && !flags.counts) warnOfBitOrderFlags(flags, `${where}, without --counts`, context);
  if (!names.some(isNoisySimulator))
    warnOfFlags(flags, ["noiseScale"], `${where}; only --backend noisy has noise to scale`, context);
  if (!sampling) warnOfFlags(flags, SAMPLING, `${where}, which compiles nothing and has no jobs`, context);
  if (!remote) warnOfFlags(flags, REMOTE, `${where}, which sends no job to a service`, context);
  if (!remote && flags.runDir === undefined)
    warnOfFlags(flags, ["allowDivergence"], "without --run-dir", context);
  if (flags.dryRun) warnOfFlags(flags, OUTPUTS, "with --dry-run, which only estimates", context);
}
