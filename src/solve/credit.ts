import type { SolveOptions } from "../options/options.js";
import type { SolveResult } from "./result.js";
import { replaySteps } from "./steps.js";

/** How many vertices exact reductions placed, or RQAOA's enumeration. A loop leaves no choice, so it is not one. */
export function reducedVertices({ steps }: Pick<SolveResult, "steps">): number {
  const placements = [...replaySteps(steps).values()];
  return placements.filter(({ step }) => step.kind === "reduction" && step.rule !== "loop").length;
}

export const isImprovedByBacktracking = ({ steps }: SolveResult): boolean =>
  steps.some(({ kind }) => kind === "backtrack");

/** Whoever asks for a device, which is any backend that has no exact values, is told what did the work in its place. */
export function warnOfClassicalWork(
  result: SolveResult,
  { backend, onWarning }: Pick<SolveOptions, "backend" | "onWarning">,
): void {
  const warning = backend.landscape || result.settings.randomCorrelations ? undefined : describeHelp(result);
  if (warning) onWarning?.(warning);
}

function describeHelp(result: SolveResult): string | undefined {
  const { backend, circuits, windowed, reduced, settings, graph, decidedBy } = result;
  const byReductions = reducedVertices(result);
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
      `${reduced ? "exact reductions" : "classical enumeration"} placed ${byReductions} of the ${graph.vertices} vertices`,
    windowed && "circuits ran only on windows, which classical belief propagation chose and weighted",
    isImprovedByBacktracking(result) && "backtracking reversed decisions",
  ].filter(Boolean);
  if (helpers.length === 0) return undefined;
  return `The answer is not ${backend}'s alone: ${helpers.join(", and ")}. Its correlations placed ${decidedBy.correlations}.${cause}`;
}
