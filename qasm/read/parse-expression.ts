import { quoted } from "../../src/text/lines.js";
import { fail, tooLarge } from "./errors.js";
import type { Token } from "./lexer.js";
import { LIMITS } from "./limits.js";
import { refuseUnsupported } from "./refusals.js";
import {
  type Expression,
  type Link,
  type Operand,
  SCALAR_TYPES,
  type ScalarType,
  type Selector,
} from "./syntax.js";
import type { TokenStream } from "./token-stream.js";

/** From the loosest to the tightest. Signs bind tighter than all of these, and powers tighter still. */
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"].flatMap((operators, level) =>
    operators.split(" ").map((operator) => [operator, level] as const),
  ),
);

const TIME_UNITS = ["dt", "ns", "us", "µs", "ms", "s"];

export function parseExpression(tokens: TokenStream, loosest = 0): Expression {
  const first = parseUnary(tokens);
  const rest: Link[] = [];
  for (;;) {
    const level = PRECEDENCE.get(tokens.peek().text);
    if (level === undefined || level < loosest) break;
    const at = tokens.next();
    rest.push({ at, operator: at.text, operand: nested(tokens, () => parseExpression(tokens, level + 1)) });
  }
  return rest.length === 0 ? first : { kind: "chain", at: first.at, first, rest };
}

function nested<T>(tokens: TokenStream, parse: () => T): T {
  return tokens.nesting.within(tokens.peek(), parse);
}

function parseUnary(tokens: TokenStream): Expression {
  if (["-", "+", "!", "~"].includes(tokens.peek().text)) {
    return { kind: "unary", at: tokens.next(), operand: nested(tokens, () => parseUnary(tokens)) };
  }
  const first = nested(tokens, () => parsePrimary(tokens));
  const at = tokens.accept("**") ?? (tokens.version === 2 ? tokens.accept("^") : undefined);
  if (!at) return first;
  const operand = nested(tokens, () => parseUnary(tokens));
  return { kind: "chain", at: first.at, first, rest: [{ at, operator: "**", operand }] };
}

function parsePrimary(tokens: TokenStream): Expression {
  const at = tokens.peek();
  if (at.text === "(") return parseEnclosed(tokens, "(", ")");
  if (at.kind === "number") return parseNumber(tokens);
  if (at.kind === "string") return bitString(tokens.next());
  if (seesType(tokens)) {
    return { kind: "cast", at, type: parseType(tokens), operand: parseEnclosed(tokens, "(", ")") };
  }
  if (tokens.version === 3 && (tokens.accept("true") ?? tokens.accept("false"))) {
    return { kind: "literal", at, value: at.text === "true" };
  }
  if (!tokens.accept("pow")) tokens.name("a number or an expression");
  if (tokens.sees("(")) return { kind: "function", at, operands: parseArguments(tokens) };
  if (tokens.sees("[")) return { kind: "bitOf", at, index: parseEnclosed(tokens, "[", "]") };
  return { kind: "name", at };
}

function parseNumber(tokens: TokenStream): Expression {
  const at = tokens.next();
  const unit = tokens.peek();
  if (unit.line === at.line && (unit.text === "im" || TIME_UNITS.includes(unit.text))) {
    const what = unit.text === "im" ? "Complex numbers" : "Durations";
    fail(at, `${what} are not supported.`, "Use a real number with no unit.");
  }
  const text = at.text.replaceAll("_", "");
  if (/^(0[xob].*|\d+)$/i.test(text)) return { kind: "literal", at, value: integerOf(at, text) };
  const value = Number(text);
  if (!Number.isFinite(value)) fail(at, `The number ${quoted(at.text)} is too large.`, "Use a smaller one.");
  return { kind: "literal", at, value };
}

function integerOf(at: Token, text: string): bigint {
  if (Number(text) < 2 ** LIMITS.integerBits) return BigInt(text);
  tooLarge(
    at,
    `The integer ${quoted(at.text)} has more than ${LIMITS.integerBits} bits.`,
    "Use a smaller one.",
  );
}

function bitString(at: Token): Expression {
  const digits = at.text.slice(1, -1).replaceAll("_", "");
  if (!/^[01]+$/.test(digits)) fail(at, "This string is not a bit string.", "Use only 0 and 1 in it.");
  return { kind: "literal", at, value: integerOf(at, `0b${digits}`), width: digits.length };
}

export function parseEnclosed(tokens: TokenStream, opener: string, closer: string): Expression {
  tokens.expect(opener);
  const expression = parseExpression(tokens);
  tokens.expect(closer);
  return expression;
}

export function parseArguments(tokens: TokenStream): Expression[] {
  return tokens.listBetween("(", ")", () => parseExpression(tokens));
}

export function parseSize(tokens: TokenStream): Expression | undefined {
  return tokens.sees("[") ? parseEnclosed(tokens, "[", "]") : undefined;
}

export function seesType(tokens: TokenStream): boolean {
  return tokens.version === 3 && SCALAR_TYPES.some((name) => tokens.sees(name));
}

export function parseType(tokens: TokenStream): ScalarType {
  refuseUnsupported(tokens.peek());
  const name = SCALAR_TYPES.find((each) => tokens.accept(each));
  return name ? { name, width: parseSize(tokens) } : tokens.unexpected(`a type (${SCALAR_TYPES.join(", ")})`);
}

/** What stands between the brackets of `q[1]`, `q[0:2:6]` or `q[{0, 3}]`. */
export function parseSelector(tokens: TokenStream): Selector {
  const at = tokens.peek();
  if (tokens.sees("{")) {
    return { kind: "set", at, items: tokens.listBetween("{", "}", () => parseExpression(tokens)) };
  }
  const bound = (): Expression | undefined =>
    tokens.sees(":") || tokens.sees("]") ? undefined : parseExpression(tokens);
  const start = bound();
  if (!tokens.accept(":")) return start ? { kind: "index", at, index: start } : tokens.unexpected("an index");
  const second = bound();
  return tokens.accept(":")
    ? { kind: "range", at, start, step: second, end: bound() }
    : { kind: "range", at, start, end: second };
}

export function parseSelectors(tokens: TokenStream): Selector[] {
  const selectors: Selector[] = [];
  while (tokens.accept("[")) {
    selectors.push(parseSelector(tokens));
    tokens.expect("]");
  }
  return selectors;
}

export function parseOperand(tokens: TokenStream): Operand {
  if (tokens.peek().kind === "physical") return { at: tokens.next(), selectors: [] };
  return { at: tokens.name("a qubit or a register"), selectors: parseSelectors(tokens) };
}
