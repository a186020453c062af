// The formats that number their variables, and state how many entries follow.
import { range } from "../../../arrays.js";
import { CUT_SHORT, type Row, type Source, wordsOf } from "../../../graph/read/source.js";
import { counted } from "../../../text/printable.js";
import { AS_GRAPH } from "../../read-text.js";
import type { Qubo } from "../qubo.js";
import { QuboBuilder } from "./builder.js";
import { checkTriple, warnIfCutInValue } from "./coo.js";

interface Layout {
  /** The line that states the counts. */
  readonly line: number;
  readonly variables: number;
  readonly entries: number;
  /** The first variable's number. */
  readonly first: 0 | 1;
  /** Whether an entry off the diagonal stands for its mirror image too. */
  readonly symmetric: boolean;
}

export const looksLikeQbsolv = ({ text }: Source): boolean => /^[ \t]*p[ \t]+qubo\b/im.test(text);

export function readQbsolv(source: Source): Qubo {
  const rows = rowsOf(source, /^\s*[^\sc#]/i);
  const { line, cells } = nextRow(source, rows);
  if (cells.slice(0, 2).join(" ").toLowerCase() !== "p qubo" || cells.length !== 6)
    throw source.error(
      line,
      'Expected the header "p qubo 0 maxNodes nNodes nCouplers".',
      'Correct it, and start each line above it with "c".',
    );
  const [variables, nodes, couplers] = ["maxNodes", "nNodes", "nCouplers"].map((name, i) =>
    source.wholeNumber(cells[3 + i], line, name),
  );
  return readEntries(source, rows, {
    line,
    variables,
    entries: nodes + couplers,
    first: 0,
    symmetric: false,
  });
}

/** OR-Library's files start with the number of problems that they hold. */
export function readMqlib(source: Source, table: readonly Row[]): Qubo {
  const rows = table.values();
  let { line, cells } = nextRow(source, rows);
  if (cells.length === 1) {
    const problems = source.wholeNumber(cells[0], line, "the number of problems");
    if (problems > 1)
      throw source.error(
        line,
        `The file holds ${problems} problems, as OR-Library's do.`,
        'Copy one to a file of its own, from its line "n m" on, and pass --format mqlib.',
      );
    ({ line, cells } = nextRow(source, rows));
  }
  if (cells.length !== 2)
    throw source.error(line, 'Expected the counts "n m".', "If there are none, pass --format coo.");
  const variables = source.wholeNumber(cells[0], line, "the number of variables");
  const entries = source.wholeNumber(cells[1], line, "the number of entries");
  const qubo = readEntries(source, rows, { line, variables, entries, first: 1, symmetric: true });
  source.note(
    undefined,
    "Each entry off the diagonal counts twice.",
    "MQLib's and Beasley's benchmarks are usually maximised, with --maximise.",
  );
  return qubo;
}

export function readMatrixMarket(source: Source): Qubo {
  const banner =
    /MatrixMarket\s+matrix\s+(coordinate|array)\s+(?:real|double|integer)\s+(general|symmetric)/i;
  const [, storage, symmetry] = banner.exec(source.start.toLowerCase()) ?? [];
  if (!storage)
    throw source.error(1, "The matrix must be real or integer, and general or symmetric.", AS_GRAPH);
  const rows = rowsOf(source, /^\s*[^\s%]/);
  const { line, cells } = nextRow(source, rows);
  const variables = source.wholeNumber(cells[0], line, "the number of rows");
  if (source.wholeNumber(cells[1], line, "the number of columns") !== variables)
    throw source.error(line, `The matrix is ${cells[0]} by ${cells[1]}.`, "A QUBO's matrix is square.");
  const symmetric = symmetry === "symmetric";
  const layout = { line, variables, first: 1, symmetric } as const;
  if (storage === "coordinate") {
    const entries = source.wholeNumber(cells[2], line, "the number of entries");
    return readEntries(source, rows, { ...layout, entries });
  }
  const entries = variables * (symmetric ? (variables + 1) / 2 : variables);
  return readEntries(source, withPlaces(rows, variables, symmetric), { ...layout, entries }, true);
}

/** A dense matrix is stored column by column, and a symmetric one from the diagonal down. */
function* withPlaces(rows: Iterable<Row>, size: number, symmetric: boolean): Generator<Row> {
  let [i, j] = [1, 1];
  for (const { line, cells } of rows) {
    yield { line, cells: [String(i), String(j), ...cells] };
    if (++i > size) [i, j] = [symmetric ? j + 1 : 1, j + 1];
  }
}

function* rowsOf({ lines }: Source, data: RegExp): Generator<Row> {
  for (const [index, text] of lines.entries()) {
    if (data.test(text)) yield { line: index + 1, cells: wordsOf(text.replace(/\s#.*/, "")) };
  }
}

function nextRow(source: Source, rows: Iterator<Row>): Row {
  const next = rows.next();
  if (next.done) throw source.error(source.lines.length, "The file ends before its counts.", CUT_SHORT);
  return next.value;
}

function readEntries(source: Source, rows: Iterable<Row>, layout: Layout, isDense = false): Qubo {
  const { variables, entries, first, symmetric } = layout;
  const qubo = new QuboBuilder(source);
  qubo.limit("variables", variables, layout.line);
  if (!isDense) qubo.limit("terms", entries, layout.line);
  qubo.declare(range(variables).map((i) => String(first + i)));
  const placeOf = (cell: string, line: number): number => {
    const place = source.wholeNumber(cell, line, "a variable's number") - first;
    if (place >= 0 && place < variables) return place;
    const problem = `There is no variable ${cell}: they count from ${first} to ${first + variables - 1}.`;
    throw source.error(line, problem, `Correct the entry, or line ${layout.line}.`);
  };
  const pairs = new Set<number>();
  let [listed, mirrored] = [0, 0];
  for (const row of rows) {
    const { line, cells } = row;
    if (++listed > entries) {
      const problem = `Line ${layout.line} declares only ${counted(entries, "entry", "entries")}.`;
      throw source.error(line, problem, "Correct that line, and keep one problem a file.");
    }
    checkTriple(source, row);
    const [i, j] = [placeOf(cells[0], line), placeOf(cells[1], line)];
    const isDoubled = symmetric && i !== j;
    qubo.term(i, j, qubo.number(cells[2], line) * (isDoubled ? 2 : 1), line);
    if (isDoubled && !isDense && pairs.add(i * variables + j).has(j * variables + i)) mirrored ||= line;
  }
  if (listed < entries)
    throw source.error(
      source.lines.length,
      `The file ends after ${listed} of ${entries} entries.`,
      CUT_SHORT,
    );
  if (mirrored)
    source.warn(
      mirrored,
      "This pair is listed in both orders, and each counts twice.",
      "If the file holds the whole matrix, keep one triangle of it.",
    );
  warnIfCutInValue(source);
  return qubo.build();
}
