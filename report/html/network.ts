import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { range } from "../../src/arrays.js";
import type { Edge } from "../../src/graph/indexed-graph.js";
import { Random } from "../../src/random.js";
import { CHART_WIDTH, type Charts, COLOURS } from "./charts.js";
import type { Html } from "./html.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Dot extends Point {
  readonly fill: string;
  readonly radius: number;
  readonly tooltip: string;
  /** A short text inside the dot, and a longer one under it. */
  readonly inside?: string;
  readonly under?: string;
  readonly ringed?: boolean;
  /** The text inside must be white. */
  readonly isDark?: boolean;
  readonly dashed?: boolean;
  readonly crossed?: boolean;
}

export interface Line {
  readonly ends: Edge;
  readonly stroke: string;
  readonly width: number;
  readonly dashed?: boolean;
  readonly tooltip?: string;
}

/** The size of a drawing, in pixels. */
export interface Frame {
  readonly width: number;
  readonly height: number;
}

export const NETWORK_HEIGHT = CHART_WIDTH - 16;

const GRID_CELL: Frame = { width: CHART_WIDTH, height: NETWORK_HEIGHT };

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
  { width, height } = GRID_CELL,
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

/** Plot takes one dash pattern for a whole mark, so the solid and the dashed get one each. */
function byDash<Item extends { readonly dashed?: boolean }, Mark>(
  items: readonly Item[],
  mark: (some: readonly Item[], dashes?: string) => Mark,
): Mark[] {
  return [
    mark(items.filter(({ dashed }) => !dashed)),
    mark(
      items.filter(({ dashed }) => dashed),
      "2 2",
    ),
  ];
}

/** Dots are placed in pixels, as `fitted` gives them. */
export function drawNetwork(
  { Plot, draw }: Charts,
  description: string,
  dots: readonly Dot[],
  lines: readonly Line[],
  frame = GRID_CELL,
): Html {
  const end =
    (which: 0 | 1, axis: keyof Point) =>
    ({ ends }: Line): number =>
      dots[ends[which]][axis];
  const at = { x: "x", y: "y" } as const;
  const identity = { type: "identity", axis: null } as const;
  return draw(description, {
    ...frame,
    margin: 0,
    x: identity,
    y: identity,
    r: { type: "identity" },
    color: { type: "identity" },
    marks: [
      byDash(lines, (some, dashes) =>
        Plot.link(some, {
          x1: end(0, "x"),
          y1: end(0, "y"),
          x2: end(1, "x"),
          y2: end(1, "y"),
          stroke: "stroke",
          strokeWidth: "width",
          strokeDasharray: dashes,
          title: some.some(({ tooltip }) => tooltip) ? "tooltip" : undefined,
        }),
      ),
      Plot.dot(
        dots.filter(({ ringed }) => ringed),
        { ...at, r: ({ radius }) => radius + 3.5, stroke: COLOURS.orange, strokeWidth: 3 },
      ),
      byDash(dots, (some, dashes) =>
        Plot.dot(some, {
          ...at,
          r: "radius",
          fill: "fill",
          stroke: "#566070",
          strokeWidth: 0.8,
          strokeDasharray: dashes,
          title: "tooltip",
        }),
      ),
      Plot.dot(
        dots.filter(({ crossed }) => crossed),
        { ...at, r: "radius", symbol: "times", stroke: COLOURS.ink, pointerEvents: "none" },
      ),
      Plot.text(
        dots.filter(({ inside }) => inside),
        {
          ...at,
          text: "inside",
          fontSize: ({ radius, inside }: Dot) =>
            Math.min(12, radius * ((inside?.length ?? 0) > 2 ? 0.95 : 1.2)),
          fill: ({ fill, isDark }) => (isDark || fill === COLOURS.blue ? "#fff" : COLOURS.ink),
          pointerEvents: "none",
        },
      ),
      Plot.text(
        dots.filter(({ under }) => under),
        { x: "x", y: ({ y, radius }) => y + radius + 10, text: "under", stroke: "#fff", fill: COLOURS.ink },
      ),
    ],
  });
}
