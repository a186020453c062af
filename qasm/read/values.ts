import {
  type Angle,
  addAngles,
  negateAngle,
  type SymbolicAngle,
  scaleAngle,
} from "../../src/circuit/angle.js";
import { fail, tooLarge } from "./errors.js";
import type { Token } from "./lexer.js";
import { LIMITS } from "./limits.js";
import type { ScalarType } from "./syntax.js";

/** Integers are bigints and floats are numbers, since the two divide differently. */
export type Value = bigint | number | boolean | SymbolicAngle;

export interface ValueType {
  readonly name: ScalarType["name"];
  readonly width?: number;
}

const TURN = 2 * Math.PI;
const INTEGER_BOUND = 1n << BigInt(LIMITS.integerBits);

export function needValue(at: Token, problem = "This needs a number, but depends on an input."): never {
  fail(at, problem, "Give the input a value (--input NAME=VALUE, or the option `values`).");
}

export function toAngle(value: Value): Angle {
  return typeof value === "object" ? value : Number(value);
}

export function toFloat(at: Token, value: Value): number {
  return typeof value === "object" ? needValue(at) : Number(value);
}

export function toInteger(at: Token, value: Value): bigint {
  if (typeof value === "object") needValue(at);
  if (typeof value !== "number" || Number.isSafeInteger(value)) return BigInt(value);
  fail(at, `This needs an integer, but is ${value}.`, "Convert it with int(...).");
}

function refuseLargeInteger(at: Token): never {
  tooLarge(at, `The result has more than ${LIMITS.integerBits} bits.`, "Use a float such as 2.0.");
}

/** Lets through only values that a circuit can hold. */
export function checked<T extends Value>(at: Token, value: T): T {
  if (typeof value === "bigint" && (value >= INTEGER_BOUND || -value >= INTEGER_BOUND))
    refuseLargeInteger(at);
  const parts: number[] =
    typeof value === "object" ? [value.constant, ...value.terms.map((term) => term[1])] : [Number(value)];
  if (parts.every(Number.isFinite)) return value;
  fail(at, "The result is not a finite number.", "Check the arguments.");
}

export function castValue(at: Token, value: Value, { name, width }: ValueType): Value {
  if (name === "float") return toAngle(value);
  if (name === "bool") return toFloat(at, value) !== 0;
  if (name === "angle") {
    const turns = toFloat(at, value) / TURN;
    const fraction = turns - Math.floor(turns);
    return TURN * (width === undefined ? fraction : (Math.round(fraction * 2 ** width) / 2 ** width) % 1);
  }
  const integer = typeof value === "bigint" ? value : BigInt(Math.trunc(toFloat(at, value)));
  return name === "int" ? BigInt.asIntN(width ?? 64, integer) : BigInt.asUintN(width ?? 64, integer);
}

type Operators<T> = Readonly<Record<string, (a: T, b: T) => Value>>;

const COMPARISONS: Operators<bigint | number> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};

const ON_FLOATS: Operators<number> = {
  ...COMPARISONS,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
};

/** Division and remainder round towards zero, as in C99. */
const ON_INTEGERS: Operators<bigint> = {
  ...COMPARISONS,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => (b < 0n ? Number(a) ** Number(b) : a ** b),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
};

function onIntegers(at: Token, operator: string, a: bigint, b: bigint): Value {
  const shifts = operator === "<<" || operator === ">>";
  if (shifts && b < 0n) fail(at, `A shift by ${b} is not defined.`, "Shift by zero or more.");
  const grows = operator === "<<" || (operator === "**" && a * a > 1n);
  if (grows && b > LIMITS.integerBits) refuseLargeInteger(at);
  return ON_INTEGERS[operator](a, b);
}

function onAngles(at: Token, operator: string, a: Angle, b: Angle): Angle {
  if (operator === "+") return addAngles(a, b);
  if (operator === "-") return addAngles(a, negateAngle(b));
  if (operator === "*" && typeof a === "number") return scaleAngle(b, a);
  if (operator === "*" && typeof b === "number") return scaleAngle(a, b);
  if (operator === "/" && typeof b === "number") return scaleAngle(a, 1 / b);
  needValue(at, "This is not linear in the inputs, so it cannot stay symbolic.");
}

export function applyOperator(at: Token, operator: string, a: Value, b: Value): Value {
  if ((operator === "/" || operator === "%") && toAngle(b) === 0) {
    fail(at, "Division by zero.", "Check the divisor.");
  }
  if (typeof a === "object" || typeof b === "object") {
    return checked(at, onAngles(at, operator, toAngle(a), toAngle(b)));
  }
  if (typeof a !== "number" && typeof b !== "number") {
    return checked(at, onIntegers(at, operator, BigInt(a), BigInt(b)));
  }
  if (operator in ON_FLOATS) return checked(at, ON_FLOATS[operator](Number(a), Number(b)));
  fail(
    at,
    `The operator ${operator} needs integers.`,
    operator === "^" ? "For a power, write **." : "Use int(...).",
  );
}
