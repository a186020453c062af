import { quoted } from "../../../text/lines.js";
import type { NeighbourRow } from "../adjacency-list.js";
import type { Source } from "../source.js";
import { asAttributes, fieldsOf } from "./fields.js";
import { SHAPES } from "./node-link.js";
import { type Dictionary, isList, isPair, labelOf, lineOf, textOf, type Value } from "./value.js";

/** A vertex and its neighbours, from a list of them or a dictionary from each to its edge's data. */
export function neighbourRow(
  source: Source,
  vertex: string,
  row: Value,
  vertices: ReadonlySet<string>,
): NeighbourRow {
  const split = (entry: Value, data: Value = null): [label: string, data: Value] => {
    const label = labelOf(entry);
    if (label !== undefined && (!isList(entry) || vertices.has(label))) return [label, data];
    // A neighbour with the weight of its edge.
    const isWeighted =
      isPair(entry) &&
      (vertices.has(textOf(entry[0])) || (typeof entry[1] === "number" && !vertex.startsWith("(")));
    if (isWeighted) return [textOf(entry[0]), entry[1]];
    throw source.error(undefined, `A neighbour of ${quoted(vertex)} is missing or names no vertex.`, SHAPES);
  };
  const entries = isList(row)
    ? row.map((entry) => split(entry))
    : [...(row as Dictionary)].map(([key, data]) => split(key, data));
  return {
    line: lineOf(row) ?? 0,
    cells: [vertex, ...entries.map(([label]) => label)],
    data: source.readsEdgeWeights
      ? entries.map(
          ([, data]) =>
            () =>
              fieldsOf(asAttributes(data)),
        )
      : undefined,
  };
}
