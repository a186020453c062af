import { codecs } from "#codecs";
import { withoutComments } from "../comments.js";
import { type Row, type Source, wordsOf } from "../source.js";
import { withoutPrintedMarks } from "./printouts.js";

export interface Table {
  /** Trimmed cells, without empty ones at the end. Comments and empty rows are left out. */
  readonly rows: readonly Row[];
  /** Absent when cells are separated by any white space. */
  readonly separator?: string;
}

const SEPARATORS = ["\t", ";", ",", "|", "，"];
const SAMPLE_LINES = 100;
const SAMPLE_LENGTH = 1000;
const EXCEL_HINT = /^"?sep=(.)"?\s*$/i;
/** A quoted label, a Python tuple, a comment or attribute dictionary to the end of the line, or a word. */
const TOKEN =
  /"((?:[^"\\]|\\.)*|[^"]*)"(?!\S)|\([^(),]*,[^()]*\)(?!\S)|(?<=\s)(#(?:\s.*|$)|\{(?:\}|['"].*)\s*$)|\S+/g;
const ARROW = /^(<?--?>?|-+[\d.]+-+>?|[—–→↔])$/;
const ATTRIBUTES = /(?<=[\s,;|])\{(\}|'.*\})\s*$/;

const TUPLE_OR_TEXT = /\([^()]*\)|[^(]+|\(/g;

export function tableOf(source: Source): Table {
  const hinted = EXCEL_HINT.exec(source.lines[0])?.[1];
  const lines = withoutPrintedMarks(
    source,
    hinted ? withoutComments(source).with(0, "") : withoutComments(source),
  );
  const separator = hinted ?? separatorOf(lines);
  const isQuoted =
    separator !== undefined && lines.some((text) => text.includes('"') && bare(text).includes('"'));
  const rows = isQuoted
    ? quotedRows(source, lines, separator)
    : lines.map((text, index) => rowOf(text, index + 1, separator));
  return { rows: rows.filter((row) => row.cells.length > 0), separator };
}

/** Quotes are left in the cells of a line that has a separator. */
export function rowOf(text: string, line: number, separator: string | undefined): Row {
  if (separator === undefined) return { line, cells: spacedCells(text) };
  return tidyRow(
    separator === "," && text.includes("(") ? splitAroundTuples(bare(text)) : bare(text).split(separator),
    line,
  );
}

const bare = (text: string): string => (text.trimEnd().endsWith("}") ? text.replace(ATTRIBUTES, "") : text);

/** NetworkX writes the points of a grid as `(0, 0),(0, 1)`, with no quotes. */
function splitAroundTuples(text: string): string[] {
  const cells = [""];
  let isBlank = true;
  for (const [piece] of text.matchAll(TUPLE_OR_TEXT)) {
    const parts: string[] = isBlank && piece.startsWith("(") ? [piece] : piece.split(",");
    cells[cells.length - 1] += parts[0];
    for (const part of parts.slice(1)) cells.push(part);
    isBlank = (parts.length > 1 || isBlank) && parts[parts.length - 1].trim() === "";
  }
  return cells;
}

/** The mark that most lines have, outside quotes and brackets. */
function separatorOf(lines: readonly string[]): string | undefined {
  const filled = lines.filter((text) => text.trim() !== "");
  const step = Math.ceil(filled.length / SAMPLE_LINES);
  const sample = filled
    .filter((_, i) => i % step === 0)
    .map((text) =>
      text
        .slice(0, SAMPLE_LENGTH)
        .replace(/"[^"]*"|\([^()]*\)|\{[^{}]*\}/g, "x")
        .replace(/\s#\s.*/, ""),
    );
  const spacedPairs = sample.filter((text) => /^\s*[^\s,;|]+ +[^\s,;|]+( +[\d.,]+| x)?\s*$/.test(text));
  const counts = SEPARATORS.map((mark) => sample.filter((text) => text.trim().includes(mark)).length);
  const most = Math.max(...counts);
  if (most <= spacedPairs.length) return undefined;
  const separator = SEPARATORS[counts.indexOf(most)];
  const mixesBlanks =
    spacedPairs.some((text) => text !== sample[0]) || sample.some((text) => /^\s*\d+ +\d+\t/.test(text));
  const hasSpacedLabels = sample.some((text) => text.includes("\t") && /\p{L} +\S/u.test(text));
  return separator === "\t" && mixesBlanks && !hasSpacedLabels ? undefined : separator;
}

function spacedCells(text: string): string[] {
  const cells = /["(#{]/.test(text)
    ? [...text.matchAll(TOKEN)].flatMap(([token, inQuotes, rest]) =>
        rest ? [] : [inQuotes?.replaceAll('\\"', '"') ?? token],
      )
    : wordsOf(text);
  if (cells.length < 3 || !ARROW.test(cells[1])) return cells;
  // As in "a -> b: 2.5".
  return [cells[0], cells.length > 3 ? cells[2].replace(/:$/, "") : cells[2], ...cells.slice(3)];
}

function quotedRows(source: Source, lines: readonly string[], separator: string): Row[] {
  const rows: Row[] = [];
  let nextLine = 1;
  try {
    codecs.parseCsv(lines.map(bare).join("\n"), {
      delimiter: separator,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      trim: separator !== "\t",
      on_record: (cells: string[], { lines: lastLine }) => {
        rows.push(tidyRow(cells, nextLine));
        nextLine = lastLine + 1;
        return null;
      },
    });
  } catch {
    throw source.error(
      nextLine,
      "A quotation mark is not closed where it should be.",
      'Write a " in a label as "".',
    );
  }
  return rows;
}

function tidyRow(raw: readonly string[], line: number): Row {
  const cells = raw.map((cell) => cell.trim());
  while (cells.at(-1) === "") cells.pop();
  return cells.length < raw.length ? { line, cells, written: raw.length } : { line, cells };
}
