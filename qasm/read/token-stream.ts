import { quoted } from "../../src/text/lines.js";
import { KEYWORDS } from "../names.js";
import { fail, plural, tooLarge } from "./errors.js";
import type { Lexer, Token } from "./lexer.js";
import { LIMITS, Nesting } from "./limits.js";

/** Version 2 leaves the other keywords free for names. */
const VERSION_2_KEYWORDS: ReadonlySet<string> = new Set(
  "OPENQASM include qreg creg gate opaque measure reset barrier if".split(" "),
);

/** A cursor over the tokens, with one token of lookahead. */
export class TokenStream {
  version: 2 | 3 = 3;
  versionStated = false;
  readonly includes = new Set<string>();
  readonly nesting = new Nesting();
  private ahead?: Token;
  private previous?: Token;
  private statementTokens = 0;

  constructor(private readonly lexer: Lexer) {}

  peek(): Token {
    this.ahead ??= this.lexer.next();
    return this.ahead;
  }

  next(): Token {
    const token = this.peek();
    this.previous = token;
    this.ahead = undefined;
    if (++this.statementTokens > LIMITS.statementTokens) {
      tooLarge(token, `One statement has more than ${plural(LIMITS.statementTokens, "token")}.`, "Split it.");
    }
    return token;
  }

  startStatement(): void {
    this.statementTokens = 0;
  }

  /** Only straight after `next`. */
  restOfLine(): string {
    return this.lexer.restOfLine();
  }

  isKeyword(text: string): boolean {
    return (this.version === 2 ? VERSION_2_KEYWORDS : KEYWORDS).has(text);
  }

  sees(text: string): boolean {
    return this.peek().text === text;
  }

  accept(text: string): Token | undefined {
    return this.sees(text) ? this.next() : undefined;
  }

  expect(text: string): Token {
    return this.accept(text) ?? this.unexpected(quoted(text));
  }

  /** A forgotten semicolon is reported where it belongs, not on the next line. */
  endStatement(): void {
    if (this.accept(";")) return;
    const { previous } = this;
    if (!previous || this.peek().line === previous.line) this.unexpected('";"');
    const column = previous.column + [...previous.text].length;
    fail({ ...previous, column }, 'Expected ";" here.', "End the statement with a semicolon.");
  }

  name(what: string): Token {
    const { kind, text } = this.peek();
    return kind === "name" && !this.isKeyword(text) ? this.next() : this.unexpected(what);
  }

  /** Items between commas, up to a token that is not consumed. A trailing comma is allowed. */
  listBefore<T>(closer: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.sees(closer)) {
      items.push(item());
      if (!this.accept(",")) break;
    }
    return items;
  }

  listBetween<T>(opener: string, closer: string, item: () => T): T[] {
    this.expect(opener);
    const items = this.listBefore(closer, item);
    this.expect(closer);
    return items;
  }

  unexpected(wanted: string): never {
    const token = this.peek();
    if (token.kind === "end") {
      fail(token, `Expected ${wanted}, but the file ends.`, "Check that it was not cut short.");
    }
    const found = `${this.isKeyword(token.text) ? "the keyword " : ""}${quoted(token.text)}`;
    fail(token, `Expected ${wanted}, but found ${found}.`, `Correct it to OpenQASM ${this.version}.`);
  }
}
