import { asNeighbourLists } from "../adjacency-list.js";
import { isNumber, type Row, type Source } from "../source.js";
import { type Column, flagFor, linkedPair, orElse } from "./columns.js";
import { GUESSED } from "./ends-by-content.js";
import type { Layout, Rows } from "./layout.js";

/** A weight and a time are usual; more numbers with no name are not. */
const MAX_UNNAMED_NUMBERS = 2;

/** What the cells beside ends that no name vouches for could be, other than a description of the edge. */
export function doubtOfOtherCells(
  source: Source,
  layout: Layout,
  columns: readonly Column[],
): string | undefined {
  const { header, body, ends, spaced } = layout;
  const [u, v] = ends.map((end) => columns[end]);
  const further = columns.slice(v.index + 1);
  refuseOtherShapes(source, layout, [u, v], further);
  const candidates = further.filter((column) => column.couldBeEnd);
  const rival = rivalOf(u, v, candidates);
  if (rival) return orElse(...rival);
  const keep = `pass ${flagFor(u, v)}`;
  const couldBeLists = u.index === 0 && further.length > 0 && further.every((column) => v.isLike(column));
  if (
    linkedPair([v, ...candidates]) ||
    linkedPair([u, ...candidates]) ||
    (couldBeLists && asNeighbourLists(body))
  )
    return `The other cells could be vertices${spaced && v.kind === "word" ? ", or the rest of labels that need quotes" : ""}. If lines list neighbours, pass --format adjacency-list; if not, ${keep}.`;
  const unnamed = further.filter((column) => !column.name && column.values.size > 0);
  if (unnamed.some(({ kind }) => kind === "word") && (spaced || !u.meets(v)))
    return `Nothing says what the other words are. Quote a label that holds a separator, or else ${keep}.`;
  const couldBeOnItsSide =
    body.length === 2 && v.kind === "whole" && unnamed.some(({ kind }) => kind === "whole");
  if (unnamed.length > MAX_UNNAMED_NUMBERS || couldBeOnItsSide)
    return `Nothing says what the other numbers are. Give each edge a row of its own, or else ${keep}.`;
  // Named rows of numbers can be a matrix of two kinds of vertex.
  return header && u.index > 0 && columns[0].kind === "word" && v.kind === "whole" ? GUESSED : undefined;
}

/** Two columns that are at least as much like ends as `u` and `v` are. */
function rivalOf(u: Column, v: Column, further: readonly Column[]): [Column, Column] | undefined {
  const [next] = further;
  if (!next || u.isLinkedTo(v)) return undefined;
  const linked = linkedPair([v, ...further]) ?? linkedPair([u, ...further]);
  if (linked) return linked;
  if (u.kind !== v.kind && u.isLike(next) && (next.name !== undefined || v.values.size === 1))
    return [u, next];
  if (!v.isLike(next)) return undefined;
  const isWeak = (u.cells.length > 1 && u.counter !== undefined) || !u.isSimpleWith(v);
  return (isWeak && v.isSimpleWith(next)) || (next.name !== undefined && !u.meets(v)) ? [v, next] : undefined;
}

function refuseOtherShapes(
  source: Source,
  { header, body }: Rows,
  ends: readonly Column[],
  further: readonly Column[],
): void {
  const [{ line, cells }] = body;
  if (body.length > 2 && ends.every(({ values }) => [...values].every((value) => /^-?[01]$/.test(value)))) {
    const hint = "Give a square matrix or one edge a row, or name the ends with --columns.";
    throw source.error(
      line,
      "The ends are all 0 or 1, so this looks like a matrix that is not square.",
      hint,
    );
  }
  if (
    !header &&
    body.length === 1 &&
    further.length > MAX_UNNAMED_NUMBERS &&
    further.every(({ kind }) => kind === ends[0].kind)
  ) {
    const hint = "Write one edge a line, or name the ends with --columns.";
    throw source.error(line, `The only line has ${cells.length} cells, and an edge has two ends.`, hint);
  }
}

/** Where spaces separate the cells, a label that holds one is cut in two. */
export function doubtOfCutLabels({ header, body, spaced }: Rows): string | undefined {
  const named = header?.cells.length ?? Infinity;
  const isTooLong = ({ cells }: Row): boolean => cells.length > named && !cells.every(isNumber);
  // As in "New York-Boston".
  const hasOneDash = ({ cells }: Row): boolean => cells.join().split(/(?<=\p{L})[-–](?=\p{L})/u).length === 2;
  if (!spaced || !(body.some(isTooLong) || body.every(hasOneDash))) return undefined;
  return "Labels may hold spaces here. If they do, put them in quotes; if not, name the ends with --columns.";
}
