import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { TooLargeError } from "../../src/errors.js";

/** A byte offset into a region's memory. */
type Pointer = number;

/** What ./assembly exports, where each function is described. */
export interface Kernels {
  contract(values: Pointer, products: Pointer, end: Pointer): void;
  contractBackwards(values: Pointer, products: Pointer, end: Pointer, toSlopes: number): void;
  applyOneQubit(state: Pointer, bits: number, controls: number, target: number, matrix: Pointer): void;
  applyTwoQubits(state: Pointer, bits: number, controls: number, a: number, b: number, matrix: Pointer): void;
  scaleSubspace(state: Pointer, bits: number, mask: number, pattern: number, x: number, y: number): void;
  dot(a: Pointer, b: Pointer, count: number): number;
  imaginaryOverlaps(reals: Pointer, adjoint: Pointer, state: Pointer, count: number): void;
  probabilities(reals: Pointer, state: Pointer, count: number): void;
  weigh(adjoint: Pointer, state: Pointer, reals: Pointer, count: number): number;
  mix(state: Pointer, bits: number, from: number, to: number, tangent: number, scale: number): void;
  mixerOverlap(adjoint: Pointer, state: Pointer, bits: number, from: number): number;
  grow(
    state: Pointer,
    bits: number,
    factors: Pointer,
    ready: Pointer,
    tangent: number,
    scratch: Pointer,
  ): void;
  fillProducts(table: Pointer, bits: number, factors: Pointer): void;
  turn(state: Pointer, bits: number, levels: Pointer, phases: Pointer): void;
  turnAcrossTiles(
    state: Pointer,
    bits: number,
    levels: Pointer,
    phases: Pointer,
    lowBits: number,
    low: Pointer,
    high: Pointer,
  ): void;
  fromWalsh(reals: Pointer, bits: number, order: number): void;
  toWalsh(reals: Pointer, bits: number, order: number): void;
  linkChildren(children: Pointer, parents: Pointer, from: number, to: number, next: number): number;
  extendPairs(pairs: Pointer, count: number, children: Pointer): number;
  rotatePairs(state: Pointer, pairs: Pointer, count: number, cos: number, sin: number): void;
  unrotatePairs(
    adjoint: Pointer,
    state: Pointer,
    pairs: Pointer,
    count: number,
    cos: number,
    sin: number,
  ): number;
  turnMembers(
    adjoint: Pointer,
    state: Pointer,
    products: Pointer,
    parents: Pointer,
    ends: Pointer,
    blocks: number,
    factors: Pointer,
  ): void;
  sumOverMembers(reals: Pointer, parents: Pointer, ends: Pointer, blocks: number, weights: Pointer): void;
  sumOverSupersets(reals: Pointer, parents: Pointer, ends: Pointer, blocks: number, totals: Pointer): void;
}

/** Named stretches of one WebAssembly memory, and the kernels that work on that memory. */
export interface Region<Name extends string> {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
  readonly at: Readonly<Record<Name, Pointer>>;
}

const PAGE_BYTES = 2 ** 16;
const CACHE_LINE = 64;
const ARENA_BYTES = 2 ** 22;

/** A 32-bit memory, less room for alignment. */
export const MAX_REGION_BYTES = 2 ** 32 - 2 * PAGE_BYTES;

interface Arena {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
  used: number;
}

let compiled: WebAssembly.Module | undefined;
let shared: Arena | undefined;

/** Built files are found through the package's import map, from the sources and from `dist` alike. */
export const builtFile = (name: string): string =>
  createRequire(import.meta.url).resolve(`#built/backends/exact/${name}`);

/** Turns a failed allocation into an error that says what to do. */
export function allocate<T>(create: () => T): T {
  try {
    return create();
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new TooLargeError("The system refused the memory for this simulation.", {
      hint: "Free some memory or use a smaller circuit. Under `ulimit -v`, also set NODE_OPTIONS=--disable-wasm-trap-handler.",
      cause,
    });
  }
}

function newArena(bytes: number): Arena {
  compiled ??= new WebAssembly.Module(readFileSync(builtFile("kernels.wasm")));
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const memory = allocate(() => new WebAssembly.Memory({ initial: pages, maximum: pages }));
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  // Nothing starts at 0, which the kernels read as "absent".
  return { kernels: exports as unknown as Kernels, buffer: memory.buffer, used: CACHE_LINE };
}

function arenaFor(bytes: number): Arena {
  if (bytes > ARENA_BYTES / 2) return newArena(CACHE_LINE + bytes);
  if (!shared || shared.used + bytes > ARENA_BYTES) shared = newArena(ARENA_BYTES);
  return shared;
}

/**
 * Zeroed stretches of the given sizes in bytes. Nothing is freed by hand: small regions share a memory, which is
 * garbage collected with the last of them. Pages that are never touched take no physical memory.
 */
export function reserve<Name extends string>(sizes: Readonly<Record<Name, number>>): Region<Name> {
  const names = Object.keys(sizes) as Name[];
  const padded = (name: Name): number => Math.ceil(sizes[name] / CACHE_LINE) * CACHE_LINE;
  const arena = arenaFor(names.reduce((total, name) => total + padded(name), 0));
  const at = {} as Record<Name, Pointer>;
  for (const name of names) {
    at[name] = arena.used;
    arena.used += padded(name);
  }
  return { kernels: arena.kernels, buffer: arena.buffer, at };
}
