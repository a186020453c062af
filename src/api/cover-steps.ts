// The steps of a vertex cover, whose JSON speaks of covers and vertices where the driver speaks of bits and variables.

import { type CircuitGraph, toCircuitGraph } from "../graph/circuit-graph.js";
import type { MitigationNames } from "../options/names.js";
import type { CoverInstance } from "../problems/vertex-cover/instance.js";
import type { CoverReduction } from "../problems/vertex-cover/reductions.js";
import type { CoverRule } from "../problems/vertex-cover/rules.js";
import type { Recorded } from "../solve/run.js";
import type { Entry, Measured, SolverStep } from "../solve/steps.js";

/** What a step does to the cover. Vertices are named by label. */
interface CoverEffect {
  /** Vertices that join the cover. */
  readonly cover: readonly string[];
  /** Vertices that stay out of it. So do those that no step names, which were left with no edge. */
  readonly excluded: readonly string[];
  /** `vertex` is in the cover when `leader` is (`same`), or when it is not. */
  readonly links?: readonly { readonly vertex: string; readonly leader: string; readonly same: boolean }[];
}

export interface MeasuredAs<Own extends string> extends Measured {
  readonly mitigation?: readonly MitigationNames<Own>[];
}

/** QIRO acted on a correlation. */
export interface DecisionStep<Own extends string = never> extends CoverEffect, MeasuredAs<Own> {
  readonly kind: "decision";
  readonly rule: CoverRule | Own;
  readonly entry: Entry;
  readonly graph: CircuitGraph;
}

/** RQAOA fixed a spin, or substituted one for another. */
interface EliminationStep<Own extends string> extends CoverEffect, MeasuredAs<Own> {
  readonly kind: "elimination";
  readonly rule: "fix" | "substitute";
  readonly entry: Entry;
}

/** QAOA read its answer from the shots, of which `count` gave it. */
interface SampleStep<Own extends string> extends CoverEffect, MeasuredAs<Own> {
  readonly kind: "sample";
  readonly rule: "most-frequent";
  readonly count: number;
  readonly graph: CircuitGraph;
}

/** A classical rule that loses nothing. No circuit had a part in it. */
interface ReductionStep extends CoverEffect {
  readonly kind: "reduction";
  readonly rule: "loop" | CoverReduction | "enumeration";
}

/** The `reopened` vertices are undecided again, and one decision is reversed. The steps that follow decide the rest. */
interface BacktrackStep extends CoverEffect {
  readonly kind: "backtrack";
  readonly rule: "reverse";
  readonly reopened: readonly string[];
}

export type Step<Own extends string = never> =
  DecisionStep<Own> | EliminationStep<Own> | SampleStep<Own> | ReductionStep | BacktrackStep;

export function toCoverStep({ step, instance }: Recorded): Step<string> {
  const { ones, zeros, links, ...rest } = step;
  return {
    ...rest,
    cover: ones,
    excluded: zeros,
    ...(links && { links: links.map(({ variable, ...link }) => ({ vertex: variable, ...link })) }),
    ...(instance && { graph: toCircuitGraph(instance as CoverInstance) }),
  } as Step<string>;
}

/** Any problem's step in the driver's form. */
export function toSolverStep(step: Step<string> | SolverStep): SolverStep {
  if (!("cover" in step)) return step;
  const { cover, excluded, links, ...rest } = step;
  return {
    ...rest,
    ones: cover,
    zeros: excluded,
    links: links?.map(({ vertex, ...link }) => ({ variable: vertex, ...link })),
  };
}
