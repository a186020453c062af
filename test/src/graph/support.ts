import { edgesOf, indexGraph } from "../../../src/graph/indexed-graph.js";
import { type ParseGraphOptions, parseGraph } from "../../../src/graph/parse.js";

/** The graph in one line: edges, then loops, then isolated vertices, each weight after a `*`. */
export function read(input: string | Uint8Array, options: ParseGraphOptions = {}) {
  const warnings: string[] = [];
  const graph = indexGraph(parseGraph(input, { ...options, onWarning: (text) => warnings.push(text) }));
  const name = (v: number) => graph.labels[v] + (graph.weights[v] === 1 ? "" : `*${graph.weights[v]}`);
  const lone = graph.labels.flatMap((_, v) =>
    graph.neighbours[v].length || graph.loops.includes(v) ? [] : [v],
  );
  const parts = [...edgesOf(graph), ...graph.loops.map((v) => [v, v]), ...lone.map((v) => [v])];
  return { graph: parts.map((part) => part.map(name).join("~")).join(" "), warnings };
}
