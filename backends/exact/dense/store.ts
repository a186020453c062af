import { allocate } from "../kernels.js";
import type { Pass } from "./pass.js";
import { threadTile } from "./tile.js";

/**
 * Large states live outside WebAssembly, whose 4 GiB would end at 27 qubits, in shards that all threads share.
 * The adjoint state, if there is one, follows the state.
 */
export type Store = readonly Float64Array[];

const SHARD_NUMBERS = 2 ** 24;

/** Weak, so that an idle process gives the memory back, and a busy one never holds it twice. */
let released: WeakRef<Float64Array[]> | undefined;
let shards: Float64Array[] | undefined;

export function acquireStore(bytes: number): Store {
  shards ??= released?.deref() ?? [];
  const count = Math.ceil(bytes / 8 / SHARD_NUMBERS);
  while (shards.length < count)
    shards.push(new Float64Array(allocate(() => new SharedArrayBuffer(8 * SHARD_NUMBERS))));
  return shards.slice(0, count);
}

export function releaseStore(): void {
  if (shards) released = new WeakRef(shards);
  shards = undefined;
}

/** The index that has the bits of `packed` at the given qubits. */
export function spread(packed: number, qubits: readonly number[], from = 0): number {
  let index = 0;
  for (let rest = packed, place = from; rest !== 0; rest >>>= 1, place++)
    if (rest & 1) index += 2 ** qubits[place];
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
  const length = 2 << rowBits;
  const first = spread(tile, outer) + (which === "state" ? 0 : 2 ** (inner.length + outer.length));
  for (let row = 0; row < 1 << (inner.length - rowBits); row++) {
    const position = 2 * (first + spread(row, inner, rowBits));
    const shard = store[Math.floor(position / SHARD_NUMBERS)];
    const stored = position % SHARD_NUMBERS;
    const local = at[which] / 8 + row * length;
    if (direction === "load") numbers.set(shard.subarray(stored, stored + length), local);
    else shard.set(numbers.subarray(local, local + length), stored);
  }
}
