import type { GraphBuilder } from "./builder.js";
import { ANY_ID, NodeList } from "./node-list.js";
import { CUT_SHORT, type Row, type Source, wordsOf } from "./source.js";

const DIVIDER = /^\s*#\s*$/;

const dividerIn = ({ lines }: Source): number => lines.findIndex((text) => DIVIDER.test(text));

function halvesOf({ lines }: Source, divider: number): { nodes: Row[]; edges: Row[] } {
  const rows = lines
    .map((text, i) => ({ line: i + 1, cells: wordsOf(text) }))
    .filter(({ cells }) => cells[0]);
  return {
    nodes: rows.filter(({ line }) => line <= divider),
    edges: rows.filter(({ line }) => line > divider + 1),
  };
}

/** An edge list can have a bare `#` too, but above it stand edges: their second words are vertices. */
export function looksLikeTgf(source: Source): boolean {
  if (source.hasExtension("tgf")) return true;
  if (!/^\s*[^#\s]/.test(source.text) || !/\n#[^\S\n]*\n/.test(source.text)) return false;
  const { nodes, edges } = halvesOf(source, dividerIn(source));
  const ids = new Set(nodes.map(({ cells }) => cells[0]));
  const namesNoOther = ({ cells: [id, name] }: Row): boolean => name === id || !ids.has(name);
  const joinsIds = ({ cells: [u, v] }: Row): boolean => ids.has(u) && ids.has(v);
  if (ids.size < nodes.length || edges.length === 0 || !edges.every(joinsIds)) return false;
  // Numbers as names, from 0 where the ids are from 1, are mostly ids too.
  const isSerial = nodes.every(({ cells }, i) => Number(cells[0]) === i + 1);
  if (nodes.every(namesNoOther) || (isSerial && nodes.some(({ cells }) => cells[1] === "0"))) return true;
  source.warn(
    edges[0].line - 1,
    'This "#" was read as a comment.',
    "If vertices stand above it, pass --format tgf.",
  );
  return false;
}

/** Trivial Graph Format, as yEd writes it: ids with their names, a line with `#`, and pairs of ids. */
export function readTgf(source: Source): GraphBuilder {
  const divider = dividerIn(source);
  if (divider === -1)
    throw source.error(source.lines.length, 'No line with "#" follows the vertices.', CUT_SHORT);
  source.limit("vertices", divider);
  const { nodes, edges } = halvesOf(source, divider);
  const list = new NodeList(source);
  for (const { line, cells } of nodes) {
    const vertex = list.add(cells[0], line);
    if (cells.length > 1) list.describe(vertex, "label", cells.slice(1).join(" "));
  }
  for (const { line, cells } of edges) {
    if (cells.length === 1) throw source.error(line, "This edge has no second end.", CUT_SHORT);
    list.connect(cells[0], cells[1], line, () => [{ column: 2, text: cells.slice(2).join(" ") }]);
  }
  return list.finish(["label"], ANY_ID);
}
