// The layout of states, parents, blocks and pairs is described in ../reachable/layout.ts.
import { imaginaryAt, laneSum, realAt, signed, times } from "./complex";

function wordAt(words: usize, index: usize): usize {
  return load<u32>(words + (index << 2));
}

/**
 * Gives a child, numbered from `next`, to each state from `from` to `to` whose parent has one; 0 means none.
 * Returns the next free number. Like `extendPairs` it writes one entry too many, which saves a branch that
 * cannot be predicted.
 */
export function linkChildren(children: usize, parents: usize, from: u32, to: u32, next: u32): u32 {
  for (let state = from; state < to; state++) {
    const fits = <u32>(wordAt(children, wordAt(parents, state)) !== 0);
    store<u32>(children + (state << 2), next * fits);
    store<u32>(parents + (next << 2), state);
    next += fits;
  }
  return next;
}

/** Appends the children of every pair that has them, and returns the new number of pairs. */
export function extendPairs(pairs: usize, count: u32, children: usize): u32 {
  const end = pairs + (count << 3);
  let free = end;
  for (let pair = pairs; pair < end; pair += 8) {
    const child = wordAt(children, load<u32>(pair, 4));
    store<u32>(free, wordAt(children, load<u32>(pair)));
    store<u32>(free, child, 4);
    free += (<usize>(child !== 0)) << 3;
  }
  return <u32>(free - pairs) >> 3;
}

/** rx in the basis of ./mixer.ts, where it is a real rotation. */
export function rotatePairs(state: usize, pairs: usize, count: u32, cosine: f64, sine: f64): void {
  const c = f64x2.splat(cosine);
  const s = f64x2.splat(sine);
  for (let pair = pairs, end = pairs + (count << 3); pair < end; pair += 8) {
    const p = state + (load<u32>(pair) << 4);
    const q = state + (load<u32>(pair, 4) << 4);
    const a = v128.load(p);
    const b = v128.load(q);
    v128.store(p, f64x2.sub(f64x2.mul(c, a), f64x2.mul(s, b)));
    v128.store(q, f64x2.add(f64x2.mul(s, a), f64x2.mul(c, b)));
  }
}

/** Undoes `rotatePairs` on both states, and returns the energy's slope in the rotation's angle. */
export function unrotatePairs(
  adjoint: usize,
  state: usize,
  pairs: usize,
  count: u32,
  cosine: f64,
  sine: f64,
): f64 {
  const c = f64x2.splat(cosine);
  const s = f64x2.splat(sine);
  let slope = f64x2.splat(0);
  for (let pair = pairs, end = pairs + (count << 3); pair < end; pair += 8) {
    const p = load<u32>(pair) << 4;
    const q = load<u32>(pair, 4) << 4;
    const a = v128.load(state + p);
    const b = v128.load(state + q);
    const x = v128.load(adjoint + p);
    const y = v128.load(adjoint + q);
    slope = f64x2.add(slope, f64x2.sub(f64x2.mul(y, a), f64x2.mul(x, b)));
    v128.store(state + p, f64x2.add(f64x2.mul(c, a), f64x2.mul(s, b)));
    v128.store(state + q, f64x2.sub(f64x2.mul(c, b), f64x2.mul(s, a)));
    v128.store(adjoint + p, f64x2.add(f64x2.mul(c, x), f64x2.mul(s, y)));
    v128.store(adjoint + q, f64x2.sub(f64x2.mul(c, y), f64x2.mul(s, x)));
  }
  return laneSum(slope);
}

/** Multiplies each amplitude by the factors of its set's members. `adjoint` may be 0. */
export function turnMembers(
  adjoint: usize,
  state: usize,
  products: usize,
  parents: usize,
  blockEnds: usize,
  blocks: u32,
  factors: usize,
): void {
  v128.store(products, f64x2(1, 0));
  for (let block: u32 = 0, i: usize = 1; block < blocks; block++) {
    const real = realAt(factors + 16 * block);
    const imaginary = imaginaryAt(factors + 16 * block);
    for (const end = wordAt(blockEnds, block); i < end; i++) {
      const product = times(v128.load(products + (wordAt(parents, i) << 4)), real, imaginary);
      v128.store(products + (i << 4), product);
      const x = v128.shuffle<f64>(product, product, 0, 0);
      const y = signed(v128.shuffle<f64>(product, product, 1, 1));
      v128.store(state + (i << 4), times(v128.load(state + (i << 4)), x, y));
      if (adjoint) v128.store(adjoint + (i << 4), times(v128.load(adjoint + (i << 4)), x, y));
    }
  }
}

/** Sets each real to the first one plus the weights of its set's members. */
export function sumOverMembers(
  reals: usize,
  parents: usize,
  blockEnds: usize,
  blocks: u32,
  weights: usize,
): void {
  for (let block: u32 = 0, i: usize = 1; block < blocks; block++) {
    const weight = load<f64>(weights + 8 * block);
    for (const end = wordAt(blockEnds, block); i < end; i++) {
      store<f64>(reals + (i << 3), load<f64>(reals + (wordAt(parents, i) << 3)) + weight);
    }
  }
}

/** For each vertex, totals the reals of the sets that hold it. The reals are overwritten. */
export function sumOverSupersets(
  reals: usize,
  parents: usize,
  blockEnds: usize,
  blocks: u32,
  totals: usize,
): void {
  for (let block = blocks; block > 0; block--) {
    const end = wordAt(blockEnds, block - 1);
    let total: f64 = 0;
    for (let i: usize = block > 1 ? wordAt(blockEnds, block - 2) : 1; i < end; i++) {
      const value = load<f64>(reals + (i << 3));
      const parent = reals + (wordAt(parents, i) << 3);
      store<f64>(parent, load<f64>(parent) + value);
      total += value;
    }
    store<f64>(totals + 8 * (block - 1), total);
  }
}
