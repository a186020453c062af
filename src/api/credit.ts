import type { SolveOptions } from "../options/options.js";
import { isMeasured, replaySteps, type SolverStep } from "../solve/steps.js";
import type { WorkOptions } from "../work.js";
import { type AnyResult, isCoverResult, solverSteps, variablesOf } from "./results.js";

/** How many variables exact reductions placed, or RQAOA's enumeration. A loop leaves no choice, so it is not one. */
export function reducedVariables(result: AnyResult): number {
  const placements = [...replaySteps(solverSteps(result)).values()];
  return placements.filter(({ step }) => step.kind === "reduction" && step.rule !== "loop").length;
}

export const isImprovedByBacktracking = ({ steps }: AnyResult): boolean =>
  steps.some(({ kind }) => kind === "backtrack");

/** Whoever asks for a device, which is any backend that has no exact values, is told what did the work in its place. */
export function warnOfClassicalWork(
  result: AnyResult,
  { backend, onWarning }: Pick<SolveOptions, "backend" | "onWarning">,
): void {
  const warning = backend.landscape || result.settings.randomCorrelations ? undefined : describeHelp(result);
  if (warning) onWarning?.(warning);
}

function describeHelp(result: AnyResult): string | undefined {
  const { backend, circuits, windowed, reduced, settings, decidedBy } = result;
  const byReductions = reducedVariables(result);
  const cause =
    reduced && settings.reductions === undefined
      ? " Reductions came on because the whole graph's circuit does not fit, or would be mostly noise; --no-reductions keeps them off."
      : "";
  if (circuits === 0) {
    const rule = settings.algorithm === "rqaoa" ? "enumeration, below --cutoff," : "rules";
    return `No circuit ran on ${backend}: classical ${rule} gave the whole answer, which says nothing about the device.${cause}`;
  }
  const helpers = [
    byReductions > 0 &&
      `${settings.algorithm === "rqaoa" ? "classical enumeration" : "exact reductions"} placed ${byReductions} of the ${variablesOf(result)} ${isCoverResult(result) ? "vertices" : "variables"}`,
    windowed &&
      `circuits ran only on windows, which classical ${isCoverResult(result) ? "belief propagation chose and weighted" : "rules chose"}`,
    isImprovedByBacktracking(result) && "backtracking reversed decisions",
  ].filter(Boolean);
  if (helpers.length === 0) return undefined;
  return `The answer is not ${backend}'s alone: ${helpers.join(", and ")}. Its correlations placed ${decidedBy.correlations}.${cause}`;
}

/** A layer at a smaller β changes a correlation by less than a thousandth. */
const IDLE_BETA = 0.01;

/** A start state that a user's code prepared can be the answer already. */
export function warnOfIdleMixer(
  steps: readonly SolverStep[],
  mixer: string,
  { onWarning }: WorkOptions,
): void {
  const measured = steps.filter(isMeasured).filter(({ angles }) => angles.betas.length > 0);
  const idle = measured.filter(({ angles }) => angles.betas.every((beta) => Math.abs(beta) < IDLE_BETA));
  if (idle.length === 0) return;
  onWarning?.(
    `In ${idle.length} of ${measured.length} steps every β was about 0, so the values came from the start state of the mixer ${mixer} and not from its layers.`,
  );
}
