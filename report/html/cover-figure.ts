import type { CircuitGraph } from "../../src/graph/circuit-graph.js";
import { fromCircuitGraph } from "../../src/graph/circuit-graph.js";
import { edgesOf, type IndexedGraph, inducedSubgraph } from "../../src/graph/indexed-graph.js";
import { isCoverProblem } from "../../src/options/built-in.js";
import { vertexCount } from "../text/labels.js";
import { ANSWER_NAMES } from "../text/solution.js";
import { type Charts, COLOURS, shortened, swatches } from "./charts.js";
import { type Html, html } from "./html.js";
import { type Dot, drawNetwork, fitted, type Line, layOut } from "./network.js";
import { figure } from "./page.js";

/** Past these, a drawing shows only ink. */
const MAX_VERTICES = 200;
const MAX_EDGES = 1000;
const MAX_LABELLED = 45;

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

export function coverFigure(charts: Charts, whole: CircuitGraph, highlight: Highlight): Html | undefined {
  if (whole.vertices.length === 0) return undefined;
  const { title, name = "in the cover", outside = "outside", uncovered = [] } = highlight;
  const graph = drawablePart(fromCircuitGraph(whole));
  const { labels, weights } = graph;
  const edges = edgesOf(graph);
  const [chosen, classical, ringed] = [highlight.chosen, highlight.classical, highlight.ringed].map(
    (list) => new Set(list),
  );
  const labelled = labels.length <= MAX_LABELLED;
  const inside = labelled && labels.every((label) => label.length <= 3);
  const radius = inside ? Math.min(12, 50 / Math.sqrt(labels.length)) : labelled ? 7 : 3.5;
  const { points } = fitted(layOut(labels.length, edges), labelled && !inside ? 34 : 18, 2.5);
  const dots = labels.map(
    (label, v): Dot => ({
      ...points[v],
      radius,
      fill: classical.has(label) ? COLOURS.sky : chosen.has(label) ? COLOURS.blue : "#fff",
      ringed: ringed.has(label),
      tooltip: whole.weights ? `${label}, weight ${weights[v]}` : label,
      ...(labelled && (inside ? { inside: label } : { under: shortened(label) })),
    }),
  );
  const missed = new Set(uncovered.map((pair) => JSON.stringify(pair.toSorted())));
  const lines = edges.map(
    (ends): Line =>
      missed.has(JSON.stringify(ends.map((v) => labels[v]).sort()))
        ? { ends, stroke: COLOURS.vermilion, width: 3 }
        : { ends, stroke: COLOURS.grey, width: edges.length > 150 ? 0.4 : 1.2 },
  );
  const cut =
    labels.length < whole.vertices.length
      ? ` Drawn: ${labels.length} of ${vertexCount(whole.vertices.length)}.`
      : "";
  return figure({
    title,
    caption: highlight.caption + cut,
    chart: drawNetwork(charts, title, dots, lines),
    legend: [
      swatches([
        ...(chosen.size > classical.size ? [[name, COLOURS.blue] as const] : []),
        ...(classical.size > 0 ? [[`${name}, classically`, COLOURS.sky] as const] : []),
        [outside, "#fff"],
      ]),
      ringed.size > 0 && html`<span><i style="border:3px solid ${COLOURS.orange}"></i>QIRO's decision</span>`,
      missed.size > 0 && swatches([["uncovered edge", COLOURS.vermilion]]),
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
