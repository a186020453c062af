import type { Row, Source } from "../source.js";
import { NAMES, namedEnds, twinsIn } from "./column-names.js";
import { type Choice, type Column, choose, flagFor, orElse } from "./columns.js";

/** How surely two names mean the ends, the surest first. */
enum Rank {
  /** source and target */
  Source,
  /** from and to, u and v, start and end */
  Plain,
  /** Twins of any kind in the first two columns. */
  Leading,
  /** from_bus and to_bus */
  Worded,
  /** gene_a and gene_b */
  Numbered,
}

interface Candidate {
  readonly from: Column;
  readonly to: Column;
  readonly rank: Rank;
  readonly worded: boolean;
}

/** A year, or seconds or milliseconds since 1970. */
const YEAR = /^((1[89]|20)\d\d|1\d{9}|1\d{12})$/;

/** Undefined if no names look like those of an edge's ends. */
export function endsByName(
  source: Source,
  header: Row,
  column: (index: number) => Column,
): Choice | undefined {
  const all = candidatesIn(header, column);
  const [chosen, ...others] = all.filter((candidate) => !isPeriod(candidate));
  const [first, second] = [column(0), column(1)];
  if (!chosen) {
    if (all[0]?.rank !== Rank.Plain || first.isLinkedTo(second) || all[0].from.index < 2) return undefined;
    const problem =
      "The columns that are named like ends hold dates or fractions, and no others are named so.";
    throw source.error(header.line, problem, "Name the ends with --columns, such as --columns 1,2.");
  }
  const { from, to, rank } = chosen;
  if (rank === Rank.Source) return choose(from, to, doubtOfSource(chosen, header, column));
  const rival = others.find((other) => isRival(other, chosen));
  if (rival && rank > Rank.Leading) {
    const hint = `Pass ${flagFor(from, to)} or ${flagFor(rival.from, rival.to)}.`;
    throw source.error(header.line, "Two pairs of columns are named like the ends of an edge.", hint);
  }
  if (rival) return choose(from, to, orElse(rival.from, rival.to));
  if (!chosen.worded && from.index > 0 && (first.isLinkedTo(from) || first.isLinkedTo(to)))
    return choose(
      from,
      to,
      "The first column holds vertices too. If rows list neighbours, pass --format adjacency-list.",
    );
  if (Math.min(from.index, to.index) < 2 || !couldBeEdges(first, second)) return choose(from, to);
  if (rank === Rank.Worded && first.isLinkedTo(second)) return choose(first, second, orElse(from, to));
  if (chosen.worded)
    return choose(from, to, first.meets(second) || !from.meets(to) ? orElse(first, second) : undefined);
  // Twins further right, such as q1 and q2, may only describe the edge that the first two columns hold.
  const isBetter = from.isLinkedTo(to) && !first.meets(second);
  return isBetter ? choose(from, to, orElse(first, second)) : choose(first, second, orElse(from, to));
}

/** In `drug,target,source`, the source is that of the data. Two tables can also stand side by side. */
function doubtOfSource(
  { from, to }: Candidate,
  { cells }: Row,
  column: (index: number) => Column,
): string | undefined {
  const [again, alsoAgain] = [from, to].map(({ index }) => cells.lastIndexOf(cells[index]));
  if (again !== from.index && alsoAgain !== to.index) return orElse(column(again), column(alsoAgain));
  const before = to.index > 0 && from.index > to.index ? column(to.index - 1) : undefined;
  return before?.couldBeEnd && !namesRows(before) && !from.meets(to) ? orElse(before, to) : undefined;
}

function candidatesIn({ cells }: Row, column: (index: number) => Column): Candidate[] {
  const named = namedEnds(cells);
  const twins = twinsIn(cells).filter(
    ({ stem }) => !NAMES.attribute.test(stem) && !NAMES.neighbour.test(stem),
  );
  // Names need not be twins: source can go with dest.
  if (named && !twins.some(({ ends }) => ends.some((end) => named.includes(end))))
    twins.push({ ends: named, stem: "", worded: true });
  const candidates = twins.map(({ ends, stem, worded }): Candidate => {
    const [from, to] = ends.map(column);
    const isPlain = NAMES.thing.test(stem) && namedEnds(ends.map((end) => cells[end])) !== undefined;
    const other = Math.max(...ends) === 1 ? Rank.Leading : worded ? Rank.Worded : Rank.Numbered;
    const rank = isPlain ? (from.isNamed(/source|src/) ? Rank.Source : Rank.Plain) : other;
    return { from, to, rank, worded: worded || isPlain };
  });
  return candidates.sort((a, b) => a.rank - b.rank);
}

/** Whether it tells when the edge held, or measures it. In the first two columns, dates are vertices. */
function isPeriod({ from, to }: Candidate): boolean {
  if (Math.max(from.index, to.index) === 1) return false;
  const isMeasure = ({ kind }: Column): boolean =>
    kind === "date" || (kind === "fraction" && !from.meets(to));
  const areYears = [...from.values, ...to.values].every((cell) => YEAR.test(cell));
  return isMeasure(from) || isMeasure(to) || (areYears && from.index > 1 && from.isNamed(/^(start|from)$/));
}

/** Whether it gives another graph, and could be meant. Beside from and to, from_city only describes an end. */
function isRival(other: Candidate, { from, to, rank }: Candidate): boolean {
  if (from.mirrors(other.from) && to.mirrors(other.to)) return false;
  if (rank === Rank.Plain && other.rank === Rank.Worded) return false;
  if (rank === Rank.Leading && from.meets(to)) return other.from.isLinkedTo(other.to);
  return other.rank <= Rank.Leading || other.from.meets(other.to) || !from.meets(to);
}

function namesRows(column: Column): boolean {
  return (
    column.isDistinct &&
    (column.isNamed(NAMES.edgeId) || column.isNamed(NAMES.rowId) || column.counter !== undefined)
  );
}

function couldBeEdges(first: Column, second: Column): boolean {
  return first.couldBeEnd && second.couldBeEnd && first.values.size > 1 && !namesRows(first);
}
