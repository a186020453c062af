import { exactBackend } from "../../backends/exact/backend.js";
import type { Context } from "../context.js";
import type { BackendFlags } from "../options/backend.js";
import { exactSession, type Work } from "./session.js";
import { warnOfRunFlags } from "./unused-run-flags.js";

export type { Session } from "./session.js";

/** Opens the backends that the flags name, runs `work` on them, and prints what it returns. */
export async function withBackends(flags: BackendFlags, context: Context, work: Work): Promise<void> {
  const names = [flags.backend ?? "exact"].flat();
  const { threads, maxMemory } = flags;
  const session = exactSession(context, exactBackend({ threads, maxMemory }), names.length);
  if (names.every((name) => name === "exact") && flags.runDir === undefined && !flags.dryRun) {
    warnOfRunFlags(flags, names, { sampling: false, remote: false }, context);
    return context.print(await work(session));
  }
  // The compiler, the journal and zod would add to the start-up time of every exact run.
  const { manageRun } = await import("./manage-run.js");
  context.print(await manageRun(names, flags, session, work));
}
