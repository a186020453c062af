import type { Source } from "./source.js";

/** Of a million hashes, fewer than 1% then fall on another's bit. */
const BITS = 2 ** 26;

/**
 * Counts vertices and edges by their hashes, which is several times quicker than holding them. Hashes that meet
 * only lower the counts, so it refuses no graph that is within the limits.
 */
export class SizeCheck {
  private readonly seen = { vertices: new Uint8Array(BITS / 8), edges: new Uint8Array(BITS / 8) };
  private readonly counts = { vertices: 0, edges: 0 };

  constructor(private readonly source: Source) {}

  add(u: string, v: string, line?: number): void {
    const [a, b] = [hashOf(u), hashOf(v)];
    this.mark("vertices", a, line);
    this.mark("vertices", b, line);
    this.mark("edges", mixed(mixed(Math.min(a, b)) ^ Math.max(a, b)), line);
  }

  private mark(unit: "vertices" | "edges", hash: number, line?: number): void {
    const seen = this.seen[unit];
    const [byte, bit] = [(hash & (BITS - 1)) >> 3, 1 << (hash & 7)];
    if (seen[byte] & bit) return;
    seen[byte] |= bit;
    this.source.limit(unit, ++this.counts[unit], line);
  }
}

/** FNV-1a. */
function hashOf(label: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < label.length; i++) hash = Math.imul(hash ^ label.charCodeAt(i), 0x01000193);
  return mixed(hash);
}

/** Brings the high bits down, by a multiple of the golden ratio. */
function mixed(hash: number): number {
  const product = Math.imul(hash ^ (hash >>> 16), 0x9e3779b1);
  return product ^ (product >>> 15);
}
