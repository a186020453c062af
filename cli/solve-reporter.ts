import { basename } from "node:path";
import type { Page } from "../report/html/page.js";
import { type StepValues, solvePage } from "../report/html/solve-report.js";
import { hasShots } from "../src/analysis/estimates.js";
import { type AnyResult, onesOf } from "../src/api/results.js";
import type { StepListener } from "../src/api/solve.js";
import {
  comparePastSteps,
  coneOf,
  experimentOf,
  overRun,
  type PastExperiment,
  type PastStep,
} from "../src/compare/past-runs.js";
import { measuringBackend } from "../src/options/dephased.js";
import { problemOf } from "../src/options/settings.js";
import type { Parts } from "../src/options/setup.js";
import { graphOf } from "../src/problems/graph-of.js";
import type { Instance } from "../src/problems/problem.js";
import { circuitOf } from "../src/solve/circuits.js";
import { isMeasured } from "../src/solve/steps.js";
import { inputName } from "./files.js";
import { FirstCircuit } from "./first-circuit.js";
import type { SolverOptions } from "./options/solver.js";
import { provenanceOf } from "./runs/argv.js";
import type { Session } from "./runs/session.js";

/** A report compares this many circuits with exact values, which bounds its time and the shots held for it. */
const MAX_COMPARED_CIRCUITS = 100;
const HEATMAP_STEPS = 2;

interface Solved {
  readonly file: string;
  readonly instance: Instance;
  readonly options: SolverOptions;
  readonly result: AnyResult;
}

/** Gathers from a run's steps what its report shows and its result does not hold. */
export class SolveReporter {
  private readonly steps: PastStep[] = [];
  private readonly sampled = new Map<number, PastExperiment>();
  private readonly exactValues: StepValues[] = [];
  private readonly first = new FirstCircuit();
  private parts?: Parts;

  constructor(private readonly session: Session) {}

  keep: StepListener = (listed, recorded, parts) => {
    this.first.keep(listed, recorded, parts);
    const { step, instance, outcome } = recorded;
    const expectations = outcome?.expectations;
    const experiment =
      hasShots(outcome) && this.sampled.size < MAX_COMPARED_CIRCUITS
        ? experimentOf(recorded, parts)
        : undefined;
    if (experiment && outcome)
      this.sampled.set(experiment.seed, { ...experiment, backend: this.session.backend.name, outcome });
    this.parts = parts;
    this.steps.push(
      isMeasured(step) && this.sampled.has(step.seed)
        ? { instance, seed: step.seed, cone: coneOf(step) }
        : {},
    );
    if (!instance || recorded.circuit || !expectations || this.exactValues.length === HEATMAP_STEPS) return;
    const { observables } = circuitOf(instance, parts);
    const entries = observables.map((bits, k) => ({
      vertices: bits.map((v) => instance.labels[v]),
      value: expectations[k],
    }));
    this.exactValues.push({ step: this.steps.length, isWindow: instance.interior !== undefined, entries });
  };

  async page({ file, instance, options, result }: Solved): Promise<Page> {
    const { context, trainer, runDir, targetOf } = this.session;
    const { mitigate, seed } = result.settings;
    const runs = [...this.sampled.values()];
    const { parts } = this;
    // A dephased run is held to its own exact values, or the missing interference would pass for noise.
    const exact = parts && measuringBackend(trainer, { settings: result.settings, mixer: parts.mixer });
    const steps = exact
      ? await comparePastSteps(this.steps, runs, { ...context, ...parts, exact, mitigate })
      : [];
    const estimated = steps
      .filter(({ cone }) => !cone)
      .slice(0, HEATMAP_STEPS)
      .map(({ step, graph, backends }) => ({
        step,
        isWindow: graph.interior !== undefined,
        entries: backends[0].correlations,
      }));
    return solvePage(result, {
      source: basename(inputName(file)),
      graph: graphOf(problemOf(options), instance),
      values: [...this.exactValues, ...estimated],
      comparison: overRun(steps, onesOf(result)),
      provenance: provenanceOf(context.argv, seed, runDir),
      targetOf,
      diagram: this.first.shown,
    });
  }
}
