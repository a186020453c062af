// NetworkX's multiline adjacency list: a vertex and its number of neighbours, and then each of those with its data.
import { GraphBuilder } from "./builder.js";
import { preambleLines } from "./comments.js";
import { fieldsInLine } from "./data/fields.js";
import { CUT_SHORT, type Source } from "./source.js";

const EDGE_DATA = /\s\{(\}$|'.*)/;

function* entriesOf(source: Source): Generator<[line: number, text: string]> {
  const { lines } = source;
  for (let index = preambleLines(source); index < lines.length; index++)
    if (!/^(# .*|#?)$/.test(lines[index])) yield [index + 1, lines[index]];
}

export function isMultiline(source: Source): boolean {
  const isGenerated = preambleLines(source) > 0;
  let previous: string | undefined;
  for (const [, text] of entriesOf(source)) {
    if (previous !== undefined && !previous.endsWith(" 0"))
      return (
        /^[^{]* \d+$/.test(previous) && EDGE_DATA.test(text) && (isGenerated || !/^\S+ \S+ \{/.test(text))
      );
    previous = text;
  }
  // It has no edge.
  return isGenerated && previous?.endsWith(" 0") === true && previous !== "0 0";
}

export function readMultiline(source: Source): GraphBuilder {
  const graph = new GraphBuilder(source);
  let [u, due] = [0, 0];
  for (const [line, text] of entriesOf(source)) {
    if (due > 0) {
      if (!EDGE_DATA.test(text)) throw source.error(line, "Expected a neighbour and its data.", CUT_SHORT);
      graph.edge(u, graph.vertex(text.replace(EDGE_DATA, ""), line), line, () => fieldsInLine(source, line));
      due--;
    } else {
      const cut = text.lastIndexOf(" ");
      due = source.wholeNumber(text.slice(cut + 1), line, "a number of neighbours");
      u = graph.vertex(text.slice(0, cut), line);
    }
  }
  if (due === 0) return graph;
  throw source.error(
    source.lines.length,
    `The file ends with ${due} of a vertex's neighbours missing.`,
    CUT_SHORT,
  );
}
