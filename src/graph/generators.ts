import { UndirectedGraph } from "graphology";
import { range } from "../arrays.js";
import { InputError, TooLargeError } from "../errors.js";
import { DEFAULT_SEED, Random } from "../random.js";
import type { Edge } from "./indexed-graph.js";
import { checkLimit } from "./limits.js";
import { pythonRandom } from "./python-random.js";

/** G(n, q) takes one draw for each pair of vertices, as NetworkX does; this many take a few seconds. */
const MAX_GNP_VERTICES = 20_000;
const SWITCHES_PER_EDGE = 20;

/** The graph on the vertices "0" to "n − 1". */
export function numberedGraph(n: number, edges: Iterable<Edge>): UndirectedGraph {
  const graph = new UndirectedGraph();
  for (let v = 0; v < n; v++) graph.addNode(v);
  for (const [u, v] of edges) graph.mergeEdge(u, v);
  return graph;
}

function checkWhole(name: string, value: number): void {
  if (Number.isSafeInteger(value) && value >= 0) return;
  throw new InputError(`The ${name} is ${value}.`, { hint: "Give a whole number, zero or more." });
}

function checkSize(n: number, edges: number): void {
  checkWhole("number of vertices", n);
  checkLimit("vertices", n);
  checkLimit("edges", edges);
}

const pairCount = (n: number): number => (n * (n - 1)) / 2;

/** Erdős–Rényi G(n, q), with the edges of NetworkX's `gnp_random_graph(n, q, seed)`. */
export function gnpRandomGraph(n: number, probability: number, seed = DEFAULT_SEED): UndirectedGraph {
  if (!(probability >= 0 && probability <= 1))
    throw new InputError(`The edge probability is ${probability}.`, { hint: "Give a number from 0 to 1." });
  checkWhole("seed", seed);
  checkSize(n, probability * pairCount(n));
  if (n > MAX_GNP_VERTICES) {
    throw new TooLargeError(`G(n, q) is limited to ${MAX_GNP_VERTICES.toLocaleString("en-US")} vertices.`, {
      hint: "Use a regular or a geometric graph.",
    });
  }
  const draw = pythonRandom(seed);
  const edges: Edge[] = [];
  for (let u = 0; u < n; u++) for (let v = u + 1; v < n; v++) if (draw() < probability) edges.push([u, v]);
  return numberedGraph(n, edges);
}

/**
 * Points in the unit square, joined when at most `radius` apart, with the edges of NetworkX's
 * `random_geometric_graph(n, radius, seed=seed)`. Each node has its point as `x` and `y`.
 */
export function randomGeometricGraph(n: number, radius: number, seed = DEFAULT_SEED): UndirectedGraph {
  if (!(radius >= 0))
    throw new InputError(`The radius is ${radius}.`, { hint: "Give a number, zero or more." });
  checkWhole("seed", seed);
  checkSize(n, 0);
  const draw = pythonRandom(seed);
  const points = range(n).map((v) => ({ v, x: draw(), y: draw() }));
  const byX = points.toSorted((a, b) => a.x - b.x);
  const edges: Edge[] = [];
  for (const [i, a] of byX.entries()) {
    for (let j = i + 1; j < n && byX[j].x - a.x <= radius; j++) {
      const b = byX[j];
      if ((a.x - b.x) ** 2 + (a.y - b.y) ** 2 <= radius ** 2) edges.push([a.v, b.v]);
    }
    checkLimit("edges", edges.length);
  }
  const graph = numberedGraph(n, edges);
  for (const { v, x, y } of points) graph.mergeNodeAttributes(v, { x, y });
  return graph;
}

export const hasRegularGraph = (n: number, degree: number): boolean =>
  degree < Math.max(n, 1) && (n * degree) % 2 === 0;

/** A circulant graph, shuffled by many random switches of two edges. Unlike pairing, this never gets stuck. */
export function randomRegularGraph(n: number, degree: number, seed = DEFAULT_SEED): UndirectedGraph {
  checkWhole("degree", degree);
  checkWhole("seed", seed);
  checkSize(n, (n * degree) / 2);
  if (!hasRegularGraph(n, degree)) {
    throw new InputError(`No graph has ${n} vertices of degree ${degree}.`, {
      hint: "The degree must be below the number of vertices, and one of the two must be even.",
    });
  }
  const random = new Random(seed);
  const names = random.shuffled(range(n));
  const edges = range(n).flatMap((u) => {
    const steps = range(degree >> 1).map((step) => step + 1);
    if (degree % 2 === 1 && u < n / 2) steps.push(n / 2);
    return steps.map((step): Edge => [names[u], names[(u + step) % n]]);
  });
  const key = (u: number, v: number): number => Math.min(u, v) * n + Math.max(u, v);
  const present = new Set(edges.map(([u, v]) => key(u, v)));
  for (let step = 0; step < SWITCHES_PER_EDGE * edges.length; step++) {
    const [i, j, side] = [random.below(edges.length), random.below(edges.length), random.below(2)];
    const [a, b, c, d] = [edges[i][0], edges[i][1], edges[j][side], edges[j][1 - side]];
    if (a === c || b === d || present.has(key(a, c)) || present.has(key(b, d))) continue;
    present.delete(key(a, b));
    present.delete(key(c, d));
    present.add(key(a, c)).add(key(b, d));
    edges[i] = [a, c];
    edges[j] = [b, d];
  }
  return numberedGraph(n, edges);
}

export function pathGraph(n: number): UndirectedGraph {
  return gridGraph(1, n);
}

export function cycleGraph(n: number): UndirectedGraph {
  const graph = pathGraph(n);
  if (n > 2) graph.addEdge(0, n - 1);
  return graph;
}

/** Vertex 0 is the centre. */
export function starGraph(n: number): UndirectedGraph {
  checkSize(n, n);
  return numberedGraph(
    n,
    range(n)
      .slice(1)
      .map((v) => [0, v]),
  );
}

export function completeGraph(n: number): UndirectedGraph {
  return gnpRandomGraph(n, 1);
}

/** Numbered row by row. */
export function gridGraph(rows: number, columns: number): UndirectedGraph {
  const n = rows * columns;
  checkSize(n, 2 * n - rows - columns);
  const right = range(n).filter((v) => (v + 1) % columns !== 0);
  const down = range(Math.max(n - columns, 0));
  return numberedGraph(n, [
    ...right.map((v): Edge => [v, v + 1]),
    ...down.map((v): Edge => [v, v + columns]),
  ]);
}
