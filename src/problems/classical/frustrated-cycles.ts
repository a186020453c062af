import { Heap } from "heap-js";
import { range } from "../../arrays.js";
import type { SignedCut } from "./signed-cut.js";

/** Added to each edge's length, so that short cycles win ties and those that barely fall short are passed over. */
const EDGE_LENGTH = 1e-3;
const CYCLES_PER_VERTEX = 3;

/**
 * A cycle with an odd number of negative edges is frustrated: every cut goes against the sign of one of its edges.
 * `losses` says how far a fractional cut goes against each edge. This finds frustrated cycles, as lists of edges, whose
 * losses come to less than 1: from each vertex, the edges that close one in the tree of shortest paths.
 */
export function frustratedCycles(
  { order, edges, weights }: SignedCut,
  losses: readonly number[],
  deadline: number,
): number[][] {
  const incident = range(order).map((): number[] => []);
  for (const [e, ends] of edges.entries()) for (const v of ends) incident[v].push(e);
  const across = (e: number, v: number) => edges[e][0] + edges[e][1] - v;
  const negative = weights.map((weight) => weight < 0n);
  const cycles = new Map<string, number[]>();

  for (let source = 0; source < order && performance.now() < deadline; source++) {
    const tree = new Map<number, Path>();
    const closing: { length: number; paths: Path[] }[] = [];
    const queue = new Heap<Path>((a, b) => a.length - b.length);
    queue.push({ end: source, length: 0, isOdd: false });
    for (let path = queue.pop(); path; path = queue.pop()) {
      if (tree.has(path.end)) continue;
      tree.set(path.end, path);
      for (const edge of incident[path.end]) {
        const end = across(edge, path.end);
        const length = path.length + Math.max(0, losses[edge]) + EDGE_LENGTH;
        const longer: Path = {
          end,
          length,
          isOdd: path.isOdd !== negative[edge],
          last: { edge, before: path },
        };
        const other = tree.get(end);
        if (!other && length < 0.5) queue.push(longer);
        if (other && other.isOdd !== longer.isOdd && length + other.length < 1)
          closing.push({ length: length + other.length, paths: [longer, other] });
      }
    }
    for (const { paths } of closing.sort((a, b) => a.length - b.length).slice(0, CYCLES_PER_VERTEX)) {
      const cycle = unsharedEdges(paths);
      cycles.set(cycle.join(), cycle);
    }
  }
  return [...cycles.values()];
}

interface Path {
  readonly end: number;
  readonly length: number;
  /** Whether it has an odd number of negative edges. */
  readonly isOdd: boolean;
  readonly last?: { readonly edge: number; readonly before: Path };
}

function unsharedEdges(paths: readonly Path[]): number[] {
  const edges = new Set<number>();
  for (const path of paths)
    for (let step = path.last; step; step = step.before.last)
      if (!edges.delete(step.edge)) edges.add(step.edge);
  return [...edges].sort((a, b) => a - b);
}
