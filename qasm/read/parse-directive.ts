import { quoted } from "../../src/text/lines.js";
import { fail } from "./errors.js";
import type { Token } from "./lexer.js";
import type { Complex } from "./matrix.js";
import { parseOperand } from "./parse-expression.js";
import type { Statement } from "./syntax.js";
import type { TokenStream } from "./token-stream.js";

const VERSION_2_LIBRARIES = ["qelib1.inc", "hqslib1.inc", "hqslib1_dev.inc"];
const LIBRARIES = ["stdgates.inc", "braket_gates.inc", ...VERSION_2_LIBRARIES];

/** Reads the version line, if there is one. */
export function parseVersion(tokens: TokenStream): void {
  if (!tokens.accept("OPENQASM")) return;
  if (tokens.peek().kind !== "number") tokens.unexpected("a version number");
  const version = tokens.next();
  if (!/^[23](\.\d+)?$/.test(version.text)) {
    fail(version, `OpenQASM ${quoted(version.text)} is not supported.`, "Use version 3 or 2.");
  }
  tokens.version = version.text.startsWith("2") ? 2 : 3;
  tokens.versionStated = true;
  tokens.endStatement();
}

/** The libraries' gates are built in, so no file is ever opened. */
export function parseInclude(tokens: TokenStream, at: Token): Statement {
  if (tokens.peek().kind !== "string") tokens.unexpected("a file name in quotes");
  const path = tokens.next();
  const name = path.text.slice(1, -1);
  if (!LIBRARIES.includes(name)) {
    fail(
      path,
      `Including ${quoted(name)} is not supported.`,
      `Replace this line with a \`gate\` definition for each gate that the program needs from it; only ${LIBRARIES.join(", ")} are built in.`,
    );
  }
  tokens.includes.add(name);
  if (VERSION_2_LIBRARIES.includes(name) && !tokens.versionStated) tokens.version = 2;
  tokens.endStatement();
  return { kind: "nothing", at };
}

export function parsePragma(tokens: TokenStream): Statement {
  const at = tokens.next();
  const [, vendor, subject] = at.text.split(/\W+/, 4).filter((word) => word !== "");
  if (vendor === "braket") {
    if (subject === "unitary") return parseUnitary(tokens, at);
    if (subject === "verbatim") return { kind: "nothing", at };
    if (subject === "noise") {
      fail(at, "Braket's noise pragmas are not supported.", "Remove them, and run on the noisy backend.");
    }
  }
  return { kind: "ignored", at, what: `The pragma ${quoted(at.text.trim())}` };
}

function parseUnitary(tokens: TokenStream, at: Token): Statement {
  tokens.expect("(");
  const rows = tokens.listBetween("[", "]", () => tokens.listBetween("[", "]", () => parseComplex(tokens)));
  tokens.expect(")");
  return { kind: "unitary", at, rows, operands: tokens.listBefore(";", () => parseOperand(tokens)) };
}

/** Such as `0.5`, `-1.0im` or `0.5 - 0.5im`. */
function parseComplex(tokens: TokenStream): Complex {
  const parts: [number, number] = [0, 0];
  do {
    const sign = (tokens.accept("-") ?? tokens.accept("+"))?.text === "-" ? -1 : 1;
    if (tokens.peek().kind !== "number") tokens.unexpected("a number");
    const value = sign * Number(tokens.next().text.replaceAll("_", ""));
    parts[tokens.accept("im") ? 1 : 0] += value;
  } while (tokens.sees("+") || tokens.sees("-"));
  return parts;
}
