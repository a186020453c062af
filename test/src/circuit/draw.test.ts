import fc from "fast-check";
import { expect, test } from "vitest";
import { parseQasm } from "../../../qasm/index.js";
import { drawCircuit } from "../../../src/circuit/draw.js";
import { randomCircuit } from "../../support/circuits.js";

test("draws controls, crossings, angles and measurements", () => {
  const circuit = parseQasm(`
    input float beta; qubit[4] q; bit[2] c;
    h q[0]; rz(-pi/2) q[1]; ctrl @ rx(2*beta + 0.12345) q[0], q[3]; barrier q; cx q[1], q[0];
    c[1] = measure q[0]; c[0] = measure q[3];`);
  expect(`\n${drawCircuit(circuit)}`).toBe(
    `
q0: ────h─────────────●─────────░───X────[c1]─
                      │             │
q1: ─rz(-π/2)─────────┼─────────░───●─────────
                      │
q3: ───────────rx(2beta+0.123)──░──[c0]───────`,
  );
});

test("folds to the width, and loses no gate", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 40, max: 120 }), (seed, width) => {
      const circuit = randomCircuit(5, 60, seed);
      const drawing = drawCircuit(circuit, width);
      expect(Math.max(...drawing.split("\n").map((line) => line.length))).toBeLessThanOrEqual(width);
      const turns = circuit.operations.filter(({ gate }) => gate === "ry");
      expect(drawing.match(/ry\(/g) ?? []).toHaveLength(turns.length);
    }),
    { numRuns: 30 },
  );
});

test("says so when it stops short", () => {
  const drawing = drawCircuit(parseQasm("for int i in [1:50000] { cz $3, $10; }"));
  expect(drawing).toMatch(/^ \$3: ─●──●─/);
  expect(drawing).toMatch(/»\n\n\(the rest is too long to draw\)$/);
  expect(drawing.length).toBeLessThan(500_000);
});
