import { dot, range, sum } from "../../arrays.js";
import type { Observable } from "../../circuit/observable.js";
import { DEFAULT_SEED, Random } from "../../random.js";

/** Some optimum has a rank below √(2n), so this is enough for 200 variables, and an approximation past that. */
const MAX_RANK = 20;
/** Sweeps end once no vector turns by more than this, in radians, or after a few seconds' multiplications. */
const STOP = { turn: 1e-6, sweeps: 5000, multiplications: 1e8, leastSweeps: 20 };
/** Each costs one pass over the couplings, which is little beside the sweeps. */
const MAX_AXES_TRIED = 50;
/** Digits past these have not converged. Without them, variables that are alike get equal gates. */
const DECIMALS = 3;

type Couplings = { readonly other: number; readonly coefficient: number }[][];
type Vectors = readonly Float64Array[];

/**
 * The semidefinite relaxation of a cost's fields and couplings, as in Goemans and Williamson: each Z becomes a unit
 * vector, and a product of two their inner product. One more vector, the axis, stands for Z = +1, and a variable's
 * value is (1 − its inner product with the axis) / 2.
 */
export function sdpValues(count: number, cost: Observable): number[] {
  const couplings: Couplings = range(count + 1).map(() => []);
  for (const { bits, coefficient } of cost.terms) {
    if (bits.length > 2) continue;
    const [u, v = count] = bits;
    couplings[u].push({ other: v, coefficient });
    couplings[v].push({ other: u, coefficient });
  }
  const vectors = lowestVectors(couplings);
  const values = range(count + 1);
  for (const part of connectedParts(couplings)) {
    const axis = part.includes(count) ? vectors[count] : bestAxis(part, vectors, couplings);
    for (const v of part) values[v] = Number(Math.abs((1 - dot(vectors[v], axis)) / 2).toFixed(DECIMALS));
  }
  return values.slice(0, count);
}

/** Coordinate descent (the mixing method of Wang, Chang and Kolter): each vector in turn opposes the pull on it. */
function lowestVectors(couplings: Couplings): Vectors {
  const rank = Math.min(Math.ceil(Math.sqrt(2 * couplings.length)) + 1, MAX_RANK);
  // A fixed seed, so that an instance has one start, whatever the seed of its shots.
  const random = new Random(DEFAULT_SEED);
  const vectors = couplings.map(() => {
    const vector = new Float64Array(rank).map(() => random.normal());
    const length = Math.hypot(...vector);
    return vector.map((x) => x / length);
  });
  const affordable = STOP.multiplications / (rank * sum(couplings.map(({ length }) => length + 1)));
  const sweeps = Math.min(STOP.sweeps, Math.max(STOP.leastSweeps, affordable));
  const pull = new Float64Array(rank);
  for (let sweep = 0, hasTurned = true; sweep < sweeps && hasTurned; sweep++) {
    hasTurned = false;
    for (const [v, vector] of vectors.entries()) {
      pull.fill(0);
      for (const { other, coefficient } of couplings[v]) {
        const neighbour = vectors[other];
        for (let k = 0; k < rank; k++) pull[k] += coefficient * neighbour[k];
      }
      const length = Math.sqrt(dot(pull, pull));
      if (length === 0) continue;
      hasTurned ||= 1 + dot(pull, vector) / length > STOP.turn ** 2 / 2;
      for (let k = 0; k < rank; k++) vector[k] = -pull[k] / length;
    }
  }
  return vectors;
}

function* connectedParts(couplings: Couplings): Generator<number[]> {
  const unreached = new Set(couplings.keys());
  for (const first of unreached) {
    const part = new Set([first]);
    for (const v of part) {
      unreached.delete(v);
      for (const { other } of couplings[v]) part.add(other);
    }
    yield [...part];
  }
}

/**
 * Where no field reaches, as in MaxCut, every axis is optimal. This is the one, of the part's own vectors, whose
 * hyperplane rounds them to the lowest cost.
 */
function bestAxis(part: readonly number[], vectors: Vectors, couplings: Couplings): Float64Array {
  const stride = Math.ceil(part.length / MAX_AXES_TRIED);
  const axes = part.filter((_, i) => i % stride === 0).map((v) => vectors[v]);
  const costs = axes.map((axis) => {
    const signs = new Map(part.map((v) => [v, dot(vectors[v], axis) > 0 ? 1 : -1]));
    const share = (v: number): number =>
      sum(
        couplings[v].map(({ other, coefficient }) =>
          signs.get(other) === signs.get(v) ? coefficient : -coefficient,
        ),
      );
    return sum(part.map(share));
  });
  return axes[costs.indexOf(Math.min(...costs))];
}
