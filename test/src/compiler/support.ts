import { expect } from "vitest";
import { range } from "../../../src/arrays.js";
import { type Circuit, usedQubits } from "../../../src/circuit/circuit.js";
import type { Compilation } from "../../../src/compiler/compile.js";
import { builtInTarget } from "../../../src/compiler/devices/built-in.js";
import { relabel } from "../../../src/compiler/operations.js";
import type { Target } from "../../../src/compiler/target.js";
import { finalState } from "../../support/apply-operation.js";
import { distanceBetween, distributionOf, randomValues } from "../../support/circuits.js";

export const device = (name: string) => builtInTarget(name)!;

/** One of each kind: every two-qubit gate, every set of one-qubit gates, every shape. */
export const TARGETS: (Target | "cx")[] = [
  "cx",
  ...["line-12", "grid-4x4", "heavy-hex-3x8", "heavy-hex-ecr-3x8", "all-to-all-12"].map(device),
  { ...device("all-to-all-12"), twoQubitGate: "rxx" },
  { ...device("grid-3x4"), twoQubitGate: "rzz", oneQubitGates: ["rx", "ry", "rz"] },
  { ...device("line-12"), oneQubitGates: ["rx", "rz"] },
  { ...device("line-12"), oneQubitGates: ["sx", "rz"] },
];

export function expectSameDistribution(source: Circuit, compiled: Circuit, seed = 1) {
  const values = randomValues(source, seed);
  expect(distanceBetween(distributionOf(source, values), distributionOf(compiled, values))).toBeLessThan(
    1e-9,
  );
}

/** Column by column, with one global phase for all, and with the ancillas at 0 before and after. */
export function expectSameUnitary(
  source: Circuit,
  { circuit, layouts }: Pick<Compilation, "circuit" | "layouts">,
) {
  const own = usedQubits(source);
  const places = [
    ...new Set([...usedQubits(circuit), ...own.flatMap((q) => [layouts.initial[q]!, layouts.final[q]!])]),
  ];
  const operations = circuit.operations.map((op) => relabel(op, (qubit) => places.indexOf(qubit)));
  const values = randomValues(source, 1);
  const indexOf = (bits: number, place: (qubit: number) => number) =>
    own.reduce((index, qubit, i) => index | (((bits >> i) & 1) << place(qubit)), 0);
  const [before, after] = [layouts.initial, layouts.final].map(
    (layout) => (q: number) => places.indexOf(layout[q]!),
  );
  const size = 2 ** own.length;
  let [real, imaginary] = [0, 0];
  for (const column of range(size)) {
    const expected = finalState(source, values, indexOf(column, Number));
    const actual = finalState(
      { ...circuit, qubitCount: places.length, operations },
      values,
      indexOf(column, before),
    );
    for (const row of range(size)) {
      const [e, a] = [2 * indexOf(row, Number), 2 * indexOf(row, after)];
      real += expected[e] * actual[a] + expected[e + 1] * actual[a + 1];
      imaginary += expected[e] * actual[a + 1] - expected[e + 1] * actual[a];
    }
  }
  expect(Math.hypot(real, imaginary) / size).toBeCloseTo(1, 10);
}
