import { range } from "../arrays.js";
import { type Angle, parameterAngle } from "../circuit/angle.js";
import { type Circuit, type Operation, operation } from "../circuit/circuit.js";
import type { Observable } from "../circuit/observable.js";
import { coverCost, defaultPenalty } from "../cover/cost.js";
import { edgesOf, type IndexedGraph } from "../graph/indexed-graph.js";

export const MIXERS = ["bitflip", "x"] as const;
export type Mixer = (typeof MIXERS)[number];

export const MIXER_ORDERS = ["degree", "input"] as const;
export type MixerOrder = (typeof MIXER_ORDERS)[number];

export const DEFAULT_DEPTH = 2;

export interface AnsatzOptions {
  /** Default `bitflip`. */
  readonly mixer?: Mixer;
  /** The number of layers, p. Default 2. */
  readonly depth?: number;
  /** The order of the bit-flip mixer's rotations: ascending `degree` (default) or the `input` vertex order. */
  readonly mixerOrder?: MixerOrder;
  /** The X mixer's cost of an uncovered edge. Default: twice the largest vertex weight. */
  readonly penalty?: number;
}

export interface Ansatz {
  /** Its parameters are `gamma_1` to `gamma_p`, then `beta_1` to `beta_p`. Result bit i is vertex i. */
  readonly circuit: Circuit;
  readonly cost: Observable;
}

export function buildAnsatz(graph: IndexedGraph, options: AnsatzOptions = {}): Ansatz {
  const { mixer = "bitflip", depth = DEFAULT_DEPTH, mixerOrder = "degree" } = options;
  const bitFlip = mixer === "bitflip";
  const cost = coverCost(graph, bitFlip ? 0 : (options.penalty ?? defaultPenalty(graph)));
  const qubits = range(graph.labels.length);
  const mixed = bitFlip ? bitFlipOrder(graph, mixerOrder) : qubits;
  const mixerLayer = (angle: Angle): Operation[] =>
    mixed.map((v) => operation("rx", [v], [angle], bitFlip ? graph.neighbours[v] : []));
  const layers = range(depth);
  const circuit: Circuit = {
    qubitCount: qubits.length,
    parameters: ["gamma", "beta"].flatMap((name) => layers.map((layer) => `${name}_${layer + 1}`)),
    operations: [
      ...qubits.map((qubit) => operation(bitFlip ? "x" : "h", [qubit])),
      ...layers.flatMap((layer) => [
        ...costLayer(cost, layer),
        ...mixerLayer(parameterAngle(depth + layer, 2)),
      ]),
    ],
    measurements: qubits,
    ...(bitFlip && { neverBothZero: edgesOf(graph) }),
  };
  return { circuit, cost };
}

/** exp(−iγC), up to a global phase. */
function costLayer(cost: Observable, gamma: number): Operation[] {
  return cost.terms.map(({ bits, coefficient }) =>
    operation(bits.length === 1 ? "rz" : "rzz", bits, [parameterAngle(gamma, 2 * coefficient)]),
  );
}

/** A vertex with a loop must stay in the cover, so it is never rotated. */
function bitFlipOrder({ neighbours, loops }: IndexedGraph, order: MixerOrder): number[] {
  const looped = new Set(loops);
  const vertices = range(neighbours.length).filter((v) => !looped.has(v));
  return order === "degree" ? vertices.sort((u, v) => neighbours[u].length - neighbours[v].length) : vertices;
}
