import { GraphBuilder } from "../builder.js";
import { CUT_SHORT, isNumber, type Row, type Source } from "../source.js";
import { edgeFields } from "./edge-fields.js";
import { areColumnNumbers } from "./first-edge.js";

const ASK = "Pass --header if it holds the counts, and --no-header if not.";
/** The number of edges in a comment, as SNAP and KONECT have one, or below a database's table. */
const STATED_COUNT =
  /^(?:[#%] *)?(?:nodes: *\d+,? +edges: *(\d+)|(?:\d+ (?:nodes|vertices),? (?:and )?)?(\d+) edges$)|^% (?:a?sym|bip)\b.*\n% (\d+) \d+ \d+|^[([]?(\d+) rows\b/im;
/** Room for a last line such as "3 rows in set (0.00 sec)". */
const FOOTER_LENGTH = 100;
const OWN_TITLE = /^# qiro generate /;

const isCount = (cell = ""): boolean => /^\d+$/.test(cell);

/** The numbers above a list of edges between numbered vertices. */
interface Head {
  readonly line: number;
  readonly sizes: readonly number[];
  readonly edges: readonly Row[];
  /** How many vertices the highest number needs. */
  readonly needed: number;
}

/**
 * Reads a list that starts with counts: `VERTICES EDGES` as in Gset and contests, with or without a third number,
 * `N N EDGES` as in Matrix Market, or counts on lines of their own. If they could be an edge too, it says so.
 */
export function readCountedList(source: Source, rows: readonly Row[]): GraphBuilder | undefined {
  const { header, columns } = source.options;
  checkStatedCount(source, rows.length);
  const [top, next] = rows;
  if (!next || header === false || columns || top.cells.length > 3 || !top.cells.every(isCount))
    return undefined;
  const areApart = top.cells.length === 1;
  const above = areApart && next.cells.length === 1 && isCount(next.cells[0]) ? 2 : 1;
  const edges = rows.slice(above);
  if (edges.length === 0 || !edges.every(({ cells }) => isCount(cells[0]) && isCount(cells[1])))
    return undefined;
  const first = edges.some(({ cells }) => Number(cells[0]) === 0 || Number(cells[1]) === 0) ? 0 : 1;
  const highest = edges.reduce((most, { cells }) => Math.max(most, Number(cells[0]), Number(cells[1])), 0);
  const sizes = rows.slice(0, above).flatMap(({ cells }) => cells.map(Number));
  const head = { line: top.line, sizes, edges, needed: highest + 1 - first };
  const vertices = areApart ? verticesCountedApart(source, head) : verticesCountedInRow(source, head);
  if (vertices === undefined) return undefined;
  const graph = new GraphBuilder(source);
  graph.declare({ vertices, first }, top.line);
  const fieldsOf = edgeFields(source, { body: edges, ends: [0, 1] });
  for (const row of edges) {
    const { line, cells } = row;
    graph.edge(graph.numbered(cells[0], line), graph.numbered(cells[1], line), line, fieldsOf(row));
  }
  source.note(top.line, "This line was read as counts, and the first two columns below it as the edges.");
  return graph;
}

/** Undefined if the row is an edge. */
function verticesCountedInRow(source: Source, head: Head): number | undefined {
  const { line, sizes, edges, needed } = head;
  const [vertices, second, third] = sizes;
  const listed = edges.length;
  const declared = second === vertices && third !== undefined && second !== listed ? third : second;
  const counts = `the counts of ${vertices} vertices and ${declared} edges`;
  const isSure = source.options.header || edges.every(({ cells }) => cells.length !== sizes.length);
  const fits = vertices >= needed && declared <= vertices ** 2;
  const agrees =
    vertices >= needed && (declared === listed || (2 * declared === listed && areBothWays(edges)));
  const isCut = fits && declared > listed;
  if (agrees && isSure) return vertices;
  if (agrees && isUnlikeEdge(head)) throw source.error(line, `This line may be an edge, or ${counts}.`, ASK);
  if (isCut && isSure) {
    const problem = `The file ends after ${listed} of the ${declared} edges that line ${line} declares.`;
    throw source.error(
      edges[listed - 1].line,
      problem,
      `${CUT_SHORT} If that line is an edge, pass --no-header.`,
    );
  }
  // Such as the edges first, or the sizes of two sides and then the edges.
  const inOtherOrder =
    sizes.includes(listed) &&
    Math.max(...sizes) >= needed &&
    (isSure || sizes.at(-1) === listed || second >= needed);
  // A second number past the first is no vertex, and edges that ascend would not start with the highest one.
  const standsOut = fits && (declared > vertices || (2 * declared >= listed && breaksOrder(edges)));
  const couldBeCounts = agrees || isCut || inOtherOrder || standsOut;
  if (source.options.header || !couldBeCounts) return undefined;
  const doubt = isCut
    ? `${counts}, in a file that is cut short after ${listed}`
    : "counts of vertices and edges";
  source.warn(line, `This line was read as an edge, but it may hold ${doubt}.`, ASK);
  return undefined;
}

function areBothWays(edges: readonly Row[]): boolean {
  return 2 * new Set(edges.map(({ cells }) => cells.slice(0, 2).sort().join())).size === edges.length;
}

/** Whether numbers that agree with the list are more likely its counts than an edge of it. */
function isUnlikeEdge({ sizes, edges }: Head): boolean {
  const isUsual = sizes.length === 2 ? sizes[0] <= 2 * edges.length : sizes[0] === sizes[1];
  return isUsual || breaksOrder(edges);
}

/** The first number is the highest, so it is out of place above edges that ascend. */
function breaksOrder(edges: readonly Row[]): boolean {
  const ascending = edges.filter(
    ({ cells }, i) => i === 0 || Number(edges[i - 1].cells[0]) <= Number(cells[0]),
  );
  // Contests put queries or an end mark below the edges.
  return ascending.length >= edges.length - (edges.length > 3 ? 1 : 0);
}

/** A number on a line of its own is an isolated vertex, unless the edges use it or `--header` says otherwise. */
function verticesCountedApart(source: Source, { line, sizes, edges, needed }: Head): number | undefined {
  const [first, second] = sizes;
  const countsEdges = (second ?? first) === edges.length;
  const fits = second === undefined ? first >= needed || countsEdges : first >= needed && countsEdges;
  if (!fits || OWN_TITLE.test(source.text)) return undefined;
  const isUsed = edges.some(({ cells }) => cells.slice(0, 2).some((cell) => sizes.includes(Number(cell))));
  if (source.options.header || isUsed || first === second)
    return second === undefined && countsEdges ? needed : first;
  source.warn(line, "This line was read as an isolated vertex, but it may hold a count.", ASK);
  return undefined;
}

function checkStatedCount(source: Source, listed: number): void {
  const footer = source.text.slice(-FOOTER_LENGTH);
  const [, ...counts] = STATED_COUNT.exec(source.start) ?? STATED_COUNT.exec(footer) ?? [];
  const declared = Number(counts.join(""));
  if (declared > listed)
    source.warn(undefined, `The file declares ${declared} edges, but ${listed} follow.`, CUT_SHORT);
}

/** Numbers above edges between named vertices can only be counts. Returns the rows below them. */
export function withoutCountsAboveNames(source: Source, rows: readonly Row[]): readonly Row[] {
  const start = rows.findIndex(({ cells }) => !cells.every((cell) => isCount(cell)));
  const edges = rows.slice(start);
  const areNamed = edges.every(({ cells }) => cells.length > 1 && !cells.slice(0, 2).some(isNumber));
  if (
    start < 1 ||
    start > 2 ||
    !areNamed ||
    source.options.header === false ||
    areColumnNumbers(rows[0].cells)
  )
    return rows;
  const sizes = rows.slice(0, start).flatMap(({ cells }) => cells.map(Number));
  const order = new Set(edges.flatMap(({ cells }) => cells.slice(0, 2))).size;
  const agrees =
    sizes.length === 1
      ? [order, edges.length].includes(sizes[0])
      : sizes[0] === order && sizes[1] === edges.length;
  const fact = "This line was read as counts";
  if (agrees) source.note(rows[0].line, `${fact}.`);
  else {
    const problem = `${fact}, but ${order} vertices and ${edges.length} edges follow.`;
    source.warn(
      rows[0].line,
      problem,
      "The file may be cut short. If the line holds vertices, pass --no-header.",
    );
  }
  return edges;
}
