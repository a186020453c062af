import { quoted } from "../../src/text/lines.js";
import { IDENTIFIER } from "../names.js";
import { fail } from "./errors.js";

export type TokenKind = "name" | "number" | "string" | "physical" | "symbol" | "directive" | "end";

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly file?: string;
  readonly line: number;
  readonly column: number;
}

const DIGITS = String.raw`\d[\d_]*`;
const BLANK = /\s+|\/\/[^\r\n]*/y;
const PATTERNS: readonly (readonly [TokenKind, RegExp])[] = [
  // Braket's `unitary` pragma is a gate, so the rest of its line is read as tokens.
  ["directive", /#?pragma[ \t]+braket[ \t]+unitary\b|#pragma\b[^\r\n]*|pragma[ \t][^\r\n]*/y],
  ["name", new RegExp(IDENTIFIER, "uy")],
  ["symbol", /->|\+\+|\*\*=?|<<=?|>>=?|&&|\|\||[-+*/%^&|<>=!]=?|[()[\]{},;:@~]/y],
  ["number", /0[xX][\da-fA-F][\da-fA-F_]*|0[bB][01][01_]*|0o[0-7][0-7_]*/y],
  ["number", new RegExp(String.raw`(${DIGITS}(\.(${DIGITS})?)?|\.${DIGITS})([eE][-+]?${DIGITS})?`, "y")],
  ["physical", /\$\d+/y],
  ["string", /"[^"\r\n]*"|'[^'\r\n]*'/y],
];
const REST_OF_LINE = /[^\r\n]*/y;

/** Reads one token at a time, so that a refused construct is named before its contents can confuse anything. */
export class Lexer {
  private offset = 0;
  private line = 1;
  private column = 1;

  constructor(
    private readonly source: string,
    private readonly file?: string,
  ) {
    if (source.startsWith("\ufeff")) this.offset = 1;
  }

  next(): Token {
    this.skipBlanks();
    if (this.offset >= this.source.length) return this.token("end", "");
    for (const [kind, pattern] of PATTERNS) {
      const text = this.match(pattern);
      if (text) return this.take(kind, text);
    }
    const character = String.fromCodePoint(this.source.codePointAt(this.offset) as number);
    const here = this.token("symbol", character);
    if ("\"'".includes(character)) fail(here, "This string does not end on its line.", "Close the quotes.");
    fail(
      here,
      `Unexpected character ${quoted(character)}.`,
      "Remove it, or check that the file is OpenQASM.",
    );
  }

  restOfLine(): string {
    return this.take("directive", this.match(REST_OF_LINE) ?? "").text;
  }

  private skipBlanks(): void {
    for (;;) {
      const blank = this.match(BLANK);
      if (blank) this.advance(blank.length);
      else if (this.source.startsWith("/*", this.offset)) {
        const end = this.source.indexOf("*/", this.offset + 2);
        if (end < 0) fail(this.token("symbol", "/*"), "This comment never ends.", "Close it with */.");
        this.advance(end + 2 - this.offset);
      } else return;
    }
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    return pattern.test(this.source) ? this.source.slice(this.offset, pattern.lastIndex) : undefined;
  }

  private token(kind: TokenKind, text: string): Token {
    return { kind, text, file: this.file, line: this.line, column: this.column };
  }

  private take(kind: TokenKind, text: string): Token {
    const token = this.token(kind, text);
    this.advance(text.length);
    return token;
  }

  /** Columns count code points. A line ends with LF, CRLF or CR. */
  private advance(length: number): void {
    for (const end = this.offset + length; this.offset < end; this.offset++) {
      const unit = this.source[this.offset];
      if (unit === "\n" || (unit === "\r" && this.source[this.offset + 1] !== "\n")) {
        this.line++;
        this.column = 1;
      } else if (unit < "\udc00" || unit > "\udfff") this.column++;
    }
  }
}
