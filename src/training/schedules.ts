import { dot, range, sum } from "../arrays.js";
import type { Ansatz } from "../mixers/ansatz.js";
import type { Ramp } from "../mixers/mixer.js";
import type { Random } from "../random.js";
import { padded } from "./layers.js";
import type { TrainingSettings } from "./settings.js";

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
  /** Where training starts if it knows nothing better. */
  readonly starts: readonly Values[];
  randomPoint(random: Random): Values;
  /** Whether the point at which another circuit's training ended is a good start here. Default: yes. */
  suits?(point: Values): boolean;
  anglesAt(point: Values): number[];
  /** The gradient by coordinate, from that by angle. */
  slopes(gradient: Values): number[];
  /** The angles to run once training has ended at `point`. */
  finalAngles(point: Values): number[];
  /** The inverse of `finalAngles`. */
  pointOf(angles: Values): number[];
  /** Where a deeper valley than those near the starts may lie. */
  readonly region?: Region;
}

/** For a mixer that names none. Which sign of β lowers the energy depends on its gates, so both are tried. */
const DEFAULT_STARTS = [
  [0.9, -0.55],
  [0.9, 0.55],
  [0.3, 0.8],
];

/** The largest γ and β of the start that imitates annealing. `npm run bench:controls -- --parts depth` judges them. */
const ANNEALING_START = { gamma: 1.3, beta: 0.8 };

/** With fewer `layers` than the depth, the later angles stay 0. */
export function searchSpace(
  ansatz: Ansatz,
  settings: TrainingSettings,
  layers = settings.depth,
): SearchSpace {
  const { mixer, schedule, fromScratch } = settings;
  const scale = fromScratch ? 1 : energyScale(ansatz);
  const heights = mixer.starts ?? DEFAULT_STARTS;
  const rising = range(layers).map((layer) => (layer + 1) / layers);
  const falling = mixer.startingBetas?.(rising.toReversed()) ?? rising.toReversed();
  if (schedule === "ramp") {
    const linear = { gammas: rising.map((gamma) => gamma / scale), betas: falling, start: heights[0] };
    const space = rampSpace(mixer.ramp?.(linear, ansatz.cost) ?? linear, scale);
    return { ...space, region: regionOf(settings, scale, 1) };
  }
  const ramps = heights.map(([gamma, beta]) => [
    ...rising.map((x) => gamma * x),
    ...falling.map((x) => beta * x),
  ]);
  return {
    ...freeSpace(layers, settings.depth, scale),
    starts: fromScratch ? [] : [...ramps, ...(mixer.keepsTo === undefined ? [] : [annealingStart(layers)])],
    randomPoint: (random) =>
      fromScratch ? range(2 * layers).map(() => Math.PI * random.next()) : anyPoint(layers, random),
    region: regionOf(settings, scale, layers),
  };
}

/**
 * A mixer that keeps to a constraint may start from the worst answer, which is the ground state of the cost reversed.
 * So γ sweeps from negative to positive while β rises and falls. The ramps alone lead to one greedy answer.
 */
function annealingStart(layers: number): Values {
  const gammas = range(layers).map((layer) => ANNEALING_START.gamma * ((2 * layer) / layers - 1));
  const pulse = range(layers).map((layer) => Math.sqrt(Math.sin((Math.PI * (layer + 0.5)) / layers)));
  return [...gammas, ...pulse.map((height) => ANNEALING_START.beta * height)];
}

/** So many gammas within ±π, and as many betas within ±π/2. */
function anyPoint(gammas: number, random: Random): Values {
  return range(2 * gammas).map((i) => (i < gammas ? Math.PI : Math.PI / 2) * (2 * random.next() - 1));
}

/**
 * The starts suit the penalty. A cost difference far below it changes the phases only at a far larger γ, up to half a
 * turn for the smallest, and the penalty's own turns make many valleys on the way.
 */
function regionOf(
  { smallestGap, fromScratch }: TrainingSettings,
  scale: number,
  gammas: number,
): Region | undefined {
  if (smallestGap === undefined || fromScratch) return undefined;
  const gamma = (Math.PI * scale) / smallestGap;
  return { reach: range(2 * gammas).map((i) => (i < gammas ? gamma : Math.PI / 2)), rough: range(gammas) };
}

function rampSpace(ramp: Ramp, scale: number): SearchSpace {
  const { gammas, betas, start, warmStartWithin = Infinity, stretch = [1, 1], largestBeta = Infinity } = ramp;
  const zeros = gammas.map(() => 0);
  const axes = [
    [...gammas, ...zeros],
    [...zeros, ...betas],
  ];
  const anglesAt = ([gamma, beta]: Values): number[] => axes[0].map((x, i) => gamma * x + beta * axes[1][i]);
  return {
    scale,
    starts: [start],
    // The stretch and the largest β are meant for a β of the start's sign.
    randomPoint: (random) =>
      anyPoint(1, random).map((x, i) => (i === 0 ? x : Math.sign(start[1]) * Math.abs(x))),
    suits: ([gamma]) => Math.abs(gamma - start[0]) <= warmStartWithin,
    anglesAt,
    slopes: (gradient) => axes.map((axis) => dot(axis, gradient)),
    finalAngles: ([gamma, beta]) => anglesAt([stretch[0] * gamma, Math.min(stretch[1] * beta, largestBeta)]),
    pointOf: (angles) => axes.map((axis, i) => dot(axis, angles) / (stretch[i] * dot(axis, axis))),
  };
}

function freeSpace(
  layers: number,
  depth: number,
  scale: number,
): Omit<SearchSpace, "starts" | "randomPoint"> {
  const leading = (angles: Values, rescale: (x: number) => number): number[] => [
    ...angles.slice(0, layers).map(rescale),
    ...angles.slice(depth, depth + layers),
  ];
  const anglesAt = (point: Values): number[] => {
    const angles = point.map((x, i) => (i < layers ? x / scale : x));
    return layers === depth ? angles : padded(angles, depth);
  };
  return {
    scale,
    anglesAt,
    slopes: (gradient) => leading(gradient, (x) => x / scale),
    finalAngles: anglesAt,
    pointOf: (angles) => leading(angles, (x) => x * scale),
  };
}

/** Good values of γ times this are alike from instance to instance. */
function energyScale({ circuit, cost }: Ansatz): number {
  const squares = sum(cost.terms.map(({ bits, coefficient }) => bits.length * coefficient ** 2));
  return 2 * Math.sqrt(squares / circuit.qubitCount) || 1;
}
