import type { Quote } from "../../backends/sampling/provider.js";
import { type Budget, type Spending, totalSpending } from "../../backends/sampling/spending.js";
import { table } from "../../report/text/table.js";
import { sum } from "../../src/arrays.js";
import { counted, duration } from "../../src/text/printable.js";
import type { Printout } from "../context.js";
import type { BackendEstimate, Estimate } from "./rehearsal.js";

const spendingOf = ({ jobs }: BackendEstimate): Spending =>
  totalSpending(jobs.map(({ spending }) => spending));

/** Undefined unless every job has one. */
function priceOf({ jobs }: BackendEstimate): Quote | undefined {
  const quotes = jobs.flatMap(({ quote }) => quote ?? []);
  if (quotes.length === 0 || quotes.length < jobs.length) return undefined;
  return { ...quotes[0], amount: sum(quotes.map(({ amount }) => amount)) };
}

function budgetNotes({ backends, spent }: Estimate, { maxJobs, maxShots }: Budget): string[] {
  const needed = totalSpending([spent, ...backends.filter(({ remote }) => remote).map(spendingOf)]);
  const limits = [["jobs", maxJobs] as const, ["shots", maxShots] as const];
  return limits
    .filter(([unit, limit = Infinity]) => needed[unit] > limit)
    .map(
      ([unit, limit]) => `--max-${unit} ${limit} would stop the run early: it needs about ${needed[unit]}.`,
    );
}

function row(estimate: BackendEstimate): string[] {
  const { backend, device } = estimate;
  const { jobs, circuits, shots, gates, twoQubitGates, seconds } = spendingOf(estimate);
  const price = priceOf(estimate);
  return [
    device?.name ?? backend,
    ...[jobs, circuits, shots, gates, twoQubitGates].map((count) => count.toLocaleString("en-US")),
    seconds === undefined ? "-" : duration(seconds),
    price ? `${price.amount.toFixed(2)} ${price.unit}` : device?.paid ? "not quoted" : "free",
  ];
}

export function estimateText(estimate: Estimate, budget: Budget): string {
  const { backends, spent, guessed } = estimate;
  const header = ["Backend", "Jobs", "Circuits", "Shots", "Gates", "Two-qubit gates", "QPU time", "Price"];
  return [
    backends.length > 0 ? table(header, backends.map(row)) : "This run has no jobs to count.",
    ...(spent.jobs > 0
      ? [`Sent already: ${counted(spent.jobs, "job")}, ${counted(spent.shots, "shot")}.`]
      : []),
    ...new Set(backends.flatMap((each) => priceOf(each)?.note ?? [])),
    ...(backends.some(({ jobs }) => jobs.length > 1)
      ? [
          "Where a step depends on earlier results, the real run can differ; --max-jobs and --max-shots cap it.",
        ]
      : []),
    ...(guessed
      ? ["Some circuits were too large to simulate, so the number of steps is a guess on the high side."]
      : []),
    ...budgetNotes(estimate, budget),
  ].join("\n");
}

export function estimatePrintout(estimate: Estimate, budget: Budget): Printout {
  const figures = ({ seconds, ...counts }: Spending) => ({ ...counts, estimatedSeconds: seconds ?? null });
  return {
    text: () => `${estimateText(estimate, budget)}\nDry run: nothing was submitted.`,
    json: () => ({
      dryRun: true,
      ...figures(totalSpending(estimate.backends.map(spendingOf))),
      guessed: estimate.guessed,
      backends: estimate.backends.map((each) => ({
        backend: each.backend,
        device: each.device?.name ?? null,
        paid: each.device?.paid ?? false,
        ...figures(spendingOf(each)),
        price: priceOf(each) ?? null,
      })),
    }),
  };
}
