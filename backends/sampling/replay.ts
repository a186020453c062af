import { QiroError } from "../../src/errors.js";
import type { Ask } from "./fingerprint.js";
import type { JobRecord } from "./journal/format.js";
import type { Journal } from "./journal/journal.js";
import { failureOf } from "./outcomes.js";

/** What a continued run may do that it would otherwise refuse, since it can pay twice. */
export interface Permissions {
  /** Submit again, once, what failed or was cancelled before the journal was opened. */
  readonly retryFailed?: boolean;
  /** Submit new circuits although the journal holds others that this run has not asked for. */
  readonly allowDivergence?: boolean;
}

/** Throws for a failed part of these experiments, unless the user has allowed it to be sent again. */
export async function checkFailures(
  journal: Journal,
  asks: readonly Ask[],
  allowed: Permissions,
): Promise<void> {
  for (const part of asks.flatMap(({ key }) => journal.partsOf(key))) {
    const failure = part.job.record.retried ? undefined : failureOf(part);
    if (failure === undefined) continue;
    if (!allowed.retryFailed || !journal.inherited.has(part.job)) {
      const next = journal.folder ? "; to do that, continue the run with --retry-failed" : "";
      throw new QiroError(failure, { hint: `It is not submitted again without your word${next}.` });
    }
    await part.job.update({ retried: true });
  }
}

/** A run that repeats itself asks for all it has paid for before it asks for anything new. */
export async function checkReplay(
  journal: Journal,
  { backend, scope }: Pick<JobRecord, "backend" | "scope">,
  allowed: Permissions,
): Promise<void> {
  const skipped = [...journal.inherited].filter(
    ({ record }) =>
      record.backend === backend &&
      record.scope === scope &&
      record.state !== "refused" &&
      !record.setAside &&
      record.circuits.some(({ experiment }) => !journal.asked.has(experiment)),
  );
  if (skipped.length > 0 && !allowed.allowDivergence) {
    throw new QiroError(
      `This run has taken another path than the one in its folder: it asks for a new circuit, and has not asked for that of job ${skipped[0].title}. Nothing new was sent.`,
      {
        file: journal.folder?.path,
        hint: "Continue with the release of qiro that began the run, or pay for the new path with --allow-divergence.",
      },
    );
  }
  for (const job of skipped) await job.update({ setAside: true });
}
