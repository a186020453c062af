import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseQasm, writeQasm } from "../../qasm/index.js";
import { range } from "../../src/arrays.js";
import { type Circuit, touchedQubits } from "../../src/circuit/circuit.js";
import { GATES } from "../../src/circuit/gates.js";
import { InputError, TooLargeError } from "../../src/errors.js";
import { finalState } from "../support/apply-operation.js";
import { expectClose, randomCircuit } from "../support/circuits.js";
import { CASES } from "./cases.js";

const unitary = (circuit: Circuit) =>
  range(2 ** circuit.qubitCount).flatMap((i) => [...finalState(circuit, [], i)]);

describe("modifiers on any defined gate", () => {
  const arbitraryDefinition = fc.tuple(fc.nat(), fc.integer({ min: 1, max: 8 })).map(([seed, length]) => {
    const [head, body] = writeQasm({ ...randomCircuit(3, length, seed), measurements: [] }).split(
      "qubit[3] q;",
    );
    return `${head} gate g q0, q1, q2 { ${body.replace(/q\[(\d)\]/g, "q$1")} } qubit[3] q; qubit k; let a = q[0]; let b = q[1]; let c = q[2];`;
  });

  test.each([
    ["pow(0.5) @ g a, b, c; pow(0.5) @ g a, b, c;", "g a, b, c;"],
    ["pow(1.3) @ g a, b, c; pow(-0.3) @ g a, b, c;", "g a, b, c;"],
    ["inv @ g a, b, c; pow(3) @ g a, b, c;", "g a, b, c; g a, b, c;"],
    ["ctrl @ g k, a, b, c; negctrl @ g k, a, b, c;", "g a, b, c;"],
    ["pow(2) @ negctrl @ pow(0.5) @ g k, a, b, c;", "x k; ctrl @ g k, a, b, c; x k;"],
  ])("%s is %s", (left, right) => {
    fc.assert(
      fc.property(arbitraryDefinition, (definition) => {
        expectClose(unitary(parseQasm(definition + left)), unitary(parseQasm(definition + right)), 1e-10);
      }),
      { numRuns: 15 },
    );
  });
});

describe("fuzzing", () => {
  const pieces = (text: string) => text.match(/[\p{L}\w$.]+|\s+|./gu) ?? [];
  const seeds = CASES.filter(({ file }) => file !== "limits.txt").map(({ program }) => pieces(program));
  const vocabulary = [...new Set(seeds.flat())].filter((piece) => piece !== "while");

  /** A program gives a well-formed circuit, or an error for the user that says where. */
  function expectCircuitOrLocatedError(text: string) {
    let circuit: Circuit;
    try {
      circuit = parseQasm(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!error.message.startsWith("The program is empty"))
        expect(error.message).toMatch(/^line \d+, column \d+: /);
      return;
    }
    for (const op of circuit.operations) {
      const qubits = touchedQubits(op);
      expect(
        new Set(qubits.filter((qubit) => Number.isInteger(qubit) && qubit < circuit.qubitCount)).size,
      ).toBe(qubits.length);
      expect(op.angles).toHaveLength(GATES[op.gate].angles);
    }
    const written = writeQasm(circuit);
    expect(writeQasm(parseQasm(written))).toBe(written);
  }

  test("edited programs", () => {
    const edit = fc.tuple(fc.nat(), fc.nat(2), fc.array(fc.constantFrom(...vocabulary), { maxLength: 2 }));
    const ending = seeds.filter((seed) => !seed.includes("while"));
    fc.assert(
      fc.property(
        fc.constantFrom(...ending),
        fc.array(edit, { minLength: 1, maxLength: 3 }),
        (seed, edits) => {
          const edited = [...seed];
          for (const [at, removed, added] of edits)
            edited.splice(at % (edited.length + 1), removed, ...added);
          expectCircuitOrLocatedError(edited.join(""));
        },
      ),
      { numRuns: 8000 },
    );
  });

  test("random expressions", () => {
    const operators = "+ - * / % ** << >> & | ^ && || < ==".split(" ");
    const { expression } = fc.letrec<{ expression: string }>((tie) => ({
      expression: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(
          "0",
          "1",
          "3",
          "127",
          "0.5",
          "1e308",
          "5e-324",
          "a",
          "true",
          '"101"',
          "2**127",
          "n[2]",
        ),
        fc
          .tuple(tie("expression"), fc.constantFrom(...operators), tie("expression"))
          .map((parts) => `(${parts.join(" ")})`),
        fc
          .tuple(
            fc.constantFrom("-", "~", "!", "int", "uint[3]", "angle[128]", "bool", "log", "popcount"),
            tie("expression"),
          )
          .map(([f, x]) => `${f}(${x})`),
        fc
          .tuple(fc.constantFrom("pow", "mod", "rotl"), tie("expression"), tie("expression"))
          .map(([f, x, y]) => `${f}(${x}, ${y})`),
      ),
    }));
    const uses = ["rx(_) q;", "x q[_];", "pow(_) @ rx(a) q;", "pow(_) @ rx(7) q;", "ms(_, _, a) q[0], q[1];"];
    fc.assert(
      fc.property(expression, fc.constantFrom(...uses), (text, use) =>
        expectCircuitOrLocatedError(
          `input float a; const uint[4] n = 5; qubit[2] q; ${use.replaceAll("_", text)}`,
        ),
      ),
      { numRuns: 4000 },
    );
  });

  test("any text", () => {
    fc.assert(fc.property(fc.string({ unit: "binary" }), expectCircuitOrLocatedError), { numRuns: 500 });
  });
});

describe("limits", () => {
  const deep = 50_000;
  const chain = range(1000).map((i) => `gate g${i + 1} a { g${i} a; }`);

  test.each([
    ["brackets", `rx(${"(".repeat(deep)}1${")".repeat(deep)}) $0;`],
    ["signs", `rx(${"-".repeat(deep)}1) $0;`],
    ["powers", `rx(${"1**".repeat(deep)}1) $0;`],
    ["calls", `rx(${"sin(".repeat(deep)}`],
    ["widths", `const ${"int[".repeat(deep)}`],
    ["blocks", "{".repeat(deep)],
    ["conditions", `${"if (true) ".repeat(deep)}x $0;`],
    ["definitions", `gate g0 a { x a; } ${chain.join("")} g1000 $0;`],
  ])("deeply nested %s are refused, not a stack overflow", (_, text) => {
    expect(() => parseQasm(text)).toThrow(/nests more than 200 levels/);
  });

  test("a long sum and a long list of modifiers do not count as nesting", () => {
    const [op] = parseQasm(`${"inv @ ".repeat(deep + 1)}rx(${"1+".repeat(deep)}0) $0;`).operations;
    expect(op.angles).toEqual([-deep]);
  });

  test.each([
    ["an endless loop", "while (true) {}"],
    ["wide gates in a loop", "qubit[100000] q; int i = 0; while (i < 999) { let all = q; }"],
    ["many gates in a loop", "for int i in [0:9] pow(400000) @ x $0;"],
    ["a long text", " ".repeat(64_000_001)],
  ])("refuses %s", (_, text) => {
    expect(() => parseQasm(text)).toThrow(TooLargeError);
  });
});

test("lines count alike with LF, CRLF and CR, and after a byte-order mark", () => {
  for (const end of ["\n", "\r\n", "\r"]) {
    expect(() => parseQasm(`\ufeffx $0; // one${end}/* two${end} */ oops $0;`)).toThrow("line 3, column 5:");
  }
});

test.each([
  ["// nothing", {}, "The program is empty."],
  [new Uint8Array(1), {}, "not a string"],
  ["input float a;", { values: { b: 1 } }, 'no input "b". Its inputs are a.'],
  ["input float a;", { values: { a: "1" } }, "Give a finite number."],
])("refuses %j with %j", (text, options, message) => {
  expect(() => parseQasm(text as any, options as any)).toThrow(message);
});
