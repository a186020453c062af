import { range } from "../arrays.js";
import { TooLargeError } from "../errors.js";
import { edgesOf, type IndexedGraph } from "./indexed-graph.js";
import { GRAPH_LIMITS } from "./limits.js";

export const WRITTEN_FORMATS = ["edge-list", "csv", "dimacs", "graph6", "json"] as const;
export type WrittenFormat = (typeof WRITTEN_FORMATS)[number];

const WRITERS: Readonly<Record<WrittenFormat, (graph: IndexedGraph, title: string) => string[]>> = {
  "edge-list": (graph, title) => [`# ${title}`, ...rowsOf(graph).map((row) => row.join(" "))],
  csv: (graph) => ["source,target", ...rowsOf(graph).map(([u, v = ""]) => `${u},${v}`)],
  dimacs: (graph, title) => {
    const edges = edgesOf(graph).map(([u, v]) => `e ${u + 1} ${v + 1}`);
    return [`c ${title}`, `p edge ${graph.labels.length} ${edges.length}`, ...edges];
  },
  graph6: (graph) => [graph6Of(graph)],
  json: (graph, title) => [JSON.stringify(nodeLinkOf(graph, title))],
};

/** Writes a generated graph: one numbered from 0, without loops or weights. Isolated vertices are kept. */
export function writeNumberedGraph(graph: IndexedGraph, format: WrittenFormat, title: string): string {
  return `${WRITERS[format](graph, title).join("\n")}\n`;
}

/** What NetworkX's `node_link_graph` reads. */
export function nodeLinkOf(graph: IndexedGraph, name: string): object {
  return {
    directed: false,
    multigraph: false,
    graph: { name },
    nodes: graph.labels.map((_, id) => ({ id })),
    edges: edgesOf(graph).map(([source, target]) => ({ source, target })),
  };
}

function rowsOf(graph: IndexedGraph): (readonly number[])[] {
  const isolated = range(graph.labels.length).filter((v) => graph.neighbours[v].length === 0);
  return [...isolated.map((v) => [v]), ...edgesOf(graph)];
}

function graph6Of(graph: IndexedGraph): string {
  const n = graph.labels.length;
  const bitOf = (u: number, v: number): number => (v * (v - 1)) / 2 + u;
  const length = Math.ceil(bitOf(0, n) / 6);
  if (length >= GRAPH_LIMITS.MiB * 2 ** 20) {
    throw new TooLargeError(`As graph6, the graph would take more than ${GRAPH_LIMITS.MiB} MiB.`, {
      hint: "Write it in another format.",
    });
  }
  const sextets = new Uint8Array(length);
  for (const [u, v] of edgesOf(graph)) sextets[Math.floor(bitOf(u, v) / 6)] |= 32 >> (bitOf(u, v) % 6);
  const size = n < 63 ? [n] : [63, n >> 12, (n >> 6) & 63, n & 63];
  const printable = (part: Uint8Array): string => new TextDecoder().decode(part.map((sextet) => sextet + 63));
  return printable(Uint8Array.from(size)) + printable(sextets);
}
