import { range } from "../arrays.js";
import { type Angle, parameterAngle } from "../circuit/angle.js";
import { type Circuit, type Operation, operation } from "../circuit/circuit.js";
import type { Observable } from "../circuit/observable.js";
import { edgesOf, type IndexedGraph } from "../graph/indexed-graph.js";
import { coverCost, defaultPenalty } from "../problems/vertex-cover/cost.js";
import { weightedDegrees } from "../problems/vertex-cover/rules.js";

export const MIXERS = ["bitflip", "x"] as const;
export type Mixer = (typeof MIXERS)[number];

export const MIXER_ORDERS = ["degree", "input"] as const;
export type MixerOrder = (typeof MIXER_ORDERS)[number];

export const DEFAULT_DEPTH = 2;
export const MAX_DEPTH = 1000;

export interface AnsatzOptions {
  /** Default `bitflip`. */
  readonly mixer?: Mixer;
  /** The number of layers, p. Default 2. */
  readonly depth?: number;
  /** The order of the bit-flip mixer's rotations: ascending (weighted) `degree`, the default, or `input`. */
  readonly mixerOrder?: MixerOrder;
  /** The X mixer's cost of an uncovered edge. Default: twice the largest vertex weight. */
  readonly penalty?: number;
}

export interface Ansatz {
  /** Its parameters are `gamma_1` to `gamma_p`, then `beta_1` to `beta_p`. Result bit i is vertex i. */
  readonly circuit: Circuit;
  readonly cost: Observable;
}

/** `rotationOrder` lists the vertices for the bit-flip mixer, in place of `mixerOrder`. */
export function buildAnsatz(
  graph: IndexedGraph,
  options: AnsatzOptions = {},
  rotationOrder?: readonly number[],
): Ansatz {
  const { mixer = "bitflip", depth = DEFAULT_DEPTH, mixerOrder = "degree" } = options;
  const qubitCount = graph.labels.length;
  if (mixer === "x") {
    return xMixerAnsatz(qubitCount, coverCost(graph, options.penalty ?? defaultPenalty(graph)), depth);
  }
  const cost = coverCost(graph, 0);
  const order = rotationOrder ?? bitFlipOrder(graph, mixerOrder);
  const circuit = alternate(qubitCount, cost, depth, "x", (angle) =>
    order.map((v) => operation("rx", [v], [angle], graph.neighbours[v])),
  );
  return { circuit: { ...circuit, neverBothZero: edgesOf(graph) }, cost };
}

/** Plain QAOA for any cost of Z and ZZ terms. */
export function xMixerAnsatz(qubitCount: number, cost: Observable, depth: number): Ansatz {
  const mixerLayer = (angle: Angle): Operation[] =>
    range(qubitCount).map((v) => operation("rx", [v], [angle]));
  return { circuit: alternate(qubitCount, cost, depth, "h", mixerLayer), cost };
}

function alternate(
  qubitCount: number,
  cost: Observable,
  depth: number,
  start: "x" | "h",
  mixerLayer: (angle: Angle) => Operation[],
): Circuit {
  const qubits = range(qubitCount);
  const layers = range(depth);
  return {
    qubitCount,
    parameters: ["gamma", "beta"].flatMap((name) => layers.map((layer) => `${name}_${layer + 1}`)),
    operations: qubits
      .map((qubit) => operation(start, [qubit]))
      .concat(...layers.map((l) => costLayer(cost, l).concat(mixerLayer(parameterAngle(depth + l, 2))))),
    measurements: qubits,
  };
}

/** exp(−iγC), up to a global phase. */
function costLayer(cost: Observable, gamma: number): Operation[] {
  return cost.terms.map(({ bits, coefficient }) =>
    operation(bits.length === 1 ? "rz" : "rzz", bits, [parameterAngle(gamma, 2 * coefficient)]),
  );
}

/** A vertex with a loop must stay in the cover, so it is never rotated. */
function bitFlipOrder(graph: IndexedGraph, order: MixerOrder): number[] {
  const looped = new Set(graph.loops);
  const vertices = range(graph.labels.length).filter((v) => !looped.has(v));
  if (order === "input") return vertices;
  const degrees = weightedDegrees(graph);
  return vertices.sort((u, v) => degrees[u] - degrees[v]);
}
