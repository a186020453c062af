import { largest, range, sum } from "../arrays.js";
import type { CircuitSettings } from "../options/options.js";
import { deriveSeed, Random } from "../random.js";
import type { Ansatz, Mixer } from "../solve/ansatz.js";
import { dot } from "./optimisers/simplex.js";

export type Values = readonly number[];

/** How far each coordinate may go either way, and which of them have many valleys. */
export interface Region {
  readonly reach: Values;
  readonly rough: readonly number[];
}

/** The angles that training may reach, as a linear function of the optimiser's coordinates. */
export interface SearchSpace {
  /** The typical energy of flipping one qubit. */
  readonly scale: number;
  /** Where training starts, given where it ended for the circuit before, if there was one. */
  starts(carried?: Values): readonly Values[];
  anglesAt(point: Values): number[];
  /** The gradient by coordinate, from that by angle. */
  slopes(gradient: Values): number[];
  /** The angles to run once training has ended at `point`. */
  finalAngles(point: Values): number[];
  /** The inverse of `finalAngles`. */
  pointOf(angles: Values): number[];
  /** Where a deeper valley than those near the starts may lie, for a graph with these weights. */
  regionFor(weights: Values): Region | undefined;
}

/** Where training starts: the last γ, in units of the energy scale, and the first β of a ramp. */
const STARTS: Record<Mixer, readonly Values[]> = {
  bitflip: [
    [0.3, 0.8],
    [2.5, 0.9],
  ],
  x: [
    [0.9, -0.55],
    [1.6, -0.4],
  ],
};

/**
 * The bit-flip state of lowest energy is close to one greedy cover, and its correlations only repeat that cover.
 * Turning further spreads the state over many good covers. One layer has nothing to undo, so it stops short.
 */
const SPREAD = { oneLayer: 0.6, deeper: 1.25 };

/** Below this share of the heaviest, a weight does too little to the energy to widen the search. */
const LIGHTEST_SHARE = 0.01;

/**
 * The X mixer's starts suit the penalty, which follows the heaviest vertex. The phases tell lighter vertices apart
 * only at a far larger γ, up to half a turn of the lightest, and the penalty's own turns make many valleys on the way.
 */
function regionOf(
  { mixer, preset }: CircuitSettings,
  scale: number,
  gammas: number,
): SearchSpace["regionFor"] {
  return (weights) => {
    if (mixer !== "x" || preset || weights.every((weight) => weight === weights[0])) return undefined;
    const heaviest = largest(weights);
    const lightest = weights.reduce((least, weight) => Math.min(least, weight || least), heaviest);
    const gamma = (Math.PI * scale) / Math.max(lightest, LIGHTEST_SHARE * heaviest);
    return { reach: range(2 * gammas).map((i) => (i < gammas ? gamma : Math.PI / 2)), rough: range(gammas) };
  };
}

export function searchSpace(ansatz: Ansatz, settings: CircuitSettings, seed: number): SearchSpace {
  const scale = settings.preset ? 1 : energyScale(ansatz);
  return settings.schedule === "ramp" ? rampSpace(ansatz, settings, scale) : freeSpace(settings, scale, seed);
}

/** The heights of γ and of β, layer by layer. */
function rampShapes({ mixer, depth }: CircuitSettings): { rising: Values; falling: Values } {
  const rising = range(depth).map((layer) => (layer + 1) / depth);
  // The bit-flip rotations add up from layer to layer, so a deeper circuit starts with smaller ones.
  const falling = rising.toReversed().map((beta) => (mixer === "x" ? beta : (3 * beta) / (depth + 1)));
  return { rising, falling };
}

/** A schedule of two heights: one for its gammas, and one for its betas. */
interface Ramp {
  readonly gammas: Values;
  readonly betas: Values;
  readonly start: Values;
  /** What the trained heights are multiplied by, and the largest β after that. */
  readonly stretch: Values;
  readonly largestBeta: number;
}

function plainRamp(settings: CircuitSettings, scale: number): Ramp {
  const { mixer, depth } = settings;
  const { rising, falling } = rampShapes(settings);
  const spread = mixer === "x" ? 1 : depth === 1 ? SPREAD.oneLayer : SPREAD.deeper;
  const gammas = rising.map((gamma) => gamma / scale);
  return { gammas, betas: falling, start: STARTS[mixer][0], stretch: [1, spread], largestBeta: Infinity };
}

/**
 * A plain bit-flip ramp trains γ to 0, where the state knows nothing of weights. This one turns forwards, applies
 * the cost, and turns back: a light vertex returns to the cover, while a heavy one, whose phase is near π, goes
 * further out. Past the largest β, that one would come round again.
 */
function echoRamp({ depth }: CircuitSettings, heaviest: number): Ramp {
  return {
    gammas: range(depth).map((layer) => (layer === 1 ? 1 / heaviest : 0)),
    betas: range(depth).map((layer) => (layer === 0 ? 1 : -0.5 / (depth - 1))),
    start: [3.2, 0.8],
    stretch: [0.8, SPREAD.deeper],
    largestBeta: 1.25,
  };
}

function rampSpace({ cost }: Ansatz, settings: CircuitSettings, scale: number): SearchSpace {
  const { mixer, depth } = settings;
  const weights = cost.terms.map(({ coefficient }) => 2 * Math.abs(coefficient));
  const heaviest = largest(weights);
  const weighted = mixer === "bitflip" && depth > 1 && weights.some((weight) => weight < heaviest);
  const { gammas, betas, start, stretch, largestBeta } = weighted
    ? echoRamp(settings, heaviest)
    : plainRamp(settings, scale);
  const zeros = gammas.map(() => 0);
  const axes = [
    [...gammas, ...zeros],
    [...zeros, ...betas],
  ];
  const anglesAt = ([gamma, beta]: Values): number[] => axes[0].map((x, i) => gamma * x + beta * axes[1][i]);
  return {
    scale,
    // One run can have circuits with weights and without, whose values of γ are far apart.
    starts: (carried = start) => [
      mixer === "bitflip" && Math.abs(carried[0] - start[0]) > 1 ? start : carried,
    ],
    regionFor: regionOf(settings, scale, 1),
    anglesAt,
    slopes: (gradient) => axes.map((axis) => dot(axis, gradient)),
    finalAngles: ([gamma, beta]) => anglesAt([stretch[0] * gamma, Math.min(stretch[1] * beta, largestBeta)]),
    pointOf: (angles) => axes.map((axis, i) => dot(axis, angles) / (stretch[i] * dot(axis, axis))),
  };
}

function freeSpace(settings: CircuitSettings, scale: number, seed: number): SearchSpace {
  const { mixer, depth, preset } = settings;
  const { rising, falling } = rampShapes(settings);
  const random = new Random(deriveSeed(seed, "start"));
  const anglesAt = (point: Values): number[] => point.map((x, i) => (i < depth ? x / scale : x));
  const fresh = preset
    ? [range(2 * depth).map(() => Math.PI * random.next())]
    : STARTS[mixer].map(([gamma, beta]) => [
        ...rising.map((x) => gamma * x),
        ...falling.map((x) => beta * x),
      ]);
  return {
    scale,
    starts: (carried) => (carried ? [carried, ...fresh.slice(0, -1)] : fresh),
    regionFor: regionOf(settings, scale, depth),
    anglesAt,
    slopes: anglesAt,
    finalAngles: anglesAt,
    pointOf: (angles) => angles.map((x, i) => (i < depth ? x * scale : x)),
  };
}

/** Good values of γ times this are alike from graph to graph. */
function energyScale({ circuit, cost }: Ansatz): number {
  const squares = sum(cost.terms.map(({ bits, coefficient }) => bits.length * coefficient ** 2));
  return 2 * Math.sqrt(squares / circuit.qubitCount) || 1;
}
