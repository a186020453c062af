import { CUT_SHORT, isNumber, isWhole, numberIn, type Row, type Source } from "../../../graph/read/source.js";
import { lineAt, quoted } from "../../../text/lines.js";
import { counted } from "../../../text/printable.js";
import type { Qubo } from "../qubo.js";
import { isValue, QuboBuilder, type Vartype, vartypeOf } from "./builder.js";

const VARTYPE = /^[ \t]*[#%].*?vartype[ \t]*[:=][ \t]*(?:vartype\.)?["']?(\w*)/gim;
const VALUE_NAME = /^(bias|val(ue)?|weight|coef(f(icient)?)?|coupling|strength|data|q_?ij)(e?s)?$/i;
const MISSING = /^([-+]?(nan|inf(inity)?)|n\/?a|null|none|#.*)$/i;
/** A comment whose mark could be the start of a label, as in `#a,b,2`. */
const MARKED_TERM = /^[ \t]*[#%][^\s\d#%,;][^\s,;]*[ \t,;]+[^\s,;]+[ \t,;]+-?[\d.]+[ \t]*$/m;
/** How many lines above the last show how the file writes its numbers. */
const SAMPLE_LINES = 10;

export function statedVartype(source: Source): Vartype | undefined {
  let stated: Vartype | undefined;
  for (const { 1: name, index } of source.text.matchAll(VARTYPE)) {
    if (name.toLowerCase() === stated) continue;
    const line = lineAt(source.text, index);
    if (stated) throw source.error(line, "This is a second vartype.", "Keep one model a file.");
    stated = vartypeOf(source, name, line);
  }
  return stated;
}

export function checkTriple(source: Source, { line, cells }: Row): void {
  if (cells.length === 3 && !cells.includes("")) return;
  const found = counted(cells.filter(Boolean).length, "field");
  const hint = source.stopsIn(line) ? CUT_SHORT : "Write each term as: i j value";
  throw source.error(line, `Expected two variables and a value, but found ${found}.`, hint);
}

/** No count shows a cut within the last number. That it alone has no decimals does. */
export function warnIfCutInValue(source: Source): void {
  const { lines } = source;
  if (lines.length <= SAMPLE_LINES || !source.stopsIn(lines.length)) return;
  const hasDecimals = lines.slice(-SAMPLE_LINES - 1).map((text) => /\.\d+$/.test(text));
  if (!hasDecimals.pop() && hasDecimals.every(Boolean) && /[\d.]$/.test(lines[lines.length - 1]))
    source.warn(
      lines.length,
      "The last value has no decimals and no line end, unlike the others.",
      CUT_SHORT,
    );
}

export const namesValues = ({ cells }: Row): boolean => cells.some((cell) => VALUE_NAME.test(cell));

/** Not a negative number or a fraction, which a matrix would hold, nor several numbers. */
export const isLabel = (cell: string): boolean =>
  isValue(cell) ? isWhole(cell) && numberIn(cell) >= 0 : !/^[-+\d.,\s]*$/.test(cell);

/** The rows as `i j value`, without a header, and without the index that pandas and R write. */
export function triplesOf(rows: readonly Row[]): { header?: Row; body: readonly Row[] } {
  const [top, ...below] = rows;
  const isIndexed = top.cells[0] === "" && top.cells.length === 4;
  const names = top.cells.slice(isIndexed ? 1 : 0);
  const isNamed = names.length === 3 && !names.some(isValue) && !MISSING.test(names[2]);
  if (!isNamed && !(isIndexed && names.join() === "0,1,2")) return { body: rows };
  const body = isIndexed ? below.map(({ line, cells }) => ({ line, cells: cells.slice(1) })) : below;
  // A first term with a slip in its value is no header.
  if (
    !namesValues(top) &&
    isNamed &&
    body.some(({ cells }) => cells.slice(0, 2).some((cell) => names.includes(cell)))
  )
    return { body: rows };
  const column = names.findLastIndex((name) => VALUE_NAME.test(name));
  if (column === -1 || column === 2) return { header: top, body };
  const valueLast = ({ line, cells }: Row): Row => ({
    line,
    cells: [...cells.toSpliced(column, 1), ...cells.slice(column, column + 1)],
  });
  return { header: top, body: body.map(valueLast) };
}

/** `isSure` says that the user or the file named the format. */
export function readCoo(source: Source, rows: readonly Row[], isSure: boolean): Qubo {
  const { header, body } = triplesOf(rows);
  const qubo = new QuboBuilder(source);
  // NumPy writes 3 as 3.0e+00.
  const areNumbered = body.every(({ cells }) => isWhole(cells[0]) && isWhole(cells[1] ?? "0"));
  const placeOf = (cell: string, line: number): number => {
    if (!isSure && !isLabel(cell))
      throw source.error(
        line,
        `${quoted(cell)} is unlikely as a variable, and the rows are no square matrix.`,
        "Check for missing rows and mixed separators. If it is a label, pass --format coo.",
      );
    const isShort = areNumbered && Number.isSafeInteger(numberIn(cell));
    return qubo.variable(isShort ? String(numberIn(cell)) : cell, line);
  };
  for (const row of body) {
    const { line, cells } = row;
    checkTriple(source, row);
    qubo.term(placeOf(cells[0], line), placeOf(cells[1], line), qubo.number(cells[2], line), line);
  }
  const vartype = statedVartype(source);
  if (header) {
    const name = header.cells.findLast((cell) => VALUE_NAME.test(cell)) ?? header.cells.at(-1) ?? "";
    source.note(header.line, `This line was read as a header, with the values under ${quoted(name)}.`);
  }
  if (!vartype)
    source.note(
      undefined,
      "The file states no vartype, so its variables were read as BINARY: 0 or 1.",
      'For spins, start it with "# vartype=SPIN".',
    );
  if (!isSure && !header) warnIfNumberedHeader(source, body);
  if (!isSure && body.length > 0 && body.every(({ cells }) => cells[0] !== cells[1]))
    source.warn(
      undefined,
      "No term is linear, so this could be a weighted graph; it was read as a QUBO.",
      "Pass --problem max-cut for the graph's largest cut, or --format coo if it is a QUBO.",
    );
  const marked = areNumbered ? undefined : MARKED_TERM.exec(source.text);
  if (marked)
    source.warn(
      lineAt(source.text, marked.index),
      "This line was read as a comment, but could be a term.",
      "If it is one, put its first label in double quotes.",
    );
  warnIfCutInValue(source);
  const model = qubo.build(vartype);
  if (!areNumbered) warnOfLookalikes(source, model.labels);
  return model;
}

/** A label that is typed twice can come out in two spellings. `x` and `X` are often meant to differ. */
function warnOfLookalikes(source: Source, labels: readonly string[]): void {
  const spellings = new Map<string, string>();
  for (const label of labels) {
    const plain = label.normalize("NFKC").replace(/\.$/, "");
    const key = /\p{L}{2}/u.test(plain) ? plain.toLowerCase() : plain;
    const other = spellings.get(key);
    if (other !== undefined) {
      const problem = `${quoted(other)} and ${quoted(label)} were read as two variables.`;
      source.warn(undefined, problem, "If they are one, spell it one way.");
      return;
    }
    spellings.set(key, label);
  }
}

/** pandas heads columns that have no names with their numbers. */
function warnIfNumberedHeader(source: Source, [top, next]: readonly Row[]): void {
  if (top?.cells.join() === "0,1,2" && next && (next.cells[2].includes(".") || !isNumber(next.cells[0])))
    source.warn(
      top.line,
      "This line was read as a term, but could be the numbers of the columns.",
      "Remove it if it is a header, or pass --format coo.",
    );
}
