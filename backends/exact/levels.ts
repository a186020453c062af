/** A diagonal as its distinct values, and the index among them of each state's value. */
export interface Levels {
  readonly values: readonly number[];
  readonly indices: Uint32Array;
}

/** It stops, unfinished, once it has more than `most` values. */
export function levelsOf(diagonal: Float64Array, most = Infinity): Levels {
  const words = new Int32Array(diagonal.buffer, diagonal.byteOffset, 2 * diagonal.length);
  const indices = new Uint32Array(diagonal.length);
  const values: number[] = [];
  const known = new Map<number, number>();
  // Most costs have few levels, and this small cache answers for them ten times sooner than the map.
  const recent = new Uint32Array(Math.min(1024, 2 ** Math.ceil(Math.log2(diagonal.length))));
  for (let state = 0; state < diagonal.length; state++) {
    const value = diagonal[state];
    const slot =
      (Math.imul(words[2 * state] ^ words[2 * state + 1], 0x9e3779b1) >>> 22) & (recent.length - 1);
    if (values[recent[slot]] !== value) {
      if (!known.has(value)) known.set(value, values.push(value) - 1);
      if (values.length > most) break;
      recent[slot] = known.get(value) as number;
    }
    indices[state] = recent[slot];
  }
  return { values, indices };
}
