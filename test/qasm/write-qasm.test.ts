import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { coverAnsatz } from "../../bench/cover-ansatz.js";
import { parseQasm, writeQasm } from "../../qasm/index.js";
import { range } from "../../src/arrays.js";
import { parameterAngle } from "../../src/circuit/angle.js";
import { type Circuit, type Operation, operation } from "../../src/circuit/circuit.js";
import { Random } from "../../src/random.js";
import { finalState } from "../support/apply-operation.js";
import {
  distanceBetween,
  distributionOf,
  expectClose,
  randomCircuit,
  randomValues,
} from "../support/circuits.js";
import { ASYMMETRIC } from "../support/graphs.js";

const circuitOf = (qubitCount: number, operations: Operation[], rest: Partial<Circuit> = {}): Circuit => ({
  qubitCount,
  parameters: [],
  operations,
  measurements: range(qubitCount),
  ...rest,
});

const arbitraryCircuit = fc.nat().map((seed) => ({ seed, circuit: randomCircuit(4, 25, seed, 2) }));

describe("the standard dialect", () => {
  test("keeps the mixer whole and its angles symbolic", () => {
    const text = writeQasm(coverAnsatz(ASYMMETRIC, { depth: 1 }).circuit);
    expect(text).toContain("input float[64] gamma_1;\ninput float[64] beta_1;\nbit[7] c;\nqubit[7] q;\n");
    expect(text).toContain("ctrl(3) @ rx(2*beta_1) q[1], q[5], q[6], q[0];");
  });

  test("writes a device circuit as IBM takes it: physical qubits, rzz defined, no id", () => {
    const operations = [
      operation("id", [4]),
      operation("rz", [4], [-Math.PI / 2]),
      operation("rzz", [4, 5], [0.3]),
    ];
    expect(writeQasm(circuitOf(6, operations, { physical: true, measurements: [5, null, 4] }))).toBe(
      `OPENQASM 3.0;
include "stdgates.inc";
gate rzz(theta) a, b { cx a, b; rz(theta) b; cx a, b; }
bit[3] c;
rz(-pi/2) $4;
rzz(0.3) $4, $5;
c[0] = measure $5;
c[2] = measure $4;
`,
    );
  });

  test("reads back as the same state, global phase included", () => {
    fc.assert(
      fc.property(arbitraryCircuit, ({ circuit, seed }) => {
        const values = randomValues(circuit, seed);
        expectClose(
          finalState(parseQasm(writeQasm(circuit)), values, 5),
          finalState(circuit, values, 5),
          1e-12,
        );
      }),
    );
  });

  test("two rzz keep their own angles through a round trip", () => {
    const circuit = circuitOf(2, [operation("rzz", [0, 1], [0.25]), operation("rzz", [1, 0], [-1.5])]);
    expect(parseQasm(writeQasm(circuit)).operations).toEqual(circuit.operations);
  });

  test("every double reads back as itself", () => {
    const nearPi = fc
      .tuple(fc.integer({ min: -70, max: 70 }), fc.nat(4))
      .map(([k, j]) => (k * Math.PI) / 2 ** j);
    fc.assert(
      fc.property(fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), nearPi), (angle) => {
        const [read] = parseQasm(writeQasm(circuitOf(1, [operation("rz", [0], [angle])]))).operations;
        expect(read.angles[0] === angle).toBe(true);
      }),
      { numRuns: 500 },
    );
  });

  test("keeps the program's registers", () => {
    const circuit = parseQasm(
      "qubit[3] q; bit[2] left; bit right; left = measure q[1:2]; right = measure q[0];",
    );
    const text = writeQasm(circuit, { registers: circuit.registers });
    expect(text).toContain("left[0] = measure q[1];\nleft[1] = measure q[2];\nright[0] = measure q[0];");
  });
});

describe.each(["standard", "braket"] as const)("the %s dialect", (dialect) => {
  test("gives the same text and distribution after a round trip", () => {
    fc.assert(
      fc.property(arbitraryCircuit, fc.boolean(), ({ circuit, seed }, physical) => {
        const text = writeQasm({ ...circuit, physical }, { dialect });
        const read = parseQasm(text);
        expect(writeQasm(read, { dialect })).toBe(text);
        const values = randomValues(circuit, seed);
        expect(distanceBetween(distributionOf(read, values), distributionOf(circuit, values))).toBeLessThan(
          1e-12,
        );
      }),
    );
  });

  test("no label or comment can leave its line", () => {
    const circuit = circuitOf(1, [operation("h", [0])]);
    const pieces = fc.constantFrom(
      "\n",
      "\r",
      "\u2028",
      "\u0085",
      "\v",
      "\f",
      "*/",
      "/*",
      '"',
      "\\",
      "x q[0];",
      "\ud800",
    );
    fc.assert(
      fc.property(
        fc.string({ unit: fc.oneof(pieces, fc.string({ unit: "binary", maxLength: 1 })) }),
        (label) => {
          const text = writeQasm(circuit, { dialect, labels: [label], comments: [label] });
          expect(parseQasm(text).operations).toEqual(circuit.operations);
          expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cs}\u2028\u2029]/u);
          expect(JSON.parse(text.match(/measure q\[0\]; \/\/ vertex (.*)/)![1])).toBe(label);
        },
      ),
    );
  });

  test("parameters get legal names that clash with nothing", () => {
    const parameters = ["θ[0]", "θ_0_", "q", "pi", "rx", "for", "", "1st"];
    const operations = parameters.map((_, k) => operation("rx", [0], [parameterAngle(k)]));
    const read = parseQasm(writeQasm(circuitOf(1, operations, { parameters }), { dialect }));
    expect(read.parameters).toEqual(["θ_0_", "θ_0__", "q", "pi_", "rx_", "for_", "_", "_1st"]);
    expect(read.operations).toEqual(operations);
  });
});

describe("Braket's dialect", () => {
  test("has no include, says cnot, and leaves no qubit idle or unmeasured", () => {
    const circuit = circuitOf(3, [operation("h", [0]), operation("cx", [0, 2])], { measurements: [2, 0] });
    expect(writeQasm(circuit, { dialect: "braket" })).toBe(
      `OPENQASM 3.0;
bit[3] b;
qubit[3] q;
rz(0) q[1];
h q[0];
cnot q[0], q[2];
b[0] = measure q[2];
b[1] = measure q[0];
b[2] = measure q[1];
`,
    );
  });

  test.each([
    ["cz", ["rx", "rz", "cz"]],
    ["cz", ["prx", "cz"]],
    ["rzz", ["GPI", "GPI2", "ZZ"]],
    ["rxx", ["prx", "xx", "rz"]],
  ] as const)("a verbatim box holds a %s circuit in %j", (entangler, verbatim) => {
    const random = new Random(3);
    const operations = range(80).map(() => {
      const [a, b] = random.shuffled([1, 2, 5]);
      const gate = (["rz", "rz", "sx", "sx", "sxdg", "x", entangler] as const)[random.below(7)];
      return operation(
        gate,
        gate === entangler ? [a, b] : [a],
        gate.startsWith("r") ? [6 * random.next()] : [],
      );
    });
    const circuit = circuitOf(6, operations, { physical: true, measurements: [5, 1, 2] });
    const text = writeQasm(circuit, { dialect: "braket", verbatim });
    const boxed = text.match(/#pragma braket verbatim\nbox\{\n(.*)\n\}\nb\[0\] = measure \$5;/s)![1];
    expect(new Set(boxed.match(/^\w+/gm))).toEqual(new Set(verbatim.map((name) => name.toLowerCase())));
    expect(distanceBetween(distributionOf(parseQasm(text)), distributionOf(circuit))).toBeLessThan(1e-12);
  });
});

test.each([
  [{ dialect: "quil" }, {}, /no dialect "quil"/],
  [{ dialect: "braket", verbatim: ["h"] }, {}, /physical qubits/],
  [{ dialect: "braket", verbatim: ["prx", "cz"] }, { physical: true }, /h cannot stand in a verbatim box/],
  [{ registers: [{ name: "c", size: 2 }] }, {}, /do not hold the circuit's 1 result bits/],
  [{}, { operations: [operation("rz", [0], [parameterAngle(0, Infinity)])], parameters: ["a"] }, /finite/],
  [{}, { operations: [operation("cx", [0, 1])] }, /a qubit that the circuit does not have/],
])("refuses %j with %j", (options, change, message) => {
  expect(() => writeQasm(circuitOf(1, [operation("h", [0])], change), options as any)).toThrow(message);
});
