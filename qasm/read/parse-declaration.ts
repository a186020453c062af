import type { Token } from "./lexer.js";
import { parseExpression, parseOperand, parseSize, parseType } from "./parse-expression.js";
import type { Measure, Operand, Statement, WireKind } from "./syntax.js";
import type { TokenStream } from "./token-stream.js";

/** After `measure`. */
export function parseMeasure(tokens: TokenStream, at: Token, assigned?: Operand): Measure {
  const source = parseOperand(tokens);
  const target = assigned ?? (tokens.accept("->") && parseOperand(tokens));
  return { kind: "measure", at, source, target };
}

/** After `qreg` or `creg`. */
export function parseOldRegister(tokens: TokenStream, wire: WireKind): Statement {
  return { kind: "register", wire, at: tokens.name("a name"), size: parseSize(tokens) };
}

/** After `qubit`. */
export function parseQubits(tokens: TokenStream): Statement {
  return { kind: "register", wire: "qubit", size: parseSize(tokens), at: tokens.name("a name") };
}

/** From the type on. Bits that are not constant are result bits. */
export function parseVariable(tokens: TokenStream, constant = false): Statement {
  const type = parseType(tokens);
  const at = tokens.name("a name");
  const assigned = constant ? tokens.expect("=") : tokens.accept("=");
  if (type.name !== "bit" || constant) {
    return { kind: "variable", at, type, constant, initial: assigned && parseExpression(tokens) };
  }
  const measure = assigned && tokens.accept("measure");
  const initial = measure
    ? parseMeasure(tokens, measure, { at, selectors: [] })
    : assigned && parseExpression(tokens);
  return { kind: "register", wire: "bit", at, size: type.width, initial };
}

/** After `input`. */
export function parseInput(tokens: TokenStream): Statement {
  return { kind: "input", type: parseType(tokens), at: tokens.name("a name") };
}

/** After `let`. */
export function parseAlias(tokens: TokenStream): Statement {
  const at = tokens.name("a name");
  tokens.expect("=");
  const parts = [parseOperand(tokens)];
  while (tokens.accept("++")) parts.push(parseOperand(tokens));
  return { kind: "alias", at, parts };
}
