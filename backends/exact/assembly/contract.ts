// A product is a list of 32-bit words, as ../cones/contraction.ts writes it: three tables (its own, left and right),
// the number of bits summed out, the number of bits in all, a left and a right step for each bit, and the last number
// again. When the index counts up and carries into a bit, an operand's place moves by that bit's step.
import { timesAt } from "./complex";

const STEPS: usize = 20;

function word(product: usize, index: usize): usize {
  return load<u32>(product + 4 * index);
}

/** Fills the table of each product in turn. */
export function contract(values: usize, products: usize, end: usize): void {
  for (let product = products; product < end; product += STEPS + 8 * word(product, 4) + 4) {
    let out = values + 16 * word(product, 0);
    let left = values + 16 * word(product, 1);
    let right = values + 16 * word(product, 2);
    const summed: usize = (1 << word(product, 3)) - 1;
    const count: usize = 1 << word(product, 4);
    let total = f64x2.splat(0);
    for (let index: usize = 1; index <= count; index++) {
      total = f64x2.add(total, inline.always(timesAt(v128.load(left), right)));
      if ((index & summed) === 0) {
        v128.store(out, total);
        total = f64x2.splat(0);
        out += 16;
      }
      const steps = product + STEPS + 8 * ctz(index);
      left += load<i32>(steps);
      right += load<i32>(steps, 4);
    }
  }
}

/** From the last product to the first, adds to its operands' slopes. A slope is `toSlopes` bytes after its value. */
export function contractBackwards(values: usize, products: usize, end: usize, toSlopes: usize): void {
  for (let product = end; product > products; ) {
    product -= STEPS + 8 * word(product - 4, 0) + 4;
    const out = values + toSlopes + 16 * word(product, 0);
    let left = values + 16 * word(product, 1);
    let right = values + 16 * word(product, 2);
    const summed = word(product, 3);
    const count: usize = 1 << word(product, 4);
    for (let index: usize = 0; index < count; index++) {
      const slope = v128.load(out + 16 * (index >> summed));
      v128.store(
        left + toSlopes,
        f64x2.add(v128.load(left + toSlopes), inline.always(timesAt(slope, right))),
      );
      v128.store(
        right + toSlopes,
        f64x2.add(v128.load(right + toSlopes), inline.always(timesAt(slope, left))),
      );
      const steps = product + STEPS + 8 * ctz(index + 1);
      left += load<i32>(steps);
      right += load<i32>(steps, 4);
    }
  }
}
