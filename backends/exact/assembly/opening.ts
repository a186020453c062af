// The method is described in ../dense/opening.ts.
import { imaginaryAt, realAt, times } from "./complex";
import { mix } from "./mixer";
import { fillProducts } from "./phases";

/** Writes the upper half of a state: the lower half, with one factor for each run of `run` bytes. */
function double(state: usize, half: usize, run: usize, factors: usize): void {
  for (let p = state, factor = factors; p < state + half; factor += 16) {
    const real = realAt(factor);
    const imaginary = imaginaryAt(factor);
    for (const end = p + run; p < end; p += 16) v128.store(p + half, times(v128.load(p), real, imaginary));
  }
}

/**
 * Grows a state from its first amplitude. `factors` is a triangle, whose row for a bit holds the factor that it
 * shares with each lower bit, and then its own. `ready` tells how many bits can be mixed once each bit is there.
 */
export function grow(
  state: usize,
  bits: u32,
  factors: usize,
  ready: usize,
  tangent: f64,
  scratch: usize,
): void {
  for (let bit: u32 = 0, mixed: u32 = 0, row = factors; bit < bits; row += 16 * ++bit) {
    v128.store(scratch, v128.load(row + 16 * bit));
    fillProducts(scratch, bit - mixed, row + 16 * mixed);
    double(state, 16 << bit, 16 << mixed, scratch);
    const next = <u32>load<f64>(ready + 8 * bit);
    if (next > mixed) mix(state, bit + 1, mixed, next, tangent, 1);
    mixed = next;
  }
}
