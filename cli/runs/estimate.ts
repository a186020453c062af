import { type CostEstimate, estimateCost } from "../../backends/sampling/estimate-cost.js";
import type { Budget } from "../../backends/sampling/spending.js";
import { table } from "../../report/text/table.js";
import { sum } from "../../src/arrays.js";
import { counted, duration } from "../../src/text/printable.js";
import type { Printout } from "../context.js";
import type { Session, Work } from "./session.js";

/** Does the command's work on stand-ins for its backends, and keeps nothing of it. */
export function rehearse(session: Session, work: Work): Promise<CostEstimate> {
  const { context, backends, trainer } = session;
  const { signal, onProgress, onWarning } = context;
  const ignore = async (): Promise<void> => {};
  const quiet: Session["context"] = {
    ...{ ...context, writeOutput: ignore, note: ignore, onWarning: ignore },
    onProgress: (progress) => onProgress({ ...progress, message: `Estimating: ${progress.message}` }),
  };
  return estimateCost(
    (standIns) =>
      work({
        ...session,
        ...standIns,
        backend: standIns.backends[0],
        rehearsal: true,
        record: ignore,
        context: quiet,
      }),
    { backends, trainer, signal, onProgress, onWarning },
  );
}

function budgetNotes({ backends, spent }: CostEstimate, { maxJobs, maxShots }: Budget): string[] {
  return [["jobs", maxJobs] as const, ["shots", maxShots] as const].flatMap(([unit, limit = Infinity]) => {
    const needed = sum([spent, ...backends.filter(({ remote }) => remote)].map((totals) => totals[unit]));
    return needed > limit ? `--max-${unit} ${limit} would stop the run early: it needs about ${needed}.` : [];
  });
}

function row(estimate: CostEstimate["backends"][number]): string[] {
  const { backend, device, paid, price, jobs, circuits, shots, gates, twoQubitGates, estimatedSeconds } =
    estimate;
  return [
    device ?? backend,
    ...[jobs, circuits, shots, gates, twoQubitGates].map((count) => count.toLocaleString("en-US")),
    estimatedSeconds === null ? "-" : duration(estimatedSeconds),
    price ? `${price.amount.toFixed(2)} ${price.unit}` : paid ? "not quoted" : "free",
  ];
}

export function estimateText(estimate: CostEstimate, budget: Budget): string {
  const { backends, spent, guessed } = estimate;
  const header = ["Backend", "Jobs", "Circuits", "Shots", "Gates", "Two-qubit gates", "QPU time", "Price"];
  return [
    backends.length > 0 ? table(header, backends.map(row)) : "This run has no jobs to count.",
    ...(spent.jobs > 0
      ? [`Sent already: ${counted(spent.jobs, "job")}, ${counted(spent.shots, "shot")}.`]
      : []),
    ...new Set(backends.flatMap(({ price }) => price?.note ?? [])),
    ...(backends.some(({ jobs }) => jobs > 1)
      ? [
          "Where a step depends on earlier results, the real run can differ; --max-jobs and --max-shots cap it.",
        ]
      : []),
    ...(guessed
      ? [
          "Some circuits were too large to simulate, so the number of steps is a guess, of about one for each variable.",
        ]
      : []),
    ...budgetNotes(estimate, budget),
  ].join("\n");
}

export function estimatePrintout(estimate: CostEstimate, budget: Budget): Printout {
  return {
    text: () => `${estimateText(estimate, budget)}\nDry run: nothing was submitted.`,
    json: () => ({ dryRun: true, ...estimate }),
  };
}
