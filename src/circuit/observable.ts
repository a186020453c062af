import { range, sum } from "../arrays.js";
import type { Circuit, QubitPair } from "./circuit.js";

/** The product of Z over these result bits. Z is +1 on 0 and −1 on 1. */
export type ZProduct = readonly number[];

/** Equal for equal products of bits below `count`. Nearly all have one or two, for which a number is quicker. */
export const productKey = (bits: ZProduct, count: number): number | string =>
  bits.length > 2 ? String(bits) : bits[0] + count * ((bits[1] ?? -1) + 1);

/** A weighted sum of Z products. */
export interface Observable {
  readonly constant: number;
  readonly terms: readonly { readonly bits: ZProduct; readonly coefficient: number }[];
}

/** How often each result came up. As in Qiskit, result bit 0 is the rightmost character of a key. */
export type Counts = Readonly<Record<string, number>>;

export function bitOf(bitstring: string, bit: number): 0 | 1 {
  return bitstring.charCodeAt(bitstring.length - 1 - bit) === 49 ? 1 : 0;
}

/** The circuit's `neverBothZero` promise in terms of result bits: a shot that breaks it was hit by noise. */
export function promisedBitPairs({ measurements, neverBothZero = [] }: Circuit): QubitPair[] {
  const bits = new Map(measurements.map((qubit, bit) => [qubit, bit]));
  return neverBothZero.flatMap(([a, b]): QubitPair[] => {
    const [first, second] = [bits.get(a), bits.get(b)];
    return first === undefined || second === undefined ? [] : [[first, second]];
  });
}

/** Each pair of qubits of which a gate acts on one, and acts on or is controlled by the other. */
export function coupledPairs({ qubitCount, operations }: Gates): QubitPair[] {
  const pairs = new Map<number | string, QubitPair>();
  for (const { gate, qubits, controls } of operations) {
    if (gate === "barrier" || qubits.length === 0) continue;
    for (const other of [...qubits.slice(1), ...controls]) {
      const pair = [Math.min(qubits[0], other), Math.max(qubits[0], other)] as const;
      pairs.set(productKey(pair, qubitCount), pair);
    }
  }
  return [...pairs.values()];
}

type Gates = Pick<Circuit, "qubitCount" | "operations">;

/** Each qubit, then each coupled pair. */
export const coupledProducts = (circuit: Gates): ZProduct[] => [
  ...range(circuit.qubitCount).map((qubit) => [qubit]),
  ...coupledPairs(circuit),
];

/** Those of `coupledProducts` whose qubits are measured, as result bits. */
export function measuredProducts(circuit: Circuit): ZProduct[] {
  const bits = new Map(circuit.measurements.map((qubit, bit) => [qubit, bit]));
  return coupledProducts(circuit)
    .filter((qubits) => qubits.every((qubit) => bits.has(qubit)))
    .map((qubits) => qubits.map((qubit) => bits.get(qubit) as number));
}

export const indexOfProduct = (product: ZProduct, products: readonly ZProduct[]): number =>
  products.findIndex((each) => each.length === product.length && each.every((v) => product.includes(v)));

/** The same observable with each product once, its bits ascending, and no term of 0. Shorter products come first. */
export function simplified({ constant, terms }: Observable): Observable {
  const merged = new Map<string, Observable["terms"][number]>();
  for (const term of terms) {
    const bits = term.bits.toSorted((a, b) => a - b);
    merged.set(String(bits), {
      bits,
      coefficient: term.coefficient + (merged.get(String(bits))?.coefficient ?? 0),
    });
  }
  const kept = [...merged.values()].filter(({ coefficient }) => coefficient !== 0);
  return { constant, terms: kept.sort((a, b) => a.bits.length - b.bits.length) };
}

export function valueOfTerms(terms: Observable["terms"], answer: readonly (0 | 1)[]): number {
  return sum(
    terms.map(({ bits, coefficient }) =>
      bits.reduce((value, v) => (answer[v] ? -value : value), coefficient),
    ),
  );
}

/** A simulator finds an observable's value on a state in a sum some tens of additions deep, each of which rounds. */
const ROUNDINGS = 64;

/** Whole weights make coefficients in quarters, and quarters make sixteenths. Sums of those need not round. */
const DENOMINATORS = [4, 16];

/** Values of these terms that are this close can differ by rounding alone. */
export function roundingOf(terms: readonly { readonly coefficient: number }[]): number {
  const scale = sum(terms.map(({ coefficient }) => Math.abs(coefficient)));
  const isExactIn = (parts: number): boolean =>
    parts * scale < Number.MAX_SAFE_INTEGER &&
    terms.every(({ coefficient }) => Number.isInteger(parts * coefficient));
  return DENOMINATORS.some(isExactIn) ? 0 : ROUNDINGS * Number.EPSILON * scale;
}
