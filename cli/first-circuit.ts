import type { ShownCircuit } from "../report/compare/findings.js";
import type { StepListener } from "../src/api/solve.js";
import { experimentOf } from "../src/compare/past-runs.js";
import { isMeasured } from "../src/solve/steps.js";

/** Listens to a run's steps, and keeps the first circuit for the report to draw. */
export class FirstCircuit {
  shown?: ShownCircuit;
  private steps = 0;

  keep: StepListener = (_, recorded, parts) => {
    this.steps++;
    const { step, instance, reduced } = recorded;
    if (this.shown || !isMeasured(step)) return;
    const circuit = (reduced ?? experimentOf(recorded, parts))?.circuit;
    this.shown = circuit && {
      circuit,
      values: [...step.angles.gammas, ...step.angles.betas],
      labels: step.cone ?? (reduced ?? instance)?.labels,
      step: step.kind === "sample" ? undefined : this.steps,
    };
  };
}
