import { largest } from "../arrays.js";
import { operation } from "../circuit/circuit.js";
import type { Observable } from "../circuit/observable.js";
import { edgesOf } from "../graph/indexed-graph.js";
import { type CoverInstance, VERTEX_COVERS, weightedDegrees } from "../problems/vertex-cover/instance.js";
import type { Mixer, Ramp } from "./mixer.js";

export const MIXER_ORDERS = ["degree", "input", "colour"] as const;
export type MixerOrder = (typeof MIXER_ORDERS)[number];

// `npm run bench:quality` judges the constants of this file, which were tuned on random graphs at p = 2.

/**
 * What the trained β is multiplied by. The state of lowest energy is close to one greedy cover, and its correlations
 * only repeat that cover; a larger β gives many good covers a share. One layer has nothing to undo, so it stops short.
 */
const BETA_STRETCH = { oneLayer: 0.6, deeper: 1.25 };

/**
 * The ramp for unequal weights: the share of the first rotation that the later layers undo, where training starts (γ
 * times the heaviest weight, then β), what the trained γ is multiplied by, and the largest β.
 */
const WEIGHTED_RAMP = { undone: 0.5, start: [3.2, 0.8], gammaStretch: 0.8, largestBeta: 1.25 };

/** One run can have circuits with weights and without, whose values of γ are further apart than this. */
const WARM_START_WITHIN = 1;

/** From the cover of all vertices, rotates each vertex where all its neighbours are in the cover. */
export function bitFlipMixer(order: MixerOrder): Mixer<CoverInstance> {
  return {
    name: "bitflip",
    keepsTo: VERTEX_COVERS,
    isLocal: order !== "colour",
    prepare: ({ labels }) => labels.map((_, v) => operation("x", [v])),
    layer(graph, beta) {
      const angles = [beta(2)];
      const vertices = graph.order ?? rotationOrder(graph, order);
      return vertices.map((v) => operation("rx", [v], angles, graph.neighbours[v]));
    },
    neverBothZero: edgesOf,
    starts: [
      [0.3, 0.8],
      [2.5, 0.9],
    ],
    // The rotations add up from layer to layer, so a deeper circuit starts with smaller ones.
    startingBetas: (falling) => falling.map((beta) => (3 * beta) / (falling.length + 1)),
    ramp: (linear, cost) => ({ ...rampFor(linear, cost), warmStartWithin: WARM_START_WITHIN }),
  };
}

/** A vertex with a loop must stay in the cover, so it is never rotated. */
function rotationOrder(graph: CoverInstance, order: MixerOrder): number[] {
  const looped = new Set(graph.loops);
  const vertices = [...graph.labels.keys()].filter((v) => !looped.has(v));
  if (order === "input") return vertices;
  const degrees = weightedDegrees(graph);
  vertices.sort((u, v) => degrees[u] - degrees[v]);
  return order === "colour" ? byColour(graph, vertices) : vertices;
}

/**
 * Each vertex in turn takes the lowest colour that no earlier neighbour has. Rotations of one colour commute, so a
 * light cone grows by at most one edge for each colour.
 */
function byColour({ neighbours }: CoverInstance, vertices: number[]): number[] {
  const colours = new Int32Array(neighbours.length).fill(-1);
  for (const v of vertices) {
    let colour = 0;
    while (neighbours[v].some((u) => colours[u] === colour)) colour++;
    colours[v] = colour;
  }
  return vertices.sort((u, v) => colours[u] - colours[v]);
}

function rampFor(linear: Ramp, { terms }: Observable): Ramp {
  const depth = linear.betas.length;
  const weights = terms.map(({ coefficient }) => 2 * Math.abs(coefficient));
  const heaviest = largest(weights);
  if (depth === 1 || weights.every((weight) => weight === heaviest))
    return { ...linear, stretch: [1, depth === 1 ? BETA_STRETCH.oneLayer : BETA_STRETCH.deeper] };
  // A linear ramp trains γ to 0, where the state knows nothing of weights. This one rotates forwards, applies the
  // cost once, and rotates back: a light vertex returns to the cover, while a heavy one, whose phase is near π, goes
  // further out. Past the largest β, that one would come round again.
  return {
    gammas: linear.gammas.map((_, layer) => (layer === 1 ? 1 / heaviest : 0)),
    betas: linear.betas.map((_, layer) => (layer === 0 ? 1 : -WEIGHTED_RAMP.undone / (depth - 1))),
    start: WEIGHTED_RAMP.start,
    stretch: [WEIGHTED_RAMP.gammaStretch, BETA_STRETCH.deeper],
    largestBeta: WEIGHTED_RAMP.largestBeta,
  };
}
