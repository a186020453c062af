import { range } from "../../../src/arrays.js";
import { allocate } from "../kernels.js";
import type { Pass } from "./pass.js";
import { threadTile } from "./tile.js";

/**
 * Large states live outside WebAssembly, whose 4 GiB would end at 27 qubits, in shards that all threads share.
 * The adjoint state, if there is one, follows the state.
 */
export type Store = readonly SharedArrayBuffer[];

const SHARD_BYTES = 2 ** 27;

/** Weak, so that an idle process gives the memory back, and a busy one never holds it twice. */
let released: WeakRef<SharedArrayBuffer[]> | undefined;
let shards: SharedArrayBuffer[] | undefined;

export function acquireStore(bytes: number): Store {
  shards ??= released?.deref() ?? [];
  const count = Math.ceil(bytes / SHARD_BYTES);
  while (shards.length < count) shards.push(allocate(() => new SharedArrayBuffer(SHARD_BYTES)));
  return shards.slice(0, count);
}

export function releaseStore(): void {
  if (shards) released = new WeakRef(shards);
  shards = undefined;
}

const POWERS = range(53).map((exponent) => 2 ** exponent);

/** The index that has the bits of `packed` at the given qubits. */
export function spread(packed: number, qubits: readonly number[], from = 0): number {
  let index = 0;
  for (let rest = packed, place = from; rest !== 0; rest >>>= 1, place++)
    if (rest & 1) index += POWERS[qubits[place]];
  return index;
}

/** Copies a tile of one state between the store and this thread, row by row. */
export function copyTile(
  direction: "load" | "save",
  which: "state" | "adjoint",
  store: Store,
  { inner, outer }: Pass,
  tile: number,
): void {
  const { numbers, at } = threadTile();
  const rowBits = inner.filter((qubit, place) => qubit === place).length;
  const length = 16 << rowBits;
  const first = spread(tile, outer) + (which === "state" ? 0 : 2 ** (inner.length + outer.length));
  for (let row = 0; row < 1 << (inner.length - rowBits); row++) {
    const position = 16 * (first + spread(row, inner, rowBits));
    const stored = Buffer.from(store[Math.floor(position / SHARD_BYTES)], position % SHARD_BYTES, length);
    const local = Buffer.from(numbers.buffer, at[which] + row * length, length);
    // `fill` is a plain memcpy, whereas `set` and `copy` move shared memory one atomic word at a time.
    if (direction === "load") local.fill(stored);
    else stored.fill(local);
  }
}
