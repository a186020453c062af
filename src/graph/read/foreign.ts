import type { Source } from "./source.js";

const EXPORT = "Give the graph as GraphML or an edge list.";

/** Text that is not read, and would otherwise pass for a strange edge list. */
const FOREIGN: readonly (readonly [RegExp, name: string, hint?: string])[] = [
  [/^\s*<(\?xml|!doctype|html|table|div|data>)/i, "XML or HTML, but neither GraphML nor GEXF"],
  [/^\s*dl[\s,]+(n[rcm]?[\s=]|format)/i, "UCINET DL"],
  [/^LEDA\.GRAPH/m, "a LEDA graph"],
  [/^\(tlp /, "a Tulip graph"],
  [/^\*(node|tie) data/im, "NetDraw VNA"],
  [/^(nodedef|edgedef)>/im, "GUESS GDF"],
  [/^\w+_SECTION\b|^33D32945 STP/m, "TSPLIB or SteinLib"],
  [/^[^\S\n]*\\begin\{\w/m, "LaTeX"],
  [/^ *╙── |^╟── /m, "NetworkX's drawing in text", "Write the graph with nx.write_edgelist."],
  [
    /^\s*(Multi)?(Di)?Graph (named .* )?with \d+ nodes/,
    "NetworkX's summary of a graph",
    "Print list(G.edges).",
  ],
  [/^\s*(\[1\] ")?IGRAPH /, "igraph's summary of a graph", "Write the graph as GraphML."],
  [/^s vc \d+ \d+/m, "a PACE solution", "Give the graph that it solves."],
  [/^OPENQASM \d/m, "OpenQASM", "Use qiro run or qiro compile."],
];

export function refuseForeign(source: Source): void {
  const { start } = source;
  const [, name, hint = EXPORT] = FOREIGN.find(([signature]) => signature.test(start)) ?? [];
  if (name) throw source.error(undefined, `The file is ${name}.`, hint);
}
