import { negateAngle } from "../../src/circuit/angle.js";
import { quoted } from "../../src/text/lines.js";
import { CONSTANTS } from "../names.js";
import { fail, plural, tooLarge } from "./errors.js";
import type { Token } from "./lexer.js";
import { type Budget, LIMITS } from "./limits.js";
import { refuseFeedForward } from "./refusals.js";
import type { Scope, Slot } from "./scope.js";
import type { Chain, Expression, ScalarType } from "./syntax.js";
import {
  applyOperator,
  castValue,
  checked,
  toFloat,
  toInteger,
  type Value,
  type ValueType,
} from "./values.js";

const REAL_FUNCTIONS: ReadonlyMap<string, (x: number) => number> = new Map(
  Object.entries({
    ...{ sin: Math.sin, cos: Math.cos, tan: Math.tan, exp: Math.exp, sqrt: Math.sqrt },
    ...{ arcsin: Math.asin, arccos: Math.acos, arctan: Math.atan, log: Math.log },
    ...{ asin: Math.asin, acos: Math.acos, atan: Math.atan, ln: Math.log },
    ...{ floor: Math.floor, ceiling: Math.ceil, abs: Math.abs },
  }),
);

const BINARY_FUNCTIONS = ["pow", "mod", "rotl", "rotr"];

const BIT_ORDER_WARNING =
  "Bit 0 of a number was read as its lowest, as the specification says, but Braket counts from the highest. " +
  "Reverse the index for Braket's order, or include \"stdgates.inc\" if the program is not Braket's.";

/** What evaluation needs to know of the program as a whole. */
export interface Environment {
  readonly budget: Budget;
  /** Version 2 has only real numbers, so there 1/2 is a half. */
  dividesIntegers(): boolean;
  /** Braket writes no `include`. */
  mayBeBraket(): boolean;
  warn(at: Token, message: string): void;
}

/** Works out expressions in one scope. */
export class Evaluator {
  private inAngle = false;

  constructor(
    readonly scope: Scope,
    readonly environment: Environment,
  ) {}

  value(expression: Expression): Value {
    const { at } = expression;
    this.environment.budget.spend(at, 1);
    switch (expression.kind) {
      case "literal":
        return expression.value;
      case "name":
        return this.named(at);
      case "unary":
        return this.unary(at, expression.operand);
      case "chain":
        return this.chain(expression);
      case "function":
        return this.call(at, expression.operands);
      case "cast":
        return castValue(at, this.value(expression.operand), this.type(expression.type));
      case "bitOf": {
        const bits = toInteger(at, this.named(at));
        if (this.environment.mayBeBraket()) this.environment.warn(at, BIT_ORDER_WARNING);
        return (bits >> BigInt(this.index(expression.index, this.slot(at).type.width ?? 64))) & 1n;
      }
    }
  }

  /** As `value`, for an angle or an exponent, where a quotient that rounds to 0 is most likely a mistake. */
  angle(expression: Expression): Value {
    this.inAngle = true;
    const value = this.value(expression);
    this.inAngle = false;
    return value;
  }

  float(expression: Expression): number {
    return toFloat(expression.at, this.value(expression));
  }

  integer(expression: Expression): bigint {
    return toInteger(expression.at, this.value(expression));
  }

  /** A position among `length` things. Negative indices count from the end. */
  index(expression: Expression, length: number): number {
    const index = this.integer(expression);
    if (index >= -length && index < length) return Number(index) + (index < 0n ? length : 0);
    fail(expression.at, `Index ${index} is out of range.`, `The size is ${length}, and indices start at 0.`);
  }

  /** A size: from `least` up to a limit. */
  count(expression: Expression, least: number, most: number, noun: string): number {
    const count = this.integer(expression);
    if (count < least) fail(expression.at, `There cannot be ${count} ${noun}s.`, `Give ${least} or more.`);
    if (count > most)
      tooLarge(expression.at, `This passes the limit of ${plural(most, noun)}.`, "Use fewer.");
    return Number(count);
  }

  type({ name, width }: ScalarType): ValueType {
    if (width) return { name, width: this.count(width, 1, LIMITS.integerBits, "bit") };
    return name === "bit" ? { name, width: 1 } : { name };
  }

  slot(name: Token): Slot {
    const binding = this.scope.get(name);
    if (binding.kind === "value") return binding;
    if (binding.kind === "bit") refuseFeedForward(name);
    fail(name, `${quoted(name.text)} is a qubit, not a number.`, "Put qubits after the brackets of a gate.");
  }

  private named(name: Token): Value {
    const constant = CONSTANTS.get(name.text);
    if (constant !== undefined && !this.scope.find(name)) return constant;
    const value =
      this.slot(name).value ?? fail(name, `${quoted(name.text)} has no value yet.`, "Assign one first.");
    return this.charged(name, value);
  }

  /** A sum of many inputs costs as many steps. */
  private charged(at: Token, value: Value): Value {
    if (typeof value === "object") this.environment.budget.spend(at, value.terms.length);
    return value;
  }

  private unary(at: Token, operand: Expression): Value {
    if (at.text === "!") return this.float(operand) === 0;
    if (at.text === "~") {
      const width = this.unsignedWidth(operand);
      return width === undefined ? ~this.integer(operand) : BigInt.asUintN(width, ~this.integer(operand));
    }
    const value = this.charged(at, this.value(operand));
    if (at.text === "+") return value;
    return typeof value === "bigint" || typeof value === "boolean" ? -BigInt(value) : negateAngle(value);
  }

  private chain({ first, rest }: Chain): Value {
    let left = this.value(first);
    for (const { at, operator, operand } of rest) {
      if (operator === "&&") left = toFloat(at, left) !== 0 && this.float(operand) !== 0;
      else if (operator === "||") left = toFloat(at, left) !== 0 || this.float(operand) !== 0;
      else if (operator === "/") left = this.divide(at, left, this.value(operand));
      else left = applyOperator(at, operator, left, this.value(operand));
      this.charged(at, left);
    }
    return left;
  }

  private divide(at: Token, a: Value, b: Value): Value {
    if (!this.environment.dividesIntegers()) return applyOperator(at, "/", a, toFloat(at, b));
    const quotient = applyOperator(at, "/", a, b);
    if (quotient === 0n && a !== 0n && this.inAngle) {
      this.environment.warn(
        at,
        `${a}/${b} divides integers, so it is 0. For the fraction, write ${a}.0/${b}.`,
      );
    }
    return quotient;
  }

  private call(at: Token, operands: readonly Expression[]): Value {
    const name = at.text;
    const real = REAL_FUNCTIONS.get(name);
    const binary = BINARY_FUNCTIONS.includes(name);
    if (!real && !binary && name !== "popcount") {
      fail(
        at,
        `The function ${quoted(name)} is not supported.`,
        "Use a built-in function such as sin or sqrt.",
      );
    }
    const arity = binary ? 2 : 1;
    if (operands.length !== arity) {
      fail(
        at,
        `${name} takes ${plural(arity, "argument")}, but got ${operands.length}.`,
        "Correct the call.",
      );
    }
    const [first, second] = operands;
    if (real) return checked(at, real(this.float(first)));
    if (name === "pow" || name === "mod") {
      return applyOperator(at, name === "pow" ? "**" : "%", this.value(first), this.value(second));
    }
    const width = this.unsignedWidth(first) ?? 64;
    const bits = BigInt.asUintN(binary ? width : LIMITS.integerBits, this.integer(first));
    if (!binary) return BigInt(bits.toString(2).replaceAll("0", "").length);
    const size = BigInt(width);
    const left = (((name === "rotl" ? 1n : -1n) * this.integer(second)) % size) + size;
    return BigInt.asUintN(width, (bits << (left % size)) | (bits >> (size - (left % size))));
  }

  private unsignedWidth(expression: Expression): number | undefined {
    if (expression.kind === "literal")
      return expression.width && Math.min(expression.width, LIMITS.integerBits);
    if (expression.kind === "bitOf") return 1;
    let type: ValueType | undefined;
    if (expression.kind === "cast") type = this.type(expression.type);
    if (expression.kind === "name" && this.scope.find(expression.at)) type = this.slot(expression.at).type;
    return type?.name === "uint" || type?.name === "bit" ? (type.width ?? 64) : undefined;
  }
}
