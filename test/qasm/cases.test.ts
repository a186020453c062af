import { expect, test } from "vitest";
import { type ParsedCircuit, parseQasm } from "../../qasm/index.js";
import type { Angle } from "../../src/circuit/angle.js";
import { InputError } from "../../src/errors.js";
import { CASES } from "./cases.js";

function listing({ operations, parameters, measurements, registers }: ParsedCircuit): string[] {
  const number = (value: number) => String(Number(value.toPrecision(5)));
  const angle = (value: Angle) =>
    typeof value === "number"
      ? number(value)
      : [number(value.constant), ...value.terms.map(([p, k]) => `${number(k)} ${parameters[p]}`)].join(" + ");
  const gates = operations.map(({ gate, angles, qubits, controls }) => {
    const name = angles.length > 0 ? `${gate}(${angles.map(angle).join(", ")})` : gate;
    return [name, ...qubits, ...(controls.length > 0 ? ["if", ...controls] : [])].join(" ");
  });
  const names = registers.map(({ name, size }) => `${name}[${size}]`).join(" ");
  return names ? [...gates, `${names} = ${measurements.map((qubit) => qubit ?? "-").join(" ")}`] : gates;
}

test.each(CASES)("$file: $title", ({ program, values, expected }) => {
  const warnings: string[] = [];
  const read = () =>
    parseQasm(program, { file: "f", values, onWarning: (text) => warnings.push(`warning ${text}`) });
  if (/^\d+:\d+: /.test(expected)) {
    expect(read).toThrow(InputError);
    expect(read).toThrow(`f:${expected}`);
  } else expect([...listing(read()), ...warnings]).toEqual(expected.split(/; |\r?\n/));
});
