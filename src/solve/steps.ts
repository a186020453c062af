import type { Mitigation } from "../analysis/mitigation.js";
import type { Execution } from "../backend.js";
import type { Edge } from "../graph/indexed-graph.js";
import type { Reduction } from "../problems/vertex-cover/reductions.js";
import type { Rule } from "../problems/vertex-cover/rules.js";

export interface Angles {
  readonly gammas: readonly number[];
  readonly betas: readonly number[];
}

/** A vertex whose place follows another's: it is in the cover when `leader` is (`same`), or when it is not. */
export interface Link {
  readonly vertex: string;
  readonly leader: string;
  readonly same: boolean;
}

/** What a step does to the cover. Vertices are named by label. */
export interface Effect {
  /** Vertices that join the cover. */
  readonly cover: readonly string[];
  /** Vertices that stay out of it. So do those that no step names, which were left with no edge. */
  readonly excluded: readonly string[];
  readonly links?: readonly Link[];
}

/** The graph that a circuit was built for. */
export interface CircuitGraph {
  /** The vertex of each qubit. */
  readonly vertices: readonly string[];
  /** Pairs of qubits. */
  readonly edges: readonly Edge[];
  /** Absent if all are 1. In a window these are effective weights, which stand in for the rest of the graph. */
  readonly weights?: readonly number[];
  /** Windows only: entries on the first `interior` qubits could be chosen. */
  readonly interior?: number;
  /** Windows only: the qubits in the order of the bit-flip rotations. */
  readonly order?: readonly number[];
}

/** One run of a circuit. */
export interface Measured {
  readonly qubits: number;
  readonly angles: Angles;
  /** The expected cost. */
  readonly energy: number;
  /** How the backend got its values. */
  readonly method: string;
  /** The seed of the experiment, which identifies it in a run folder. */
  readonly seed: number;
  /** Absent if the values are exact. */
  readonly shots?: number;
  /** What was applied to the shots, if anything. It can be less than what was asked for. */
  readonly mitigation?: readonly Mitigation[];
  /** The fraction of shots that were covers, where the others were discarded. */
  readonly kept?: number;
  readonly execution?: Execution;
}

export interface Entry {
  /** One vertex for a ⟨Z⟩, two for a ⟨ZZ⟩. */
  readonly vertices: readonly string[];
  readonly value: number;
  /** The standard error, if the value comes from shots. */
  readonly error?: number;
  /** The estimate before mitigation, if there was any. */
  readonly raw?: { readonly value: number; readonly error: number };
}

/** QIRO acted on a correlation. */
export interface DecisionStep extends Effect, Measured {
  readonly kind: "decision";
  readonly rule: Rule;
  readonly entry: Entry;
  readonly graph: CircuitGraph;
}

/** RQAOA fixed a spin, or substituted one for another. */
export interface EliminationStep extends Effect, Measured {
  readonly kind: "elimination";
  readonly rule: "fix" | "substitute";
  readonly entry: Entry;
}

/** QAOA read its answer from the shots. */
export interface SampleStep extends Effect, Measured {
  readonly kind: "sample";
  readonly rule: "most-frequent";
  /** How many of the shots gave this answer. */
  readonly count: number;
  readonly graph: CircuitGraph;
}

/** A classical rule that loses nothing. No circuit had a part in it. */
export interface ReductionStep extends Effect {
  readonly kind: "reduction";
  readonly rule: "loop" | Reduction["rule"] | "enumeration";
}

/** Earlier steps were taken back, and one of their decisions reversed. The steps that follow decide the rest. */
export interface BacktrackStep extends Effect {
  readonly kind: "backtrack";
  readonly rule: "reverse";
  /** The vertices that are undecided again. */
  readonly reopened: readonly string[];
}

export type Step = DecisionStep | EliminationStep | SampleStep | ReductionStep | BacktrackStep;

/** Where a vertex ended up, and the step that put it there. */
export interface Placement {
  readonly inCover: boolean;
  readonly step: Step;
}

/** Plays the steps through. A vertex without a placement is outside the cover. */
export function replaySteps(steps: readonly Step[]): Map<string, Placement> {
  const placements = new Map<string, Placement>();
  const pending: { link: Link; step: Step }[] = [];
  // Latest first, because a leader may itself have been linked since.
  const resolveLinks = (): void => {
    for (const { link, step } of pending.splice(0).reverse()) {
      const leaderInCover = placements.get(link.leader)?.inCover ?? false;
      placements.set(link.vertex, { inCover: leaderInCover === link.same, step });
    }
  };
  for (const step of steps) {
    if (step.kind === "backtrack") {
      resolveLinks();
      for (const vertex of step.reopened) placements.delete(vertex);
    }
    for (const vertex of step.cover) placements.set(vertex, { inCover: true, step });
    for (const vertex of step.excluded) placements.set(vertex, { inCover: false, step });
    for (const link of step.links ?? []) pending.push({ link, step });
  }
  resolveLinks();
  return placements;
}
