import type { Row, Source } from "../source.js";
import { NAMES } from "./column-names.js";
import { type Choice, type Column, choose, flagFor, linkedPair, orElse } from "./columns.js";

type Pair = readonly [Column, Column];

/** What marks a row as an edge, or stands around its number: `edge`, `e1`, `1.` or a bullet. */
const ROW_MARK = /^(e|edge|l|link|line|arc|row)?[\s_-]*[.:)*•]?$/i;

export const GUESSED = "No name says that these are the ends. If they are not, name them with --columns.";

/** The first two columns, unless one of them is better explained as something other than a vertex. */
export function endsByContent(source: Source, columns: readonly Column[], header: Row | undefined): Choice {
  const [first, second, third] = columns;
  if (third && first.isNamed(NAMES.edgeId) && (first.isDistinct || first.name === ""))
    return endsByContent(source, columns.slice(1), header);
  const rival = rivalIn(columns);
  if (rival)
    return outweighs(rival, first, second)
      ? choose(...rival, GUESSED)
      : choose(first, second, orElse(...rival));
  const namesRows = first.isNamed(NAMES.rowId) && first.isDistinct && first.name !== "key";
  const isApart = first.kind !== second.kind || !first.meets(second);
  if (
    header &&
    namesRows &&
    isApart &&
    (second.isNamed(NAMES.ofVertex) || (third && first.kind !== second.kind))
  ) {
    const hint = "Give the edges, with columns source and target, or name their columns with --columns.";
    throw source.error(header.line, "This is a table of vertices, not of edges.", hint);
  }
  const countsNames =
    first.counter === "" && second.kind === "word" && second.isDistinct && !first.meets(second);
  const couldBeVertices =
    (countsNames && first.cells.length > 2) || (namesRows && second.isNamed(NAMES.ofVertex));
  const doubt = `This may be a table of vertices, one a row. If it is not, pass ${flagFor(first, second)}.`;
  return choose(first, second, couldBeVertices ? doubt : undefined);
}

/** Other ends, if there is a reason to think that the first or the second column holds no vertices. */
function rivalIn(columns: readonly Column[]): Pair | undefined {
  const [first, second, third] = columns;
  const others = columns.slice(1).filter((column) => column.couldBeEnd && !column.isNamed(NAMES.ofVertex));
  const [u, v] = linkedPair(others) ?? others;
  if (v?.isLike(u) && describesRow(first, second, [u, v])) return [u, v];
  return third?.isLike(first) && isRelation(second, first, third) ? [first, third] : undefined;
}

/** Whether the first column is a weight, a mark, or the rows' names or numbers. */
function describesRow(first: Column, second: Column, [u, v]: Pair): boolean {
  if (!first.couldBeEnd) return true;
  if (first.isNamed(NAMES.rowId) && first.isDistinct) return !first.isLinkedTo(second);
  if (first.cells.length < 2) return false;
  const { counter } = first;
  if (counter === undefined)
    return first.values.size === 1 && !first.meets(second) && ROW_MARK.test(first.cells[0]);
  if (counter !== "") return !first.meets(second) && (ROW_MARK.test(counter) || u.isLinkedTo(v));
  return (u.kind === "word" || !first.isSimpleWith(second)) && u.isSimpleWith(v);
}

/** As in `a 0.5 b`, or `a knows b` on every line. */
function isRelation(middle: Column, left: Column, right: Column): boolean {
  const isOneWord = middle.kind === "word" && middle.values.size === 1 && !middle.meets(left);
  return !middle.couldBeEnd || (isOneWord && (left.isLinkedTo(right) || !left.isDistinct));
}

/** The first two columns stay the ends for as long as they make a graph as well as the rival does. */
function outweighs([u, v]: Pair, first: Column, second: Column): boolean {
  if (second.isNamed(NAMES.neighbour)) return false;
  if (first.kind !== second.kind) return true;
  if (!first.couldHoldLabels) return false;
  if (!first.isSimpleWith(second)) return u.isSimpleWith(v);
  const { counter } = first;
  const isMark = first.values.size === 1 || (counter ? ROW_MARK.test(counter) : false);
  return (
    !first.meets(second) &&
    first.cells.length > 1 &&
    (u.isLinkedTo(v) || (isMark && !first.startsLike(second)))
  );
}
