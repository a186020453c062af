import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { range } from "../../src/arrays.js";
import type { Edge } from "../../src/graph/indexed-graph.js";
import { Random } from "../../src/random.js";
import { COLUMN_WIDTH } from "./style.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The size of a drawing, in pixels. */
export interface Frame {
  readonly width: number;
  readonly height: number;
}

/** Nearly square. Charts that share a row of a page take its height. */
export const COLUMN_FRAME: Frame = { width: COLUMN_WIDTH, height: COLUMN_WIDTH - 16 };

const TICKS = 250;
/** Up to this many edges, several layouts are tried and the one with the fewest crossings is kept. */
const MAX_EDGES_TO_UNTANGLE = 100;
const STARTS = 12;

function forceLayout(order: number, edges: readonly Edge[], random: Random): Point[] {
  const nodes = range(order).map(() => ({ x: 100 * random.normal(), y: 100 * random.normal() }));
  forceSimulation(nodes)
    .stop()
    .force("link", forceLink(edges.map(([source, target]) => ({ source, target }))))
    .force("charge", forceManyBody().strength(-200))
    .force("x", forceX())
    .force("y", forceY())
    .tick(TICKS);
  return nodes.map(({ x, y }) => ({ x, y }));
}

function crossings(points: readonly Point[], edges: readonly Edge[]): number {
  const side = ([u, v]: Edge, w: number): number => {
    const [a, b, c] = [points[u], points[v], points[w]];
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  };
  const splits = (line: Edge, [u, v]: Edge): boolean => side(line, u) * side(line, v) < 0;
  return edges.flatMap((one, i) =>
    edges.slice(i + 1).filter((other) => splits(one, other) && splits(other, one)),
  ).length;
}

/** The same for the same graph. */
export function layOut(order: number, edges: readonly Edge[]): Point[] {
  const random = new Random();
  if (edges.length > MAX_EDGES_TO_UNTANGLE) return forceLayout(order, edges, random);
  return range(STARTS)
    .map(() => forceLayout(order, edges, random))
    .map((points) => ({ points, tangles: crossings(points, edges) }))
    .reduce((best, next) => (next.tangles < best.tangles ? next : best)).points;
}

/** Moves and scales points into the chart, at one scale for both axes. */
export function fitted(
  points: readonly Point[],
  margin: number,
  largestScale = Infinity,
  { width, height } = COLUMN_FRAME,
): { points: Point[]; scale: number } {
  const [x, y] = (["x", "y"] as const).map((axis) => {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return { middle: (low + high) / 2, span: high - low || 1 };
  });
  const scale = Math.min((width - 2 * margin) / x.span, (height - 2 * margin) / y.span, largestScale);
  const place = (point: Point): Point => ({
    x: width / 2 + scale * (point.x - x.middle),
    y: height / 2 + scale * (point.y - y.middle),
  });
  return { points: points.map(place), scale };
}
