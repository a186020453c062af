import { quoted } from "../../src/text/lines.js";
import { fail } from "./errors.js";
import type { Token } from "./lexer.js";
import {
  parseAlias,
  parseInput,
  parseMeasure,
  parseOldRegister,
  parseQubits,
  parseVariable,
} from "./parse-declaration.js";
import { parseInclude, parsePragma } from "./parse-directive.js";
import {
  parseArguments,
  parseEnclosed,
  parseExpression,
  parseOperand,
  parseSelector,
  parseSelectors,
  parseType,
  seesType,
} from "./parse-expression.js";
import { refuseFeedForward, refuseUnsupported } from "./refusals.js";
import type { Block, Expression, GateCall, Modifier, Operand, Statement } from "./syntax.js";
import type { TokenStream } from "./token-stream.js";

/** Reads what follows the keyword `at`. */
type Rule = (tokens: TokenStream, at: Token) => Statement;

const MODIFIERS = ["ctrl", "negctrl", "inv", "pow"];
const ASSIGNMENT = /^([-+*/%^&|]|\*\*|<<|>>)?=$/;

const ended =
  (rule: Rule): Rule =>
  (tokens, at) => {
    const statement = rule(tokens, at);
    tokens.endStatement();
    return statement;
  };

const RULES: ReadonlyMap<string, Rule> = new Map([
  ["include", parseInclude],
  ["qreg", ended((tokens) => parseOldRegister(tokens, "qubit"))],
  ["creg", ended((tokens) => parseOldRegister(tokens, "bit"))],
  ["qubit", ended(parseQubits)],
  ["const", ended((tokens) => parseVariable(tokens, true))],
  ["output", ended((tokens) => parseVariable(tokens))],
  ["input", ended(parseInput)],
  ["let", ended(parseAlias)],
  ["measure", ended(parseMeasure)],
  ["reset", ended((tokens, at) => ({ kind: "reset", at, operands: [parseOperand(tokens)] }))],
  ["barrier", ended((tokens, at) => ({ kind: "barrier", at, operands: parseOperands(tokens) }))],
  ["break", ended((_, at) => ({ kind: "break", at }))],
  ["continue", ended((_, at) => ({ kind: "continue", at }))],
  ["gphase", ended(parseCall)],
  ...MODIFIERS.map((modifier): [string, Rule] => [modifier, ended(parseCall)]),
  ["gate", parseGate],
  ["for", parseFor],
  [
    "while",
    (tokens, at) => ({ kind: "while", at, condition: parseParenthesised(tokens), body: parseBody(tokens) }),
  ],
  ["if", parseIf],
  ["box", parseBox],
  [
    "OPENQASM",
    (_, at) => fail(at, "The version line is not the first statement.", "Keep one program a file."),
  ],
]);

export function parseStatement(tokens: TokenStream): Statement {
  const at = tokens.peek();
  if (at.kind === "directive") return parsePragma(tokens);
  if (tokens.accept("@"))
    return { kind: "ignored", at, what: `The annotation ${quoted(`@${tokens.restOfLine()}`)}` };
  if (tokens.accept(";")) return { kind: "nothing", at };
  if (tokens.sees("{")) return { kind: "block", at, body: parseBody(tokens) };
  if (seesType(tokens)) return ended(() => parseVariable(tokens))(tokens, at);
  if (tokens.isKeyword(at.text) || at.text === "opaque") {
    const rule = RULES.get(at.text);
    if (rule) return rule(tokens, tokens.next());
    refuseUnsupported(at);
  }
  return ended(parseNamed)(tokens, tokens.name("a statement"));
}

/** A block in braces, or one statement. */
function parseBody(tokens: TokenStream): Block {
  return tokens.nesting.within(tokens.peek(), () => {
    if (!tokens.accept("{")) return [parseStatement(tokens)];
    const body: Statement[] = [];
    while (!tokens.accept("}")) {
      if (tokens.peek().kind === "end") tokens.unexpected('"}"');
      body.push(parseStatement(tokens));
    }
    return body;
  });
}

function parseOperands(tokens: TokenStream): Operand[] {
  return tokens.listBefore(";", () => parseOperand(tokens));
}

function parseParenthesised(tokens: TokenStream): Expression {
  return parseEnclosed(tokens, "(", ")");
}

/** A statement that starts with a name: a gate call, a measurement or an assignment. */
function parseNamed(tokens: TokenStream, at: Token): Statement {
  if (!tokens.sees("[") && !ASSIGNMENT.test(tokens.peek().text)) return parseCall(tokens, at);
  const selectors = parseSelectors(tokens);
  const sign = ASSIGNMENT.test(tokens.peek().text) ? tokens.next() : tokens.unexpected('"="');
  const measure = sign.text === "=" && tokens.accept("measure");
  if (measure) return parseMeasure(tokens, measure, { at, selectors });
  if (selectors.length > 0) {
    fail(
      sign,
      "Assigning to single bits is not supported.",
      "Measure into them, or assign a whole variable.",
    );
  }
  const operand = parseExpression(tokens);
  if (sign.text === "=") return { kind: "assign", at, value: operand };
  const rest = [{ at: sign, operator: sign.text.slice(0, -1), operand }];
  return { kind: "assign", at, value: { kind: "chain", at, first: { kind: "name", at }, rest } };
}

function parseCall(tokens: TokenStream, first: Token): GateCall {
  const modifiers: Modifier[] = [];
  const isModifier = ({ text }: Token): boolean => tokens.isKeyword(text) && MODIFIERS.includes(text);
  let at = first;
  while (isModifier(at)) {
    const hasArgument = at.text === "pow" || (at.text !== "inv" && tokens.sees("("));
    modifiers.push({ at, argument: hasArgument ? parseParenthesised(tokens) : undefined });
    tokens.expect("@");
    at = isModifier(tokens.peek()) || tokens.sees("gphase") ? tokens.next() : tokens.name("a gate");
  }
  const angles = tokens.sees("(") ? parseArguments(tokens) : [];
  return { kind: "call", at, modifiers, angles, operands: parseOperands(tokens) };
}

function parseGate(tokens: TokenStream): Statement {
  const at = tokens.name("the gate's name");
  const angles = tokens.sees("(") ? tokens.listBetween("(", ")", () => tokens.name("a parameter")) : [];
  const qubits = tokens.listBefore("{", () => tokens.name("a qubit's name"));
  if (!tokens.sees("{")) tokens.unexpected('"{"');
  return { kind: "gate", at, angles, qubits, body: parseBody(tokens) };
}

function parseFor(tokens: TokenStream, at: Token): Statement {
  const type = seesType(tokens) ? parseType(tokens) : undefined;
  const variable = tokens.name("the loop's variable");
  tokens.expect("in");
  const isSet = tokens.sees("{");
  if (!isSet && !tokens.accept("[")) tokens.unexpected("a range such as [0:3] or a set such as {0, 2}");
  const values = parseSelector(tokens);
  if (!isSet) tokens.expect("]");
  return { kind: "for", at, type, variable, values, body: parseBody(tokens) };
}

function parseIf(tokens: TokenStream, at: Token): Statement {
  if (tokens.version === 2) refuseFeedForward(at);
  const condition = parseParenthesised(tokens);
  const body = parseBody(tokens);
  return { kind: "if", at, condition, body, otherwise: tokens.accept("else") ? parseBody(tokens) : [] };
}

function parseBox(tokens: TokenStream, at: Token): Statement {
  if (tokens.sees("[")) fail(at, "Boxes with a duration are not supported.", "Remove the duration.");
  return { kind: "block", at, body: parseBody(tokens) };
}
