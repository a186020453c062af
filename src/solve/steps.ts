import type { Mitigation } from "../analysis/mitigation.js";
import type { Execution } from "../backend.js";
import type { Angles } from "../mixers/ansatz.js";
import type { Bit, Link, Move } from "../problems/problem.js";
import { TIE_TOLERANCE } from "./strongest-correlation.js";

/** What a step does to the answer. Variables are named by label, and one that no step names is 0. */
export interface Effect {
  readonly rule: string;
  readonly ones: readonly string[];
  readonly zeros: readonly string[];
  readonly links?: readonly Link<string>[];
}

/** One run of a circuit. */
export interface Measured {
  readonly qubits: number;
  readonly angles: Angles;
  /** If the circuit was a light cone, the variable on each of its qubits. */
  readonly cone?: readonly string[];
  /** The expected cost; of a light cone, only its entry's term. */
  readonly energy: number;
  /** How the backend got its values. */
  readonly method: string;
  /** The seed of the experiment, which identifies it in a run folder. */
  readonly seed: number;
  /** Absent if the values are exact. */
  readonly shots?: number;
  /** What was applied to the shots, if anything. It can be less than what was asked for. */
  readonly mitigation?: readonly Mitigation[];
  /** The fraction of shots that post-selection kept. */
  readonly kept?: number;
  /** Each value was post-selected on its light cone alone, and `kept` is a mean over the values. */
  readonly postselectedLocally?: true;
  /** A bound on the root mean square of the error that the noisy simulator's truncation adds. The errors include it. */
  readonly truncation?: number;
  readonly execution?: Execution;
}

export interface Entry {
  /** One variable for a ⟨Z⟩, two for a ⟨ZZ⟩. */
  readonly vertices: readonly string[];
  readonly value: number;
  /** The standard error, if the value comes from shots. */
  readonly error?: number;
  /** The estimate before mitigation, if there was any. */
  readonly raw?: { readonly value: number; readonly error: number };
}

/** QIRO (`decision`) or RQAOA (`elimination`) acted on a correlation. */
export interface CorrelationStep extends Effect, Measured {
  readonly kind: "decision" | "elimination";
  readonly entry: Entry;
}

/** QAOA read its answer from the shots. */
export interface SampleStep extends Effect, Measured {
  readonly kind: "sample";
  /** How many of the shots gave this answer. */
  readonly count: number;
}

/** A classical rule that loses nothing. No circuit had a part in it. */
export interface ReductionStep extends Effect {
  readonly kind: "reduction";
}

/** Earlier steps were taken back, and one of their decisions reversed. The steps that follow decide the rest. */
export interface BacktrackStep extends Effect {
  readonly kind: "backtrack";
  /** The variables that are undecided again. */
  readonly reopened: readonly string[];
  /** If given, only the run's first `keeps` steps still hold. Otherwise all other variables keep their values. */
  readonly keeps?: number;
}

export type SolverStep = CorrelationStep | SampleStep | ReductionStep | BacktrackStep;

export const isMeasured = (step: SolverStep): step is CorrelationStep | SampleStep => "qubits" in step;

/** A correlation of 0 says nothing, so a move that rests on one is a tie broken by rule. */
export const isByCircuit = (step: SolverStep): boolean =>
  isMeasured(step) && (step.kind === "sample" || Math.abs(step.entry.value) > TIE_TOLERANCE);

/** The move with its variables renamed or renumbered. */
export function mapMove<From, To>(
  { rule, ones = [], zeros = [], links = [] }: Move<From>,
  map: (variable: From) => To,
): { rule: string; ones: To[]; zeros: To[]; links?: Link<To>[] } {
  const linked = links.map(({ variable, leader, same }) => ({
    variable: map(variable),
    leader: map(leader),
    same,
  }));
  return { rule, ones: ones.map(map), zeros: zeros.map(map), ...(links.length > 0 && { links: linked }) };
}

export const effectOf = (move: Move, labels: readonly string[]): Effect => mapMove(move, (v) => labels[v]);

/** The value that a variable ended up with, and the step that gave it. */
export interface Placement {
  readonly bit: Bit;
  readonly step: SolverStep;
}

/** Plays the steps through. The answer comes from this and from nothing else. */
export function replaySteps(steps: readonly SolverStep[]): Map<string, Placement> {
  const placements = new Map<string, Placement>();
  const pending: { link: Link<string>; step: SolverStep }[] = [];
  // Latest first, because a leader may itself have been linked since.
  const resolveLinks = (): void => {
    for (const { link, step } of pending.splice(0).reverse()) {
      const leaderIsOne = placements.get(link.leader)?.bit === 1;
      placements.set(link.variable, { bit: leaderIsOne === link.same ? 1 : 0, step });
    }
  };
  for (const step of stepsInForce(steps)) {
    if (step.kind === "backtrack" && step.keeps === undefined) {
      resolveLinks();
      for (const label of step.reopened) placements.delete(label);
    }
    for (const label of step.ones) placements.set(label, { bit: 1, step });
    for (const label of step.zeros) placements.set(label, { bit: 0, step });
    for (const link of step.links ?? []) pending.push({ link, step });
  }
  resolveLinks();
  return placements;
}

function stepsInForce(steps: readonly SolverStep[]): readonly SolverStep[] {
  const last = steps.findLastIndex((step) => "keeps" in step);
  return last < 0 ? steps : [...steps.slice(0, (steps[last] as BacktrackStep).keeps), ...steps.slice(last)];
}

export function answerOf(labels: readonly string[], steps: readonly SolverStep[]): Bit[] {
  const placements = replaySteps(steps);
  return labels.map((label) => placements.get(label)?.bit ?? 0);
}

/** How many variables measured values placed, and how many did anything else. */
export function decidedByOf(
  variables: number,
  steps: readonly SolverStep[],
): { correlations: number; classical: number } {
  const correlations = [...replaySteps(steps).values()].filter(({ step }) => isByCircuit(step)).length;
  return { correlations, classical: variables - correlations };
}
