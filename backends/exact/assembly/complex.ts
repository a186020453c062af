// One amplitude is one vector: its real part, then its imaginary part.

export function swapped(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

/** The form in which `times` takes an imaginary part y: (−y, y). */
export function signed(imaginary: v128): v128 {
  return v128.xor(imaginary, f64x2(-0.0, 0.0));
}

export function times(a: v128, real: v128, signedImaginary: v128): v128 {
  return f64x2.add(f64x2.mul(a, real), f64x2.mul(swapped(a), signedImaginary));
}

export function realAt(factor: usize): v128 {
  return v128.load64_splat(factor);
}

export function imaginaryAt(factor: usize): v128 {
  return signed(v128.load64_splat(factor, 8));
}

export function timesAt(a: v128, factor: usize): v128 {
  return inline.always(times(a, realAt(factor), imaginaryAt(factor)));
}

export function laneSum(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}
