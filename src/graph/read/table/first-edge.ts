import { quoted } from "../../../text/lines.js";
import { isNumber, type Row, type Source } from "../source.js";
import { NAMES, plainName } from "./column-names.js";
import { appearanceOf } from "./labels.js";
import type { Table } from "./rows.js";

const SHORT_NAMES = /^(u,v|i,j|x,y|s,t|[nvx]1,[nvx]2)$/i;
/** Enough to meet the few shapes that the labels of one file have. */
const SAMPLE_LABELS = 1000;
const IF_HEADER = "If the line is a header, pass --header.";

/** pandas names the columns 0, 1, ... if nobody else did. */
export const areColumnNumbers = (cells: readonly string[]): boolean =>
  cells.every((cell, i) => cell === String(i));

/** Whether any of these labels is in the first two columns. */
export function recurs(labels: readonly string[], body: readonly Row[]): boolean {
  const wanted = labels.map(appearanceOf);
  return body.some(
    ({ cells: [u, v = ""] }) => wanted.includes(appearanceOf(u)) || wanted.includes(appearanceOf(v)),
  );
}

/** The first row was taken for an edge. This stops or speaks up where it could be a header. */
export function checkFirstEdge(source: Source, { rows, separator }: Table): void {
  const [{ line, cells }] = rows;
  const body = rows.slice(1);
  const names = cells.slice(0, 2);
  if (body.length === 0) return;
  // "0 1" starts every other edge list, and pandas separates with spaces only when it prints, indented.
  const isFromPandas = separator !== undefined || /^ /.test(source.lines[line - 1]);
  if (areColumnNumbers(cells) && isFromPandas) checkColumnNumbers(source, line, body);
  if (names.some(isNumber)) return;
  const areShortNames = SHORT_NAMES.test(names.join());
  if (recurs(names, body)) {
    if (areShortNames)
      source.note(line, `${names.map(quoted).join(" and ")} were read as an edge.`, IF_HEADER);
    return;
  }
  const labels = body.flatMap((row) => row.cells.slice(0, 2));
  const subject = `${names.map(quoted).join(" and ")} appear on no other line`;
  const isLikely = new Set(labels).size < labels.length && !names.every((name) => /^.$|\d$/u.test(name));
  if (isLikely && separator !== undefined)
    throw source.error(
      line,
      `${subject}, so this may be a header or an edge.`,
      "Pass --header or --no-header.",
    );
  const shapes = new Set(labels.slice(0, SAMPLE_LABELS).map(shapeOf));
  const standsOut = (name: string): boolean =>
    !shapes.has(shapeOf(name)) || NAMES.heading.test(plainName(name));
  if (isLikely || areShortNames || names.some(standsOut))
    source.warn(line, `${subject}, and were read as an edge.`, IF_HEADER);
}

/** The kinds of a label's characters, such as "Aa" for Ann and "a0" for v12. A single letter stands apart. */
function shapeOf(label: string): string {
  const kinds = label
    .replace(/\p{Lu}+/gu, "A")
    .replace(/\p{Ll}+/gu, "a")
    .replace(/\d+/g, "0");
  return /^\p{L}$/u.test(label) ? `${kinds}.` : kinds;
}

/** Nothing in `0,1` tells column numbers from an edge, unless the other edges do not touch it. */
function checkColumnNumbers(source: Source, line: number, body: readonly Row[]): void {
  const isSameEdge = ({ cells: [u, v] }: Row): boolean =>
    (u === "0" && v === "1") || (u === "1" && v === "0");
  if (body.some(isSameEdge) || source.lines[line - 1]?.includes("{")) return;
  const fact = "This line was read as an edge between 0 and 1.";
  const hint = "If it holds the column numbers that pandas writes, pass --header.";
  if (recurs(["0", "1"], body)) source.note(line, fact, hint);
  else source.warn(line, fact, hint);
}
