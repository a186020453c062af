import type { InputError } from "../../errors.js";
import { quoted } from "../../text/lines.js";
import { CUT_SHORT, type Source } from "./source.js";

/** Far past any real file, and far short of the call stack. */
const MAX_DEPTH = 100;
const SPACE = /\s+/y;

/** Steps through a bracketed format, past white space and comments. Its patterns must be sticky. */
export class Scanner {
  private offset = 0;
  private depth = 0;
  private counted = { line: 1, nextBreak: -1 };

  constructor(
    readonly source: Source,
    private readonly language: string,
    private readonly comment: RegExp,
  ) {
    this.counted.nextBreak = source.text.indexOf("\n");
  }

  get line(): number {
    const { counted, offset } = this;
    for (; counted.nextBreak !== -1 && counted.nextBreak < offset; counted.line++)
      counted.nextBreak = this.source.text.indexOf("\n", counted.nextBreak + 1);
    return counted.line;
  }

  /** The next character; empty at the end. */
  peek(): string {
    for (;;) {
      const next = this.source.text.charAt(this.offset);
      if (next === " ") this.offset++;
      else if (next > " " && next <= "~" && next !== "#" && next !== "/") return next;
      else if (this.here(SPACE) === undefined && this.here(this.comment) === undefined) return next;
    }
  }

  accept(expected: string | RegExp): string | undefined {
    const next = this.peek();
    if (typeof expected !== "string") return this.here(expected);
    if (next !== expected) return undefined;
    this.offset++;
    return next;
  }

  expect(expected: string | RegExp, meaning = `"${expected}"`): string {
    const found = this.accept(expected);
    if (found === undefined) throw this.unexpected(meaning);
    return found;
  }

  /** As `accept`, but nothing may stand between it and what was read last. */
  here(pattern: RegExp): string | undefined {
    const start = this.offset;
    pattern.lastIndex = start;
    if (!pattern.test(this.source.text)) return undefined;
    this.offset = pattern.lastIndex;
    return this.source.text.slice(start, this.offset);
  }

  sees(pattern: RegExp): boolean {
    this.peek();
    pattern.lastIndex = this.offset;
    return pattern.test(this.source.text);
  }

  nested<T>(read: () => T): T {
    if (++this.depth > MAX_DEPTH)
      throw this.source.error(
        this.line,
        `Brackets are nested more than ${MAX_DEPTH} deep.`,
        "Check the file.",
      );
    const result = read();
    this.depth--;
    return result;
  }

  unexpected(meaning: string): InputError {
    const { source, language } = this;
    if (this.peek() === "")
      return source.error(source.lines.length, `The ${language} ends before it is complete.`, CUT_SHORT);
    const [found] = source.text.slice(this.offset, this.offset + 20).split("\n");
    return this.invalid(`expected ${meaning}, but found ${quoted(found)}`);
  }

  invalid(reason: string, hint = "Check the line's quotes, commas and brackets."): InputError {
    return this.source.error(this.line, `This is not valid ${this.language}: ${reason}.`, hint);
  }
}
