import type { Block } from "../../src/noise/transfer-matrices.js";
import { scramble } from "../../src/random.js";

/** A block's transfer matrix, as the entries of each row that are not 0, largest first. */
export interface Rows {
  readonly first: number;
  readonly second: number;
  /** Where the entries of each row start, and where those of the last end. */
  readonly starts: Int32Array;
  readonly strings: Uint8Array;
  readonly factors: Float64Array;
  /** For each entry, the magnitudes from it to the end of its row, summed. */
  readonly tails: Float64Array;
  /** Whether, but for noise, it only permutes the strings. */
  readonly isClifford: boolean;
  /** What each of the 16 strings adds to a term's hash. */
  readonly hashes: Int32Array;
}

/** Entries that only noise gives are below this. A wrong guess costs time, and changes no result. */
const NOISE_ENTRY = 0.02;
const ROUNDING = 1e-14;

/** A string's hash is the sum of these over its qubits. */
export const hashOf = (qubit: number, pauli: number): number =>
  pauli === 0 ? 0 : scramble(4 * qubit + pauli) | 0;

export function rowsOf({ first, second, transfer }: Block): Rows {
  const [starts, strings, factors, tails]: number[][] = [[0], [], [], []];
  const leading = new Set<number>();
  for (let row = 0; row < 16; row++) {
    const entries = transfer.subarray(16 * row, 16 * row + 16);
    const kept = [...entries.keys()].filter((string) => Math.abs(entries[string]) > ROUNDING);
    kept.sort((a, b) => Math.abs(entries[b]) - Math.abs(entries[a]));
    if (kept.length === 1 || Math.abs(entries[kept[1]]) <= NOISE_ENTRY) leading.add(kept[0]);
    strings.push(...kept);
    factors.push(...kept.map((string) => entries[string]));
    let tail = 0;
    for (let at = strings.length - 1; at >= starts[row]; at--) {
      tail += Math.abs(factors[at]);
      tails[at] = tail;
    }
    starts.push(strings.length);
  }
  return {
    first,
    second,
    starts: Int32Array.from(starts),
    strings: Uint8Array.from(strings),
    factors: Float64Array.from(factors),
    tails: Float64Array.from(tails),
    isClifford: leading.size === 16,
    hashes: new Int32Array(16).map((_, string) => hashOf(first, string & 3) + hashOf(second, string >> 2)),
  };
}
