import { InputError, QiroError } from "../../errors.js";
import type { DecodeOptions } from "../../text/decode.js";
import { quoted } from "../../text/lines.js";

export interface SourceOptions extends DecodeOptions {
  /** Whether the first row of an edge list is something other than an edge. By default it is detected. */
  readonly header?: boolean;
}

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

  hasExtension(...extensions: readonly string[]): boolean {
    const name = (this.options.file ?? "").toLowerCase().replace(/\.gz$/, "");
    return extensions.some((extension) => name.endsWith(`.${extension}`));
  }

  error(line: number | undefined, problem: string, hint: string): InputError {
    return new InputError(problem, { file: this.options.file, line, hint });
  }

  warn(line: number | undefined, problem: string, hint?: string): void {
    this.options.onWarning?.(new QiroError(problem, { file: this.options.file, line, hint }).message);
  }

  wholeNumber(field: string | undefined, line: number, meaning: string): number {
    if (field === undefined) throw this.error(line, `The line ends before ${meaning}.`, CUT_SHORT);
    if (/^\d+(\.0+)?$/.test(field)) return Number(field);
    throw this.error(line, `Expected ${meaning}, but found ${quoted(field)}.`, "Write a whole number there.");
  }
}

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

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
