import { createRequire } from "node:module";
import { type Row, type Source, wordsOf } from "./source.js";

export interface Table {
  /** Trimmed cells, without empty ones at the end. Comments and empty rows are left out. */
  readonly rows: readonly Row[];
  /** Absent when cells are separated by any white space. */
  readonly separator?: string;
}

export const SPREADSHEET_ERROR = /^#(N\/A|(DIV\/0|REF|VALUE|NUM|NULL)!|NAME\?)/;

const SEPARATORS = ["\t", ";", ",", "|"];
const SAMPLE_LINES = 100;
const EXCEL_HINT = /^"?sep=(.)"?\s*$/i;
/** A quoted label, a Python tuple, a comment or attribute dictionary to the end of the line, or a word. */
const TOKEN = /"([^"]*)"(?!\S)|\([^()]*,[^()]*\)(?!\S)|(?<=\s)(#(?:\s.*|$)|\{(?:\}|['"].*)\s*$)|\S+/g;
const ARROW = /^(<?--?>?|[—–→↔])$/;
const ATTRIBUTES = /(?<=[\s,;|])\{(\}|'.*\})\s*$/;

export function isComment(text: string): boolean {
  return /^\s*([#%]|\/\/)/.test(text) && !SPREADSHEET_ERROR.test(text.trim());
}

export function tableOf(source: Source): Table {
  const hinted = EXCEL_HINT.exec(source.lines[0])?.[1];
  const lines = source.lines.map((text, i) => (isComment(text) || (hinted && i === 0) ? "" : text));
  const separator = hinted ?? separatorOf(lines);
  const cells = separator === undefined ? undefined : delimitedRows(source, lines, separator);
  const rows = cells ?? lines.map((text, index) => ({ line: index + 1, cells: spacedCells(text) }));
  return { rows: rows.filter((row) => row.cells.length > 0), separator };
}

/** The mark that most lines have, outside quotes and brackets. */
function separatorOf(lines: readonly string[]): string | undefined {
  const filled = lines.filter((text) => text.trim() !== "");
  const step = Math.ceil(filled.length / SAMPLE_LINES);
  const sample = filled
    .filter((_, i) => i % step === 0)
    .map((text) => text.replace(/"[^"]*"|\([^()]*\)|\{[^{}]*\}/g, "x").replace(/\s#\s.*/, ""));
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
    ? [...text.matchAll(TOKEN)].flatMap(([token, inQuotes, rest]) => (rest ? [] : [inQuotes ?? token]))
    : wordsOf(text);
  return cells.length > 2 && ARROW.test(cells[1]) ? cells.toSpliced(1, 1) : cells;
}

function delimitedRows(source: Source, lines: readonly string[], separator: string): Row[] {
  const bare = lines.map((text) => text.replace(ATTRIBUTES, ""));
  if (!bare.some((text) => text.includes('"')))
    return bare.map((text, index) => tidyRow(text.split(separator), index + 1));
  const { parse }: typeof import("csv-parse/sync") = createRequire(import.meta.url)("csv-parse/sync");
  const rows: Row[] = [];
  let nextLine = 1;
  try {
    parse(bare.join("\n"), {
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
  return { line, cells };
}
