import { quoted } from "../../../text/lines.js";
import { readNeighbourLists } from "../adjacency-list.js";
import type { GraphBuilder } from "../builder.js";
import type { Source } from "../source.js";
import { namedEnds, plainName, twinsIn } from "../table/column-names.js";
import { readEdges, readFrame, readPairsWithData } from "./lists.js";
import { neighbourRow } from "./neighbours.js";
import { notAGraph } from "./node-link.js";
import { asSquare, type Frame, frameOfColumns, frameOfRecords, rowFrom } from "./tables.js";
import { type Dictionary, isDictionary, isList, isPair, isScalar, textOf, type Value } from "./value.js";

/** A dictionary from edges to their data, from vertices to their neighbours, or from columns or rows to cells. */
export function readMap(source: Source, document: Dictionary): GraphBuilder {
  const [keys, values] = [[...document.keys()], [...document.values()]];
  const known = new Set(keys.map(textOf));
  const listsKeys = (row: Value): boolean =>
    isDictionary(row) && [...row.keys()].every((key) => known.has(textOf(key)));
  const isEdgeData = (value: Value): boolean => isScalar(value) || (isDictionary(value) && !listsKeys(value));
  const isEmpty = (value: Value): boolean => isDictionary(value) && value.size === 0;
  if (keys.every(isPair) && values.every((value) => isEdgeData(value) || isEmpty(value)))
    return readPairsWithData(source, [...document]);
  const [only] = values;
  const isCaption =
    keys.length === 1 && /^(data|connections|pairs|arcs|relationships|graph|E)$/i.test(textOf(keys[0]));
  if (isCaption && isList(only) && !only.some(isScalar)) return readEdges(source, only, textOf(keys[0]));
  const frame = frameOfColumns(document);
  if (frame?.rowNames && values.every(isDictionary)) {
    const areRecords =
      (keys.every((key, i) => key === String(i)) && isRecordLike(frame)) ||
      (namedEnds(frame.rowNames) && !frame.rowNames.every((name) => known.has(name)));
    return readFrame(source, areRecords ? frameOfRecords(values) : frame);
  }
  if (frame && isTable(source, frame, known)) return readFrame(source, frame);
  // Typed with weights, a vertex often has no key unless an edge starts at it.
  const isPartial =
    source.options.edgeWeights &&
    values.every((row) => isDictionary(row) && ![...row.values()].some((data) => typeof data === "string")) &&
    values.some((row) => [...(row as Dictionary).keys()].some((key) => known.has(textOf(key))));
  if (!isPartial && !values.every((row) => isList(row) || listsKeys(row))) throw notAGraph(source);
  return readNeighbourMap(source, document, known);
}

/** Whether the inner keys name the columns. If both kinds of key are numbers, the fewer are taken for columns. */
function isRecordLike({ names, rowNames = [] }: Frame): boolean {
  return rowNames.some((name) => !/^\d+$/.test(name)) || rowNames.length < names.length;
}

/** Lists of equal length can be neighbours too, but those name keys, and none twice. */
function isTable(source: Source, frame: Frame, keys: ReadonlySet<string>): boolean {
  const { names, rows } = frame;
  const columns = names.map((_, i) => rows.map((row) => textOf(row[i])));
  const hasRepeats = columns.some((column) => new Set(column).size < column.length);
  const isClosed = columns.every((column) => column.every((cell) => keys.has(cell)));
  if (
    source.options.columns ||
    (asSquare(frame) && (hasRepeats || (names.length === 2 && rows[0][0] === 0 && rows[1][1] === 0)))
  )
    return true;
  if (isClosed) return false;
  const namesNoKey = columns.every((column) => !column.some((cell) => keys.has(cell)));
  const namesEnds =
    namedEnds(names) !== undefined ||
    twinsIn(names).some(
      ({ stem }) => stem.length > 1 && !plainName(columns[0][0]).startsWith(stem.slice(0, 2)),
    );
  if (hasRepeats || (namesEnds && namesNoKey)) return true;
  if (names.length < 5 && rows[0].every(isScalar) && (namesNoKey || rows.length > 2 || names[0] === "0")) {
    const hint = "If they name the columns of a table, pass --columns 1,2.";
    source.warn(undefined, `The keys ${names.map(quoted).join(", ")} were read as vertices.`, hint);
  }
  return false;
}

function readNeighbourMap(source: Source, document: Dictionary, keys: ReadonlySet<string>): GraphBuilder {
  // Whole numbers come first, as in any JavaScript object. That order of the vertices is that of stored runs.
  const rows = Object.entries(Object.fromEntries([...document].map(([key, row]) => [textOf(key), row])));
  const lists = rows.map(([key, row]) => neighbourRow(source, key, row, keys));
  return readNeighbourLists(source, [...rows.map(([key]) => rowFrom([key])), ...lists]);
}
