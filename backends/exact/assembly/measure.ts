import { laneSum, swapped } from "./complex";

export function probabilities(reals: usize, state: usize, count: u32): void {
  for (let i: usize = 0; i < count; i++) {
    const real = load<f64>(state + 16 * i);
    const imaginary = load<f64>(state + 16 * i, 8);
    store<f64>(reals + 8 * i, real * real + imaginary * imaginary);
  }
}

/** Im(conj(adjoint) · state), amplitude by amplitude. */
export function imaginaryOverlaps(reals: usize, adjoint: usize, state: usize, count: u32): void {
  for (let i: usize = 0; i < count; i++) {
    const products = f64x2.mul(v128.load(adjoint + 16 * i), swapped(v128.load(state + 16 * i)));
    store<f64>(reals + 8 * i, f64x2.extract_lane(products, 0) - f64x2.extract_lane(products, 1));
  }
}

/** Sets `adjoint` to the diagonal `reals` times `state`. */
export function weigh(adjoint: usize, state: usize, reals: usize, count: u32): void {
  for (let i: usize = 0; i < count; i++) {
    v128.store(adjoint + 16 * i, f64x2.mul(v128.load(state + 16 * i), v128.load64_splat(reals + 8 * i)));
  }
}

/** Re ⟨a|b⟩. */
export function dot(a: usize, b: usize, count: u32): f64 {
  let total = f64x2.splat(0);
  for (let i: usize = 0; i < count; i++) {
    total = f64x2.add(total, f64x2.mul(v128.load(a + 16 * i), v128.load(b + 16 * i)));
  }
  return laneSum(total);
}
