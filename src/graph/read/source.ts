import { type ErrorDetails, InputError, QiroError } from "../../errors.js";
import type { DecodeOptions } from "../../text/decode.js";
import { quoted } from "../../text/lines.js";
import { checkLimit, GRAPH_LIMITS } from "../limits.js";
import type { GraphFormat } from "./format-names.js";
import type { Field } from "./weights/field.js";

export interface SourceOptions extends DecodeOptions {
  /** By default it is detected from the content. */
  readonly format?: GraphFormat;
  /** Whether the first row of an edge list is something other than an edge. By default it is detected. */
  readonly header?: boolean;
  /** The two columns that hold an edge's ends, by name or by number from 1. By default they are detected. */
  readonly columns?: readonly [string | number, string | number];
  /** Whether lines that start with `#`, `%` or `//` are comments. By default they are, unless labels start so. */
  readonly comments?: boolean;
  /** A workbook's sheet, by name or by number from 1. */
  readonly sheet?: string | number;
  /** Leaves the file's weights unread. */
  readonly unweighted?: boolean;
  /** Reads the weights of the edges, and not those of the vertices. */
  readonly edgeWeights?: boolean;
  /** The column or attribute that holds the edge weights, by name or by number from 1. By default it is detected. */
  readonly weightColumn?: string | number;
  /** Hears how a file was read where that is sure but not plain, such as which columns were left out. */
  readonly onNote?: (message: string) => void;
}

/** Room for the comments that stand above a format's signature. */
const START_LENGTH = 4096;

export const CUT_SHORT = "The file may be cut short; copy or export it again.";

/** The text being read, and the means to speak of its lines. */
export class Source {
  private split?: string[];

  constructor(
    readonly text: string,
    readonly options: SourceOptions,
  ) {}

  /** Line k is at index k − 1. A final line feed starts no further line. */
  get lines(): readonly string[] {
    this.split ??= (this.text.endsWith("\n") ? this.text.slice(0, -1) : this.text).split("\n");
    return this.split;
  }

  get readsEdgeWeights(): boolean {
    return Boolean(this.options.edgeWeights) && !this.options.unweighted;
  }

  get readsVertexWeights(): boolean {
    return !this.options.edgeWeights && !this.options.unweighted;
  }

  hasExtension(...extensions: readonly string[]): boolean {
    const name = (this.options.file ?? "").toLowerCase().replace(/\.gz$/, "");
    return extensions.some((extension) => name.endsWith(`.${extension}`));
  }

  /** Where a signature or a stated count is looked for. */
  get start(): string {
    return this.text.slice(0, START_LENGTH);
  }

  /** Whether the text stops in this line with no line end, as a file that is cut short does. */
  stopsIn(line: number): boolean {
    return line === this.lines.length && this.text !== "" && !this.text.endsWith("\n");
  }

  error(line: number | undefined, problem: string, hint: string): InputError {
    return new InputError(problem, this.details(line, hint));
  }

  warn(line: number | undefined, problem: string, hint?: string): void {
    this.options.onWarning?.(new QiroError(problem, this.details(line, hint)).message);
  }

  note(line: number | undefined, fact: string, hint?: string): void {
    this.options.onNote?.(new QiroError(fact, this.details(line, hint)).message);
  }

  limit(unit: keyof typeof GRAPH_LIMITS, count: number, line?: number): void {
    if (count > GRAPH_LIMITS[unit]) checkLimit(unit, count, { file: this.options.file, line });
  }

  private details(line: number | undefined, hint: string | undefined): ErrorDetails {
    return { file: this.options.file, line: line || undefined, hint };
  }

  wholeNumber(field: string | undefined, line: number, meaning: string): number {
    if (field === undefined) throw this.error(line, `The line ends before ${meaning}.`, CUT_SHORT);
    if (/^\d+(\.0+)?$/.test(field)) return Number(field);
    throw this.error(line, `Expected ${meaning}, but found ${quoted(field)}.`, "Write a whole number there.");
  }
}

export interface Row {
  /** 0 for data that has no lines. */
  readonly line: number;
  readonly cells: readonly string[];
  /** How many cells the line has, if that is more: empty ones at its end are left out of `cells`. */
  readonly written?: number;
  /** What a record says of its edge that no cell shows, given the columns of the ends. */
  readonly hidden?: (ends: readonly number[]) => readonly Field[];
}

export const widthOf = ({ cells, written }: Row): number => written ?? cells.length;

export function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

const DECIMAL = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;

/** NaN unless the text is a decimal number, with a point or a comma. */
export function numberIn(text: string): number {
  return DECIMAL.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
}

export function isNumber(text: string): boolean {
  return DECIMAL.test(text);
}

export const isBit = (text: string): boolean => numberIn(text) === 0 || numberIn(text) === 1;

/** NumPy, pandas and spreadsheets write 3 as 3.0 too. */
export function isWhole(text: string): boolean {
  return Number.isInteger(numberIn(text));
}
