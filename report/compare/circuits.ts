import { groupBy } from "../../src/arrays.js";
import type { Execution } from "../../src/backend.js";
import type {
  BackendComparison,
  Comparison,
  RunComparison,
  StepComparison,
} from "../../src/compare/comparison.js";

export type StepOnBackend = readonly [StepComparison, BackendComparison];

/** Each step, with what the named backend made of it. */
export function stepsOn({ steps }: RunComparison, name: string): StepOnBackend[] {
  return steps.flatMap((step) =>
    step.backends.filter(({ backend }) => backend === name).map((each): StepOnBackend => [step, each]),
  );
}

/** Groups the steps that rest on the same shots. They differ only in their labels. */
export function distinctCircuits<Use extends readonly [Pick<Comparison, "graph">, BackendComparison]>(
  uses: readonly Use[],
): Use[][] {
  const keyOf = ([{ graph }, { correlations, execution }]: Use): string =>
    JSON.stringify([
      graph.edges,
      execution?.jobId,
      execution?.measuredQubits,
      correlations.map(({ vertices, exact, value }) => [vertices.length, exact, value]),
    ]);
  return [...groupBy(uses, keyOf).values()];
}

export const qubitsUsed = (executions: readonly Execution[]): number[] =>
  [...new Set(executions.flatMap(({ deviceQubits }) => deviceQubits))].sort((a, b) => a - b);

export const isOnCones = ({ steps }: RunComparison): boolean =>
  steps.length > 0 && steps.every(({ cone }) => cone);

/** One backend's part of the run, with a light cone there once however many steps used it. */
export function circuitsOn(run: RunComparison, name: string): StepOnBackend[] {
  const steps = stepsOn(run, name);
  return isOnCones(run) ? distinctCircuits(steps).map(([first]) => first) : steps;
}
