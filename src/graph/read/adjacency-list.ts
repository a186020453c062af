import { GraphBuilder } from "./builder.js";
import { isComment } from "./rows.js";
import type { Source } from "./source.js";

const NETWORKX_PREAMBLE = /^#.*\n# GMT .*\n#/;
const WITH_COLON = /^\s*[^\s:,;]+ ?:(\s|$)/;

/** Without colons, only the file's name or NetworkX's preamble tells it from an edge list with further columns. */
export function looksLikeAdjacencyList(source: Source): boolean {
  if (source.hasExtension("adjlist") || NETWORKX_PREAMBLE.test(source.text)) return true;
  const isList = source.lines.every((text) => WITH_COLON.test(text) || isComment(text) || text.trim() === "");
  return isList && source.lines.some((text) => WITH_COLON.test(text));
}

/** A vertex and then its neighbours, on each line: `a b c` as NetworkX writes it, or `a: b, c`. */
export function readAdjacencyList(source: Source): GraphBuilder {
  const graph = new GraphBuilder(source);
  for (const [index, text] of source.lines.entries()) {
    if (isComment(text)) continue;
    const words = text.replace(/:(\s|$)/, " ").matchAll(/"([^"]+)"|[^\s,;[\]]+/g);
    const [u, ...neighbours] = [...words].map(([word, inQuotes]) =>
      graph.vertex(inQuotes ?? word, index + 1),
    );
    for (const v of neighbours) graph.edge(u, v, index + 1);
  }
  return graph;
}
