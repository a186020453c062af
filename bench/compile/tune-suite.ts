import type { Circuit } from "../../src/circuit/circuit.js";

/**
 * The values that a constant may take: a `weight` is 0 or more, a `scale` more than 0, a `share` from 0 to 1, and a
 * `count` a whole number from 1.
 */
export type Kind = "weight" | "scale" | "share" | "count";

/** Constants of the compiler, and the circuits on which they are judged. */
export interface Suite<Field extends string = string> {
  readonly name: string;
  /** The object that the compiler reads. Tuning writes to it, and puts the old values back. */
  readonly tuning: Record<Field, number>;
  readonly fields: Readonly<Partial<Record<Field, Kind>>>;
  /** Of sizes and seeds that no benchmark uses. */
  cases(): readonly Circuit[];
  /** As `loadDevice` names them, or `cx`. Every case is compiled for each. */
  readonly targets: readonly string[];
}

/** 0 where that is allowed, half and double. */
export function otherValues(value: number, kind: Kind): number[] {
  const [half, double] = [value / 2, value * 2];
  const values = {
    weight: [0, half, double],
    scale: [half, double],
    share: [0, half, Math.min(double, (1 + value) / 2)],
    count: [Math.ceil(half), double],
  }[kind];
  const rounded = kind === "count" ? values : values.map((each) => Number(each.toPrecision(3)));
  return [...new Set(rounded)].filter((each) => each !== value);
}
