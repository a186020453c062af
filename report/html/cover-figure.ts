import type { CircuitGraph } from "../../src/graph/circuit-graph.js";
import { fromCircuitGraph } from "../../src/graph/circuit-graph.js";
import { edgesOf, type IndexedGraph, inducedSubgraph } from "../../src/graph/indexed-graph.js";
import { isCoverProblem } from "../../src/options/built-in.js";
import { figure } from "../figures/figure.js";
import { fitted, layOut } from "../figures/graph-layout.js";
import { type Dot, dotStyle, holds, type Line, networkDrawing, RING } from "../figures/network.js";
import { COLOURS, type LineStyle } from "../figures/style.js";
import { vertexCount } from "../text/labels.js";
import { ANSWER_NAMES } from "../text/solution.js";
import type { Html } from "./html.js";

/** Past these, a drawing shows only ink. */
const MAX_VERTICES = 200;
const MAX_EDGES = 1000;
const MAX_LABELLED = 45;
/** With more edges than this, each is a hairline. */
const MAX_BOLD_EDGES = 150;

const UNCOVERED: LineStyle = { stroke: COLOURS.vermilion, width: 3.5 };

export interface Highlight {
  readonly title: string;
  readonly caption: string;
  /** The vertices to fill, and what they are. */
  readonly chosen: readonly string[];
  readonly name?: string;
  /** What the others are. */
  readonly outside?: string;
  /** Those of the chosen that no circuit decided. */
  readonly classical?: readonly string[];
  readonly ringed?: readonly string[];
  /** Pairs of vertices whose edge a cover missed. */
  readonly uncovered?: readonly (readonly [string, string])[];
}

/** The whole graph, or as much as can be drawn, breadth first from its first vertex. */
function drawablePart(graph: IndexedGraph): IndexedGraph {
  const taken = new Set<number>();
  let edges = 0;
  for (const start of graph.labels.keys()) {
    const reached = new Set(taken.has(start) ? [] : [start]);
    for (const v of reached) {
      edges += graph.neighbours[v].filter((u) => taken.has(u)).length;
      if (taken.size === MAX_VERTICES || edges > MAX_EDGES) return inducedSubgraph(graph, [...taken]);
      taken.add(v);
      for (const u of graph.neighbours[v]) reached.add(u);
    }
  }
  return graph;
}

function dotsOf(
  graph: IndexedGraph,
  isWeighted: boolean,
  fills: readonly string[],
  ringed: readonly string[],
): Dot[] {
  const { labels, weights } = graph;
  const labelled = labels.length <= MAX_LABELLED;
  const roomy = Math.min(12, 55 / Math.sqrt(labels.length));
  const inside = labelled && labels.every((label) => holds(roomy, label));
  const radius = inside ? roomy : labelled ? 7 : 3.5;
  const { points } = fitted(layOut(labels.length, edgesOf(graph)), labelled && !inside ? 34 : 18, 2.5);
  return labels.map((label, v) => ({
    ...points[v],
    style: dotStyle(fills[v], radius),
    ringed: ringed.includes(label),
    tooltip: isWeighted ? `${label}, weight ${weights[v]}` : label,
    ...(labelled && (inside ? { inside: label } : { beside: label })),
  }));
}

export function coverFigure(whole: CircuitGraph, highlight: Highlight): Html | undefined {
  if (whole.vertices.length === 0) return undefined;
  const { title, name = "in the cover", outside = "outside", uncovered = [], ringed = [] } = highlight;
  const graph = drawablePart(fromCircuitGraph(whole));
  const { labels } = graph;
  const edges = edgesOf(graph);
  const [chosen, classical] = [new Set(highlight.chosen), new Set(highlight.classical)];
  const kinds = [
    { name, fill: COLOURS.blue },
    { name: `${name}, classically`, fill: COLOURS.sky },
    { name: outside, fill: COLOURS.white },
  ];
  const kindOf = labels.map((label) => kinds[classical.has(label) ? 1 : chosen.has(label) ? 0 : 2]);
  const dots = dotsOf(
    graph,
    whole.weights !== undefined,
    kindOf.map(({ fill }) => fill),
    ringed,
  );
  const missed = new Set(uncovered.map((pair) => JSON.stringify(pair.toSorted())));
  const plain = { stroke: COLOURS.grey, width: edges.length > MAX_BOLD_EDGES ? 0.4 : 1.2 };
  const lines = edges.map(
    (ends): Line => ({
      ends,
      style: missed.has(JSON.stringify(ends.map((v) => labels[v]).sort())) ? UNCOVERED : plain,
    }),
  );
  const chart = networkDrawing(dots, lines);
  const omissions = [
    labels.length < whole.vertices.length &&
      `Drawn: ${labels.length} of ${vertexCount(whole.vertices.length)}.`,
    chart.unlabelled > 0 && `There is no room for ${chart.unlabelled} of the labels.`,
  ];
  return figure({
    name: "answer",
    title,
    caption: [highlight.caption, ...omissions].filter(Boolean).join(" "),
    chart,
    legend: [
      ...kinds.map(
        (kind) => kindOf.includes(kind) && { name: kind.name, style: { marker: dotStyle(kind.fill) } },
      ),
      dots.some((dot) => dot.ringed) && { name: "QIRO's decision", style: { marker: RING } },
      lines.some(({ style }) => style === UNCOVERED) && {
        name: "uncovered edge",
        style: { line: UNCOVERED },
      },
    ],
    data: [
      ["first", "second", "state", "decision", "x", "y"],
      [
        ...dots.map(({ x, y, ringed }, v) => [
          labels[v],
          null,
          kindOf[v].name,
          ringed,
          Math.round(x),
          Math.round(y),
        ]),
        ...lines.map(({ ends: [u, v], style }) => [
          labels[u],
          labels[v],
          style === UNCOVERED ? "uncovered edge" : "edge",
          null,
          null,
          null,
        ]),
      ],
    ],
  });
}

/** How the pages speak of the answer to a problem. */
export function answerTerms(problem: string): {
  answer: string;
  listing: string;
  figure: Pick<Highlight, "title" | "name" | "outside">;
} {
  const answer = isCoverProblem(problem) ? ANSWER_NAMES[problem].toLowerCase() : undefined;
  return answer
    ? {
        answer,
        listing: `The vertices of the ${answer}`,
        figure: { title: `The graph and its ${answer}`, name: `in the ${answer}` },
      }
    : {
        answer: "answer",
        listing: "The variables that are 1",
        figure: { title: "The answer, on the couplings", name: "set to 1", outside: "set to 0" },
      };
}
