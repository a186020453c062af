import { InputError } from "../../../errors.js";
import { GRAPH_LIMITS } from "../../limits.js";
import { isComment } from "../comments.js";
import { SizeCheck } from "../size-check.js";
import { Source } from "../source.js";
import { chooseEnds } from "./ends.js";
import { splitHeader } from "./header.js";
import { rowOf, tableOf } from "./rows.js";

const SAMPLE_LINES = 1000;

/** Counts the vertices and edges of a long table in one pass, so that one past the limits is never held as rows. */
export function checkTableSize(source: Source): void {
  const { lines } = source;
  if (2 * lines.length <= GRAPH_LIMITS.vertices) return;
  const quiet = { ...source.options, onWarning: undefined, onNote: undefined };
  const sample = new Source(lines.slice(0, SAMPLE_LINES).join("\n"), quiet);
  let layout: { separator?: string; ends: readonly number[] };
  try {
    const table = tableOf(sample);
    layout = { separator: table.separator, ends: chooseEnds(sample, splitHeader(sample, table)).ends };
  } catch (error) {
    if (error instanceof InputError) return;
    throw error;
  }
  const [from, to] = layout.ends;
  const size = new SizeCheck(source);
  // A quoted cell that holds the separator comes in pieces here.
  const isUncut = (cell = ""): boolean => cell !== "" && cell.startsWith('"') === cell.endsWith('"');
  // Lines that are in doubt are skipped, so the counts are never too high.
  for (let line = SAMPLE_LINES; line < lines.length; line++) {
    const { cells } = rowOf(lines[line - 1], line, layout.separator);
    if (isUncut(cells[from]) && isUncut(cells[to]) && !isComment(cells[0]))
      size.add(cells[from], cells[to], line);
  }
}
