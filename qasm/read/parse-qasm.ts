import { InputError, QiroError } from "../../src/errors.js";
import { warnOfUnknownOptions } from "../../src/options/unknown.js";
import { quoted } from "../../src/text/lines.js";
import type { WorkOptions } from "../../src/work.js";
import { CircuitBuilder, type ParsedCircuit } from "./circuit-builder.js";
import { fail, plural, tooLarge } from "./errors.js";
import { GateTable } from "./gate-table.js";
import { Interpreter } from "./interpreter.js";
import { Lexer, type Token } from "./lexer.js";
import { Budget, LIMITS } from "./limits.js";
import { parseVersion } from "./parse-directive.js";
import { parseStatement } from "./parse-statement.js";
import { TokenStream } from "./token-stream.js";

const MAX_WARNINGS = 10;

export interface ParseOptions extends Pick<WorkOptions, "onWarning"> {
  /** How errors name the program. */
  readonly file?: string;
  /** Values of the program's inputs, by name. A `float` or `angle` input that has none stays a parameter. */
  readonly values?: Readonly<Record<string, number>>;
}

function checkArguments(text: string, { file, values = {} }: ParseOptions): void {
  if (typeof text !== "string") {
    throw new InputError("The program is not a string.", { file, hint: "Decode the file's bytes first." });
  }
  if (text.length > LIMITS.characters) {
    tooLarge({ file }, `The program is longer than ${plural(LIMITS.characters, "character")}.`, "Split it.");
  }
  for (const [name, value] of Object.entries(values)) {
    if (!Number.isFinite(value))
      fail({ file }, `The input ${quoted(name)} is ${value}.`, "Give a finite number.");
  }
}

/** Reports each place once, however often a loop comes by, and only the first few places. */
function warner({ onWarning }: ParseOptions): (at: Token, message: string) => void {
  const places = new Set<Token>();
  return (at, message) => {
    if (places.has(at) || places.size >= MAX_WARNINGS) return;
    places.add(at);
    onWarning?.(new QiroError(message, at).message);
  };
}

/** Reads a static circuit in OpenQASM 3 or 2. Anything else throws an `InputError` with its line and column. */
export function parseQasm(text: string, options: ParseOptions = {}): ParsedCircuit {
  checkArguments(text, options);
  warnOfUnknownOptions("parseQasm", ["file", "values"], options);
  const { file } = options;
  const values = new Map(Object.entries(options.values ?? {}));
  const inputs = new Set<string>();
  const tokens = new TokenStream(new Lexer(text, file));
  if (tokens.peek().kind === "end")
    fail({ file }, "The program is empty.", "Check that it is the right file.");
  parseVersion(tokens);
  const warn = warner(options);
  const builder = new CircuitBuilder(warn);
  const program = {
    builder,
    warn,
    budget: new Budget(text.length),
    dividesIntegers: () => tokens.version === 3,
    mayBeBraket: () => [...tokens.includes].every((name) => name === "braket_gates.inc"),
    inputValue(name: string): number | undefined {
      inputs.add(name);
      return values.get(name);
    },
  };
  const interpreter = new Interpreter(program, new GateTable(tokens.includes));
  while (tokens.peek().kind !== "end") {
    tokens.startStatement();
    interpreter.run([parseStatement(tokens)]);
  }
  const unknown = [...values.keys()].find((name) => !inputs.has(name));
  if (unknown !== undefined) {
    const hint =
      inputs.size > 0 ? `Its inputs are ${[...inputs].join(", ")}.` : "It has none, so give no value.";
    fail({ file }, `The program has no input ${quoted(unknown)}.`, hint);
  }
  return builder.finish();
}
