import { GraphBuilder } from "./builder.js";
import { isComment, NETWORKX_PREAMBLE, withoutComments } from "./comments.js";
import { isMultiline, readMultiline } from "./multiline-list.js";
import type { Row, Source } from "./source.js";
import { reviewSyntax } from "./stray-syntax.js";

const VERTEX = String.raw`(?:"[^"]+"|'[^']+'|(?!- )[^\s:,;[]+)`;
/** `a: b, c` and `1:2,3`, and `a [b, c]` as a loop in Python prints it. */
const HEAD = new RegExp(
  String.raw`^\s*(?:(${VERTEX})(?: ?:(?=[\s[{]|$)|(?: *[-=]>)?\s+(?=\[))|(\d+):(?=[\d, ]+$))`,
);
/** `a -> b, c`. With one neighbour on each line, it is an edge list. */
const ARROW_HEAD = new RegExp(String.raw`^\s*(${VERTEX}) +[-=]>(?=\s|$)`);
const LABEL = /"([^"]+)"|'([^']+)'(?![^\s,;\]}])|\([^()]*,[^()]*\)|[^\s,;[\]{}]+/g;
const LABEL_WITH_SPACES = new RegExp(`${LABEL.source}(?: +[^\\s,;[\\]{}]+)*`, "g");

export const AS_EDGES = "If each line is one edge, pass --columns 1,2.";

/** Without colons, only the file's name or NetworkX's preamble tells it from an edge list with further columns. */
export function looksLikeAdjacencyList(source: Source): boolean {
  const { lines, text } = source;
  if (source.hasExtension("adjlist") || NETWORKX_PREAMBLE.test(text)) return true;
  const allHave = (head: RegExp): boolean =>
    lines.every((line) => head.test(line) || isComment(line) || line.trim() === "") &&
    lines.some((line) => head.test(line));
  if (allHave(HEAD) || (allHave(ARROW_HEAD) && /> +[^\s,]+, *[^\s,>]+ *(,|$)/m.test(text))) return true;
  return (allHave(/^[^:,;\t]+:( |$)/) && /: [^,\n]+, /.test(text)) || isMultiline(source);
}

/** A vertex and then its neighbours, on each line: `a b c` as NetworkX writes it, or `a: b, c`. */
export function readAdjacencyList(source: Source): GraphBuilder {
  if (isMultiline(source)) return readMultiline(source);
  const lines = withoutComments(source);
  const graph = readNeighbourLists(source, rowsOf(lines));
  const labels = graph.labels;
  reviewSyntax(source, new Map(labels.map((label) => [label, undefined])));
  // NetworkX gives every vertex a line, and quotes nothing.
  const filled = lines.filter((text) => text.trim() !== "").length;
  if (NETWORKX_PREAMBLE.test(source.text) && !listsEachOnce(rowsOf(lines), labels.length)) {
    const problem = `The ${filled} lines do not start with the ${labels.length} vertices, one each, as NetworkX writes them.`;
    source.warn(undefined, problem, "The file is cut short or its labels hold spaces; export it as GraphML.");
  }
  return graph;
}

/** Where commas separate the neighbours, a label can hold spaces. */
function* rowsOf(lines: readonly string[]): Generator<Row> {
  const label = lines.some((text) => /^[^:]+: [^,]+,/.test(text)) ? LABEL_WITH_SPACES : LABEL;
  for (const [index, text] of lines.entries()) {
    const [head = "", ...names] = HEAD.exec(text) ?? ARROW_HEAD.exec(text) ?? [];
    const bare = `${names.join("")},${text.slice(head.length)}`.replace(/:(\s|$)|set\(\)/, ",");
    const cells = [...bare.matchAll(label)].map(([word, double, single]) => double ?? single ?? word);
    if (cells.length > 0) yield { line: index + 1, cells };
  }
}

function listsEachOnce(rows: Iterable<Row>, order: number): boolean {
  const heads = Array.from(rows, ({ cells }) => cells[0]);
  return heads.length === order && new Set(heads).size === order;
}

export function readNeighbourLists(source: Source, rows: Iterable<Row>): GraphBuilder {
  const graph = new GraphBuilder(source);
  for (const { line, cells } of rows) {
    const [u, ...neighbours] = cells.filter(Boolean).map((label) => graph.vertex(label, line));
    for (const v of neighbours) graph.edge(u, v, line);
  }
  return graph;
}

/**
 * How well rows pass for lists of neighbours, which have no loop and no repeat, and list each edge either once or
 * at both ends. They are `complete` if every vertex has a row.
 */
export function asNeighbourLists(rows: readonly Row[]): { complete: boolean; mutual: boolean } | undefined {
  const lists = new Map<string, Set<string>>();
  for (const { cells } of rows) {
    if (lists.has(cells[0]) || new Set(cells).size < cells.length) return undefined;
    lists.set(cells[0], new Set(cells.slice(1)));
  }
  const seen = { answered: false, unanswered: false, unlisted: false };
  for (const [u, neighbours] of lists) {
    for (const v of neighbours)
      seen[lists.has(v) ? (lists.get(v)?.has(u) ? "answered" : "unanswered") : "unlisted"] = true;
  }
  if (seen.answered && seen.unanswered && seen.unlisted) return undefined;
  return { complete: !seen.unlisted, mutual: seen.answered && !seen.unanswered };
}
