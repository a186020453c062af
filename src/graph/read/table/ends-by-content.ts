import type { Row, Source } from "../source.js";
import { NAMES } from "./column-names.js";
import { type Choice, type Column, choose, flagFor, linkedPair } from "./columns.js";

/** What marks a row as an edge, or stands around its number: `edge`, `e1`, `1.` or a bullet. */
const ROW_MARK = /^(e|edge|l|link|line|arc|row)?[\s_-]*[.:)*•]?$/i;

export const GUESSED = "No name says that these are the ends. If they are not, name them with --columns.";

/** The first two columns, unless one of them is better explained as something other than a vertex. */
export function endsByContent(source: Source, columns: readonly Column[], header: Row | undefined): Choice {
  const [first, second, third] = columns;
  const rest = columns.slice(1);
  if (third && first.isNamed(NAMES.edgeId) && (first.isDistinct || first.name === ""))
    return endsByContent(source, rest, header);
  const others = rest.filter((column) => column.couldBeEnd && !column.isNamed(NAMES.ofVertex));
  const [u, v] = linkedPair(others) ?? others;
  const hasRival = v?.isLike(u) ?? false;
  if (header && first.isNamed(NAMES.rowId) && first.isDistinct) {
    const namesVertices = second.isNamed(NAMES.neighbour) || first.isNamed(/^(node|vertex)/);
    if (hasRival && !first.isLinkedTo(second) && !(namesVertices && first.meets(second)))
      return choose(u, v, GUESSED);
    if (second.isNamed(NAMES.ofVertex) || (third && !first.meets(second) && first.kind !== second.kind)) {
      const hint = "Give the edges, with columns source and target, or name their columns with --columns.";
      throw source.error(header.line, "This is a table of vertices, not of edges.", hint);
    }
  }
  if (hasRival && isNoVertex(first, second, [u, v])) return choose(u, v, GUESSED);
  if (third?.isLike(first) && isRelation(second, first, third)) return choose(first, third, GUESSED);
  const countsNames =
    first.counter === "" && second.kind === "word" && second.isDistinct && !first.meets(second);
  if (!countsNames || first.cells.length < 3) return choose(first, second);
  const doubt = "The first of them counts the rows, so this may be a table of vertices.";
  return choose(first, second, `${doubt} If it is not, pass ${flagFor(first, second)}.`);
}

/** Whether the first column is a weight, a mark or the rows' numbers, when `u` and `v` could be the ends. */
function isNoVertex(first: Column, second: Column, [u, v]: readonly Column[]): boolean {
  if (!first.couldBeEnd) return true;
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
