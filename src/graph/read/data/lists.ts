import { quoted } from "../../../text/lines.js";
import { asNeighbourLists, readNeighbourLists } from "../adjacency-list.js";
import type { GraphBuilder } from "../builder.js";
import type { Row, Source } from "../source.js";
import { NAMES, namedEnds, plainName } from "../table/column-names.js";
import { describeColumns } from "../table/describe.js";
import { readEdgeList } from "../table/edge-list.js";
import { chooseEnds } from "../table/ends.js";
import { looksLikeMatrix, readMatrix, warnIfMatrix } from "../table/matrix.js";
import type { Field } from "../weights/field.js";
import { fieldsOf, withData } from "./fields.js";
import { neighbourRow } from "./neighbours.js";
import { endsOf, NodeLinkReader, SHAPES } from "./node-link.js";
import { asSquare, type Frame, frameOfRecords, rowFrom } from "./tables.js";
import {
  type Dictionary,
  isDictionary,
  isList,
  isPair,
  isScalar,
  type List,
  lineOf,
  textOf,
  type Value,
} from "./value.js";

const AS_EDGES = "If each is one edge, pass --columns 1,2.";

export function readFrame(source: Source, frame: Frame): GraphBuilder {
  const { columns, format } = source.options;
  const { names, rows } = frame;
  const square = columns ? undefined : asSquare(frame);
  // Two rows are too few for the signs of a matrix. As edges, these would have the end 0 in turn.
  const isOneEdge = names.length === 2 && !namedEnds(names) && rows[0][0] === 0 && rows[1]?.[1] === 0;
  if (square && (format === "matrix" || isOneEdge || looksLikeMatrix({ rows: square })))
    return readMatrix(source, { rows: square });
  if (square?.[0].cells[0] === "" && names.length > 2) {
    const problem = "The rows and the columns have the same names, and each row was read as an edge.";
    source.warn(
      undefined,
      problem,
      "If it is a matrix, pass --format matrix; else give the edges as a list.",
    );
  }
  const body = rows.map((row, i) => (source.readsEdgeWeights ? rowWithFields(frame, i) : rowFrom(row)));
  return readEdgeList(source, { header: rowFrom(names), body });
}

/** Its cells show neither inner dictionaries nor the keys that the first record lacks. */
function rowWithFields({ names, rows, records }: Frame, index: number): Row {
  const [values, record] = [rows[index], records?.[index]];
  const hidden = (ends: readonly number[]): Field[] => {
    const inner = values.flatMap((value, i) =>
      isDictionary(value) && !ends.includes(i) ? [[names[i], value] as const] : [],
    );
    const further = [...(record ?? [])].filter(([key]) => !names.includes(textOf(key)));
    return fieldsOf(new Map([...inner, ...further]));
  };
  return { ...rowFrom(values), line: lineOf(record ?? values) ?? 0, hidden };
}

/** Edges from pairs of ends, each with its weight or its attributes. */
export function readPairsWithData(source: Source, entries: readonly (readonly Value[])[]): GraphBuilder {
  const edges = entries.map(([ends, data]) =>
    source.readsEdgeWeights ? withData(ends as List, data) : ends,
  );
  return readEdges(source, edges, "edges");
}

/** A list that stands alone: of edges, of records, of the rows of a matrix, or of each vertex's neighbours. */
export function readList(source: Source, items: List): GraphBuilder {
  if (items.some(isScalar))
    throw source.error(undefined, "The list holds single values, and no pairs.", SHAPES);
  const other =
    items.length > 0 && !source.options.columns && items.every(isList) && readOtherRows(source, items);
  return other || readEdges(source, items, "");
}

/** `name` is the list's key, if it has one. `reader` may know the nodes. */
export function readEdges(
  source: Source,
  items: List,
  name: string,
  reader = new NodeLinkReader(source),
): GraphBuilder {
  const { columns } = source.options;
  const frame = items.length > 0 && reader.listed.length === 0 ? frameOf(source, items) : undefined;
  if (frame) return readFrame(source, frame);
  const rows = items.map((item) => (isDictionary(item) && columns ? [...item.values()] : item));
  const isPlain = (row: List): boolean => row.length === 2 || (row.length === 3 && isDictionary(row[2]));
  if (!rows.every(isList) || (!columns && rows.every(isPlain))) {
    reader.readEdges(items, name);
    return reader.finish();
  }
  const odd = rows.findIndex(({ length }) => length < 2 || (length > 3 && length !== rows[0].length));
  if (odd !== -1 && !columns)
    throw source.error(undefined, `${name}[${odd}] is not a pair of vertices.`, SHAPES);
  const header = isDictionary(items[0]) ? rowFrom([...items[0].keys()]) : undefined;
  const body = rows.map((row) => rowFrom(row.map((value) => (isDictionary(value) ? null : value))));
  // Under the name of edges, three values are two ends and a weight.
  const isSure = name !== "" && !columns && rows[0].length < 4;
  const layout = isSure ? { body, ends: [0, 1] as const } : chooseEnds(source, { header, body });
  reader.readEdges(rows, name, layout.ends, header?.cells);
  describeColumns(source, layout);
  if (!isSure && !columns) warnIfMatrix(source, body);
  return reader.finish();
}

/** The table that the items are, if their columns have names that need a closer look. */
function frameOf(source: Source, items: List): Frame | undefined {
  const { options } = source;
  const hasWeights = (record: Dictionary): boolean =>
    [...record.keys()].some((key) => /^(source|from|u)_?(weight|cost)$/i.test(String(key)));
  if (items.every(isDictionary))
    return options.columns || !endsOf(items[0]) || hasWeights(items[0]) ? frameOfRecords(items) : undefined;
  if (!items.every(isList)) return undefined;
  const [names, rows] = [items[0].map(textOf), items.slice(1)];
  const standsAlone = (): boolean =>
    !rows.some((row) => row.includes(items[0][0]) || row.includes(items[0][1]));
  const areNames = (): boolean => namedEnds(names) !== undefined && names[0].length > 1 && standsAlone();
  if (
    options.header === undefined &&
    rows.length > 0 &&
    !namedEnds(names) &&
    names.some((name) => NAMES.heading.test(plainName(name))) &&
    standsAlone()
  )
    source.warn(
      undefined,
      `${names.map(quoted).join(" and ")} were read as an edge.`,
      "If they name the columns, pass --header.",
    );
  return (options.header ?? areNames()) ? { names, rows } : undefined;
}

/** Lists of lists that are no lists of edges. */
function readOtherRows(source: Source, items: readonly List[]): GraphBuilder | undefined {
  if (items.every((row) => row.length === 2 && isPair(row[0]) && typeof row[1] === "number")) {
    source.note(undefined, "Each item was read as an edge and its weight.", AS_EDGES);
    return readPairsWithData(source, items);
  }
  if (items.every((row) => row.length === 2 && isScalar(row[0]) && isList(row[1]))) {
    source.note(undefined, "Each item was read as a vertex and its neighbours.", AS_EDGES);
    const vertices = new Set(items.map(([vertex]) => textOf(vertex)));
    const rowOf = ([vertex, entries]: List): Row =>
      source.options.edgeWeights
        ? neighbourRow(source, textOf(vertex), entries, vertices)
        : rowFrom([vertex, ...(entries as List)]);
    return readNeighbourLists(source, items.map(rowOf));
  }
  if (!items.every((row) => row.every(isScalar))) return undefined;
  const width = items.every(({ length }) => length === items[0].length) ? items[0].length : undefined;
  const byPosition = readByPosition(source, items, width);
  if (byPosition || width === undefined) return byPosition;
  const table = { rows: items.length <= width + 1 ? items.map(rowFrom) : [] };
  if (source.options.format === "matrix" || (items.length > 2 && looksLikeMatrix(table)))
    return readMatrix(source, table);
  if (items.length === 2) warnIfMatrix(source, table.rows);
  if (items.length !== 2 || width < 4) return undefined;
  source.note(undefined, "The two lists were read as the edges' first and second ends.");
  return readEdges(
    source,
    items[0].map((u, i) => [u, items[1][i]]),
    "edges",
  );
}

/** List v holds the neighbours of vertex v, as igraph gives them. `width` is the length of all, if they have one. */
function readByPosition(
  source: Source,
  items: readonly List[],
  width: number | undefined,
): GraphBuilder | undefined {
  const isVertex = (value: unknown): boolean => typeof value === "number" && value < items.length;
  const isAnswered = (v: unknown): boolean => items[v as number]?.includes(0);
  if (!items.every((row) => row.every(isVertex)) || (width !== undefined && !items[0].every(isAnswered)))
    return undefined;
  const rows = items.map((row, v) => rowFrom([v, ...row]));
  const lists = asNeighbourLists(rows);
  const isRagged = width === undefined && items.some(({ length }) => length < 2);
  if (!lists?.complete || !(lists.mutual || isRagged)) return undefined;
  if (width === 2) {
    const problem = "Each pair was read as an edge, but pair v could hold the neighbours of vertex v.";
    // A triangle is the same either way.
    if (items.length > 3)
      source.warn(undefined, problem, `${AS_EDGES} If not, give a dictionary of neighbours.`);
    return undefined;
  }
  const fact = "List v was read as the neighbours of vertex v, counted from 0.";
  if (width === 3) source.warn(undefined, fact, AS_EDGES);
  else source.note(undefined, fact);
  return readNeighbourLists(source, rows);
}
