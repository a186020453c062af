import { quoted } from "../../src/text/lines.js";
import type { CircuitBuilder } from "./circuit-builder.js";
import { fail } from "./errors.js";
import type { Evaluator } from "./evaluator.js";
import type { Token } from "./lexer.js";
import { LIMITS } from "./limits.js";
import type { Expression, Input, Register, Variable } from "./syntax.js";
import { castValue, needValue, type Value } from "./values.js";

export function declareRegister(
  { at, wire, size, initial }: Register,
  evaluator: Evaluator,
  builder: CircuitBuilder,
): void {
  const count = size ? evaluator.count(size, 0, LIMITS.wires, wire) : 1;
  if (initial && initial.kind !== "measure" && evaluator.integer(initial) !== 0n) {
    fail(
      initial.at,
      "Result bits that do not start at 0 are not supported.",
      "For a fixed pattern, add const.",
    );
  }
  evaluator.scope.declare(at, { kind: wire, indices: builder.addWires(at, wire, count), single: !size });
}

export function declareVariable(
  { at, constant, initial, ...variable }: Variable,
  evaluator: Evaluator,
): void {
  const type = evaluator.type(variable.type);
  const value = initial && castValue(initial.at, evaluator.value(initial), type);
  evaluator.scope.declare(at, { kind: "value", type, constant, value });
}

export function assign(name: Token, expression: Expression, evaluator: Evaluator): void {
  if (evaluator.scope.get(name).kind === "bit") {
    fail(name, "Computing with result bits is not supported.", "Measure into them, and compute afterwards.");
  }
  const slot = evaluator.slot(name);
  if (slot.constant) fail(name, `${quoted(name.text)} cannot be changed.`, "Declare a variable of its own.");
  slot.value = castValue(expression.at, evaluator.value(expression), slot.type);
}

/** A real input with no value becomes a parameter of the circuit. */
export function declareInput(
  input: Input,
  given: number | undefined,
  evaluator: Evaluator,
  builder: CircuitBuilder,
): void {
  const { at } = input;
  const type = evaluator.type(input.type);
  let value: Value;
  if (type.name === "float" || type.name === "angle") value = given ?? builder.addParameter(at.text);
  else {
    if (given === undefined) needValue(at, `The ${type.name} input ${quoted(at.text)} cannot stay symbolic.`);
    value = Number.isSafeInteger(given) ? castValue(at, given, type) : Number.NaN;
    if (Number(value) !== given) {
      fail(
        at,
        `The ${type.name} input ${quoted(at.text)} cannot hold ${given}.`,
        "Give a value of its type.",
      );
    }
  }
  evaluator.scope.declare(at, { kind: "value", type, constant: true, value });
}
