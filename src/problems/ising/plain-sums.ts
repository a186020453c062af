// A QUBO's terms added up in doubles, with no care for rounding, and whether that can be trusted.

import { roundingOf } from "../../circuit/observable.js";
import type { Bit, Qubo } from "../problem.js";

/** Fractional energies must be told apart down to this share of the smallest term. */
const RESOLUTION = 1e-6;

/** A computation that can round by more than this could take an answer for a better one. It is 0 for whole weights. */
export function resolutionOf({ terms, offset = 0 }: Qubo): number {
  const sizes = [offset, ...terms.map(([, , value]) => value)].map(Math.abs).filter(Boolean);
  if (sizes.every((size) => Number.isInteger(4 * size))) return 0;
  return RESOLUTION * sizes.reduce((least, size) => Math.min(least, size));
}

export const roundingOfPlainSum = ({ terms, offset = 0 }: Qubo): number =>
  roundingOf([{ coefficient: offset }, ...terms.map(([, , coefficient]) => ({ coefficient }))]);

/** As `energyOf`, and some tens of times quicker, for scoring shots. */
export function quickEnergy({ labels, terms, offset = 0, vartype }: Qubo): (bits: readonly Bit[]) => number {
  // A linear term's second factor is one more variable, which is always 1.
  const x = new Float64Array(labels.length + 1).fill(1);
  const firsts = Uint32Array.from(terms, ([i]) => i);
  const seconds = Uint32Array.from(terms, ([i, j]) => (i === j ? labels.length : j));
  const values = Float64Array.from(terms, ([, , value]) => value);
  const [atZero, step] = vartype === "spin" ? [-1, 2] : [0, 1];
  return (bits) => {
    for (let v = 0; v < bits.length; v++) x[v] = atZero + step * bits[v];
    let energy = offset;
    for (let t = 0; t < values.length; t++) energy += values[t] * x[firsts[t]] * x[seconds[t]];
    return energy;
  };
}
