import { quoted } from "../../text/lines.js";
import { isNumber, type Row, type Source } from "./source.js";

const VERTEX = String.raw`(?:"[^"]+"|'[^']+'|(?!- )[^\s:,;[]+)`;
/** `a: b, c` and `1:2,3`, and `a [b, c]` as a loop in Python prints it. */
export const HEAD = new RegExp(
  String.raw`^\s*(?:(?:[Nn]ode|[Vv]ertex) (?=\w+:))?(?:(${VERTEX})(?: ?:(?=[\s[{]|$)|(?: *[-=]>)?\s+(?=\[))|(\d+):(?=[\d, ]+$))`,
);
/** `a -> b, c`. With one neighbour on each line, it is an edge list. */
export const ARROW_HEAD = new RegExp(String.raw`^\s*(${VERTEX}) +[-=]>(?=\s|$)`);

const LABEL = /"([^"]+)"|'([^']+)'(?![^\s,;\]}])|\([^()]*,[^()]*\)|[^\s,;[\]{}]+/g;
const LABEL_WITH_SPACES = new RegExp(`${LABEL.source}(?: +[^\\s,;[\\]{}]+)*`, "g");
/** What people write where a vertex has no neighbour, or before the last. */
const FILLER = /^(none|null|nil|nothing|[-–—∅]|and|&)$/i;
const CAPTION = /^(edges?|links?|nodes?|vertices|vertex|input|output|graph|[nmVE])$/i;

/** Each line's vertex and neighbours. Where commas separate the neighbours, a label can hold spaces. */
export function neighbourRows(lines: readonly string[]): Row[] {
  const label = lines.some((text) => /^[^:]+: [^,]+,/.test(text)) ? LABEL_WITH_SPACES : LABEL;
  const rows = lines.flatMap((text, index) => {
    const [head = "", ...names] = HEAD.exec(text) ?? ARROW_HEAD.exec(text) ?? [];
    const rest = text.slice(head.length).replace(head ? /set\(\)| and (?=\S+$)/ : /:(\s|$)/, ",");
    const cells = [...`${names.join("")},${rest}`.matchAll(label)].map(
      ([word, double, single]) => double ?? single ?? word,
    );
    return cells.length > 0 ? { line: index + 1, cells } : [];
  });
  const heads = new Set(rows.map(({ cells }) => cells[0]));
  return rows.map(({ line, cells }) => ({
    line,
    cells: cells.filter((cell) => heads.has(cell) || !FILLER.test(cell)),
  }));
}

/** Any `word: words` has the form of such a line. In a graph, the words before and after the colons are of one kind. */
export function reviewNeighbourRows(source: Source, rows: readonly Row[]): void {
  const heads = new Set(rows.map(({ cells }) => cells[0]));
  const neighbours = new Set(rows.flatMap(({ cells }) => cells.slice(1)));
  const doubt = (row: Row | undefined, problem: string): void =>
    source.warn(
      row?.line,
      problem,
      "If the lines are not each a vertex and its neighbours, give one edge a line.",
    );
  const isLettered = [...heads].every((head) => /^\p{L}$/u.test(head));
  const caption = rows.find(
    ({ cells: [head] }) => CAPTION.test(head) && !neighbours.has(head) && !isLettered,
  );
  const stray = [...heads].some(isNumber) ? undefined : [...neighbours].find(isNumber);
  if (caption) doubt(caption, `${quoted(caption.cells[0])} was read as a vertex, but may be a caption.`);
  else if (rows.length > 1 && neighbours.size > 0 && ![...heads].some((head) => neighbours.has(head)))
    doubt(
      rows[0],
      `Words such as ${quoted(rows[0].cells[0])} were read as vertices, but none is a neighbour.`,
    );
  else if (stray !== undefined && ![...neighbours].every(isNumber))
    doubt(
      rows.find(({ cells }) => cells.includes(stray)),
      `${stray} was read as a vertex, but may be a weight.`,
    );
}
