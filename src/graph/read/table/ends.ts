import { range } from "../../../arrays.js";
import type { Source } from "../source.js";
import { namedEnds } from "./column-names.js";
import { Column } from "./columns.js";
import { doubtOfCutLabels, doubtOfOtherCells } from "./doubts.js";
import { endsByContent } from "./ends-by-content.js";
import { endsByName } from "./ends-by-name.js";
import { givenEnds } from "./given-columns.js";
import type { Layout, Rows } from "./layout.js";

/** Without names to go by, the ends are looked for in this many columns. */
const SEARCHED_COLUMNS = 8;

/** Chooses the two columns that hold the ends: those that the user gives, else by their names, else by their cells. */
export function chooseEnds(source: Source, rows: Rows): Layout {
  const { header } = rows;
  const width = rows.body.reduce(
    (most, { cells }) => Math.max(most, cells.length),
    header?.cells.length ?? 0,
  );
  if (source.options.columns) return { ...rows, ends: givenEnds(source, rows, width) };
  const edges = { ...rows, body: rows.body.filter(({ cells }) => cells.length > 1) };
  if (edges.body.length === 0) return { ...rows, ends: (header && namedEnds(header.cells)) ?? [0, 1] };
  const known: Column[] = [];
  const column = (index: number): Column => {
    known[index] ??= new Column(index, edges.body, header);
    return known[index];
  };
  const named = header && endsByName(source, header, column);
  if (named) return { ...rows, ends: named.ends, doubt: named.doubt ?? doubtOfCutLabels(edges) };
  const { weightColumn } = source.options;
  const [from, to, third] = range(3).filter((index) => index + 1 !== Number(weightColumn));
  if (source.readsEdgeWeights && width === 3 && third === undefined)
    return { ...rows, ends: [from, to], doubt: doubtOfCutLabels(edges) };
  const columns = Array.from({ length: Math.min(width, SEARCHED_COLUMNS) }, (_, index) => column(index));
  const { ends, doubt } = endsByContent(source, columns, header);
  const otherCells = (): string | undefined =>
    width > 2 ? doubtOfOtherCells(source, { ...edges, ends }, columns) : undefined;
  return { ...rows, ends, doubt: doubt ?? otherCells() ?? doubtOfCutLabels(edges) };
}
