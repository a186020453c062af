import { sum } from "../../src/arrays.js";
import type { Outcome } from "../../src/backend.js";
import { inAskedOrder, tally } from "./counts.js";
import type { Ask } from "./fingerprint.js";
import type { Journal, Part } from "./journal/journal.js";

/** What went wrong with this circuit of its job, if anything. */
export function failureOf({ job, index }: Part): string | undefined {
  const { state, detail, circuits } = job.record;
  const cause = detail ? `: ${detail.replace(/[^.?!]$/, "$&.")}` : ".";
  if (state === "failed") return `Job ${job.title} failed${cause}`;
  if (state === "cancelled") return `Job ${job.title} was cancelled${cause}`;
  const result = job.results?.[index];
  if (!result || !("failure" in result)) return undefined;
  return `Circuit ${index + 1} of ${circuits.length} in job ${job.title} failed: ${result.failure}`;
}

/** The parts of an experiment that have brought their shots, or still may. */
export function liveParts(journal: Journal, { key }: Ask): Part[] {
  return journal.partsOf(key).filter((part) => part.job.record.state !== "refused" && !failureOf(part));
}

export function missingShots(journal: Journal, ask: Ask): number {
  return ask.shots - sum(liveParts(journal, ask).map(({ job }) => job.record.shots));
}

/** Undefined until all of the experiment's shots are in. */
export function storedOutcome(journal: Journal, ask: Ask): Outcome | undefined {
  const parts = liveParts(journal, ask);
  if (missingShots(journal, ask) > 0 || parts.some(({ job }) => job.pending)) return undefined;
  const entries = parts.flatMap(({ job, index }) => {
    const result = job.results?.[index];
    return result && "counts" in result ? inAskedOrder(result.counts, job.record.circuits[index].bits) : [];
  });
  const [{ job, index }] = parts;
  const { execution, readout } = job.record.circuits[index];
  const ids = new Set(parts.flatMap((part) => part.job.record.id ?? []));
  return {
    method: `${execution.simulated ? "simulated" : "measured"} on ${execution.device}`,
    counts: tally(entries),
    ...(readout && { readout }),
    execution: { ...execution, ...(ids.size > 0 && { jobId: [...ids].join(", ") }) },
  };
}
