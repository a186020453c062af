import type { Angle } from "../../src/circuit/angle.js";
import { InputError } from "../../src/errors.js";

const DENOMINATORS = [1, 2, 4, 8, 16];

/** The shortest decimal that reads back as the same double. */
export function decimalText(value: number): string {
  if (Number.isFinite(value)) return String(value);
  throw new InputError(`The circuit has the angle ${value}.`, { hint: "Give finite angles." });
}

/** `3*pi/4` where that reads back as the very same double, else the decimal. */
export function piText(value: number): string {
  for (const denominator of DENOMINATORS) {
    const multiple = Math.round((value * denominator) / Math.PI);
    if (multiple === 0 || Math.abs(multiple) > 64 || (multiple * Math.PI) / denominator !== value) continue;
    return productText(multiple, denominator === 1 ? "pi" : `pi/${denominator}`);
  }
  return decimalText(value);
}

function productText(factor: number, name: string): string {
  if (Math.abs(factor) === 1) return factor < 0 ? `-${name}` : name;
  return `${decimalText(factor)}*${name}`;
}

export function angleText(
  angle: Angle,
  parameters: readonly string[],
  numberText: (value: number) => string,
): string {
  if (typeof angle === "number") return numberText(angle);
  const parts = angle.terms.map(([parameter, coefficient]) =>
    productText(coefficient, parameters[parameter]),
  );
  if (angle.constant !== 0) parts.push(numberText(angle.constant));
  return parts.join(" + ").replaceAll("+ -", "- ");
}
