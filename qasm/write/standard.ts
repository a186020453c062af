import type { Circuit } from "../../src/circuit/circuit.js";
import type { GateName } from "../../src/circuit/gates.js";
import type { BitRegister } from "../names.js";
import { piText } from "./angle-text.js";
import { callOf, type Listing, portableOperations } from "./dialect.js";

/**
 * The gates that stdgates.inc lacks. Each body is exact, global phase included, so it may be controlled. The
 * names are Qiskit's, by which it and IBM's service match a device's native gates.
 */
const DEFINITIONS: Readonly<Partial<Record<GateName, string>>> = {
  sxdg: "gate sxdg a { sx a; x a; }",
  ecr: "gate ecr a, b { rz(pi/2) a; sx b; cx a, b; x a; }",
  rxx: "gate rxx(theta) a, b { cx a, b; rx(theta) a; cx a, b; }",
  ryy: "gate ryy(theta) a, b { cy a, b; ry(theta) a; cy a, b; }",
  rzz: "gate rzz(theta) a, b { cx a, b; rz(theta) b; cx a, b; }",
};

export function standardListing(circuit: Circuit, registers?: readonly BitRegister[]): Listing {
  const calls = portableOperations(circuit).map((op) => callOf(op.gate === "u" ? "U" : op.gate, op));
  const used = new Set(calls.map(({ name }) => name));
  const definitions = Object.entries(DEFINITIONS).flatMap(([name, text]) => (used.has(name) ? [text] : []));
  return {
    preamble: ['include "stdgates.inc";', ...definitions],
    registers: registers ?? [{ name: "c", size: circuit.measurements.length }],
    calls,
    measurements: circuit.measurements,
    numberText: piText,
  };
}
