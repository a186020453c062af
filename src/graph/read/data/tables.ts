import { range } from "../../../arrays.js";
import type { Row } from "../source.js";
import {
  type Dictionary,
  field,
  isDictionary,
  isList,
  isScalar,
  type List,
  textOf,
  type Value,
} from "./value.js";

const MAX_ABSENT_FIELDS = 20;

/** A data frame, as pandas and R hand one over. */
export interface Frame {
  readonly names: readonly string[];
  readonly rows: readonly List[];
  readonly rowNames?: readonly string[];
  /** What the rows were made of. They can have keys that `names` lacks. */
  readonly records?: readonly Dictionary[];
}

/** Data has no lines to speak of. */
export function rowFrom(values: List): Row {
  const cells = values.map((value) => {
    // A node that stands whole in a cell, as Neo4j returns it.
    const shown = isDictionary(value) ? (field(value, "name", "id", "label") ?? null) : value;
    return shown === null ? "" : textOf(shown);
  });
  while (cells.at(-1) === "") cells.pop();
  return { line: 0, cells, written: values.length };
}

/** A dictionary for each row. */
export function frameOfRecords(records: readonly Dictionary[]): Frame {
  // Records may leave fields out, but the table must not outgrow the file.
  const fewest = records.reduce((least, { size }) => Math.min(least, size), Infinity);
  const names = [...records[0].keys()].slice(0, fewest + MAX_ABSENT_FIELDS);
  const rows = records.map((record) => names.map((name) => record.get(name) ?? null));
  return { names: names.map(textOf), rows, records };
}

/** pandas's `split` and `table` forms. */
export function declaredFrame(document: Dictionary): Frame | undefined {
  const [names, data, index] = ["columns", "data", "index"].map((name) => field(document, name));
  if (!isList(data) || data.length === 0) return undefined;
  if (document.has("schema") && data.every(isDictionary)) {
    const frame = frameOfRecords(data);
    if (frame.names[0] !== "index") return frame;
    const rows = frame.rows.map((row) => row.slice(1));
    return { names: frame.names.slice(1), rows, rowNames: frame.rows.map(([name]) => textOf(name)) };
  }
  if (!isList(names) || !data.every(isList)) return undefined;
  return { names: names.map(textOf), rows: data, rowNames: isList(index) ? index.map(textOf) : undefined };
}

/** A list or a dictionary for each column, all alike in length or keys. */
export function frameOfColumns(document: Dictionary): Frame | undefined {
  const names = [...document.keys()].map(textOf);
  const columns = [...document.values()];
  const [first] = columns;
  if (columns.length < 2) return undefined;
  if (
    isList(first) &&
    columns.every((column): column is List => isList(column) && column.length === first.length)
  )
    return first.length > 0
      ? { names, rows: range(first.length).map((i) => columns.map((column) => column[i])) }
      : undefined;
  if (!isDictionary(first) || first.size === 0) return undefined;
  const rowNames = [...first.keys()].map(textOf);
  const isAlike = (column: Value): column is Dictionary =>
    isDictionary(column) &&
    column.size === first.size &&
    [...column].every(([key, value], i) => textOf(key) === rowNames[i] && (isScalar(value) || isList(value)));
  if (!columns.every(isAlike)) return undefined;
  const cells = columns.map((column) => [...column.values()]);
  return { names, rows: rowNames.map((_, i) => cells.map((column) => column[i])), rowNames };
}

/** Its rows with their labels, as a matrix would have them; undefined unless it is a square of numbers. */
export function asSquare({ names, rows, rowNames }: Frame): Row[] | undefined {
  const isEntry = (value: Value): boolean => typeof value === "number" || typeof value === "boolean";
  if (rows.length !== names.length || !rows.every((row) => row.every(isEntry))) return undefined;
  const known = new Set(names);
  // Rows that pandas only numbered are in the order of the columns.
  if (!rowNames?.every((name) => known.has(name))) return [names, ...rows].map(rowFrom);
  return [["", ...names], ...rows.map((row, i) => [rowNames[i], ...row])].map(rowFrom);
}
