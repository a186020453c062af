import { quoted } from "../../../text/lines.js";
import { CUT_SHORT, type Source, widthOf } from "../source.js";
import { plainName } from "./column-names.js";
import type { Layout } from "./layout.js";

/** Columns that can say whether a row's edge is there at all. */
const PRESENCE =
  /^(is)?(connected|linked|adjacent|edge|link|tie|exists|present|active|inservice|enabled|status|value|weight)$/;
const ABSENT = /^(0(\.0+)?|false|no)$/i;
const PRESENT = /^(1(\.0+)?|true|yes)$/i;

/** Warns of rows that were read as edges, and may be none. */
export function warnOfOddRows(source: Source, layout: Layout): void {
  warnOfLastRow(source, layout);
  warnOfAbsentEdge(source, layout);
}

function warnOfAbsentEdge(source: Source, { header, body, ends }: Layout): void {
  const names = header?.cells ?? [];
  const column = names.findIndex(
    (name, i) =>
      PRESENCE.test(plainName(name)) &&
      body.every(({ cells }) => ABSENT.test(cells[i]) || PRESENT.test(cells[i])),
  );
  if (column === -1 || ends.includes(column)) return;
  if (source.readsEdgeWeights && /^(value|weight)$/.test(plainName(names[column]))) return;
  const absent = body.find(({ cells }) => ABSENT.test(cells[column]));
  if (!absent) return;
  const problem = `This row was read as an edge, although its ${quoted(names[column])} is ${absent.cells[column]}.`;
  source.warn(absent.line, problem, "Remove the rows that are no edges.");
}

function warnOfLastRow(source: Source, { body, ends }: Layout): void {
  const [above, last] = [body.slice(0, -1), body.at(-1)];
  if (!last || above.length < 2) return;
  const [u, v] = ends.map((end) => last.cells[end]);
  const isEndMark =
    u === v && /^(0|-1)$/.test(u) && !above.some(({ cells }) => ends.some((end) => cells[end] === u));
  if (isEndMark)
    source.warn(
      last.line,
      "This row was read as a loop, but may mark the end of the input.",
      "If so, remove it.",
    );
  if (source.stopsIn(last.line) && v !== undefined && above.every((row) => widthOf(row) > widthOf(last)))
    source.warn(last.line, "The last row has fewer cells than the others, and no line end.", CUT_SHORT);
}
