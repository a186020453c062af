import { type Command, InvalidArgumentError } from "commander";
import { type ParsedCircuit, parseQasm } from "../../qasm/index.js";
import { decodeText } from "../../src/text/decode.js";
import type { Context } from "../context.js";
import { inputName } from "../files.js";
import { finiteNumber } from "./values.js";

type InputValue = readonly [name: string, value: number];

export interface QasmFileFlags {
  readonly input?: readonly InputValue[];
  readonly encoding?: string;
}

function addInputs(text: string, earlier: readonly InputValue[] = []): InputValue[] {
  const values = new Map(earlier);
  for (const item of text.split(",")) {
    const [name, value, ...rest] = item.split("=").map((part) => part.trim());
    if (!name || !value || rest.length > 0)
      throw new InvalidArgumentError("Expected NAME=VALUE, such as theta=0.25.");
    if (values.has(name)) throw new InvalidArgumentError(`${name} has a value already.`);
    values.set(name, finiteNumber(value));
  }
  return [...values];
}

export function addQasmFileArgument(command: Command): Command {
  return command
    .argument("<file>", "an OpenQASM 3 or 2 file, or - for standard input")
    .option("--input <name=value,...>", "values of the program's inputs; may be repeated", addInputs)
    .option("--encoding <name>", "the file's encoding, such as windows-1250; detected by default");
}

export async function loadCircuit(
  path: string,
  flags: QasmFileFlags,
  context: Context,
): Promise<ParsedCircuit> {
  const source = { file: inputName(path), onWarning: context.onWarning };
  const text = decodeText(await context.readInput(path), { ...source, encoding: flags.encoding });
  return parseQasm(text, { ...source, values: Object.fromEntries(flags.input ?? []) });
}
