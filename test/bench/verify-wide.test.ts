import { describe, expect, test } from "vitest";
import { exactBackend } from "../../backends/exact/backend.js";
import { correlationsOf, verifyWide, withOwnAngles } from "../../bench/compile/verify-wide.js";
import { coverAnsatz } from "../../bench/cover-ansatz.js";
import { range } from "../../src/arrays.js";
import { type Circuit, type Operation, operation } from "../../src/circuit/circuit.js";
import { compile } from "../../src/compiler/compile.js";
import { builtInTarget } from "../../src/compiler/devices/built-in.js";
import { randomRegularGraph } from "../../src/graph/generators.js";
import { indexGraph } from "../../src/graph/indexed-graph.js";
import { Random } from "../../src/random.js";

test("the factored state gives the exact backend's correlations, as qubits join and part", async () => {
  const random = new Random(3);
  const observables = range(6).flatMap((b) => [[b], ...range(b).map((a) => [a, b])]);
  const gate = (): Operation => {
    const [a, b, c] = random.shuffled(range(6));
    const angles = range(3).map(() => 6 * random.next());
    return [
      operation("u", [a], angles),
      operation("ry", [a], [angles[0]], [b, c]),
      operation("ecr", [a, b]),
      operation("cx", [a, b]),
      operation("swap", [a, b]),
    ][random.below(5)];
  };
  for (const length of range(30)) {
    const circuit = {
      qubitCount: 6,
      parameters: [],
      operations: range(length).map(gate),
      measurements: range(6),
    };
    const [{ expectations }] = await exactBackend().run([{ circuit, values: [], observables, seed: 1 }]);
    expect(correlationsOf(circuit, observables)([])).toEqual(
      expectations!.map((value) => expect.closeTo(value, 10)),
    );
  }
});

describe.each(["bitflip", "x"] as const)(
  "the %s mixer at p = 2 on 50 vertices, compiled for heavy-hex",
  async (mixer) => {
    const source = withOwnAngles(
      coverAnsatz(indexGraph(randomRegularGraph(50, 3, 11)), { mixer, depth: 2 }).circuit,
    );
    const { circuit } = await compile(source, builtInTarget("heavy-hex")!);

    test("has its source's correlations", () => {
      expect(() => verifyWide(mixer, source, circuit)).not.toThrow();
    });

    const { operations } = circuit;
    const couplings = range(operations.length).filter((i) => operations[i].gate === "cz");
    const faults: Record<string, (at: number) => Circuit["operations"]> = {
      "a missing cz": (at) => operations.toSpliced(at, 1),
      "a stray cz": (at) => operations.toSpliced(at, 0, operations[couplings[couplings.indexOf(at) - 7]]),
      "a phase of 0.01": (at) =>
        operations.toSpliced(at, 0, operation("rz", [operations[at].qubits[0]], [0.01])),
    };
    // Some faults do no harm, such as a phase on a qubit that is only read from then on, so three places are tried.
    test.each(Object.keys(faults))("is refused with %s", (fault) => {
      const refused = [0.3, 0.4, 0.5].some((share) => {
        const broken = {
          ...circuit,
          operations: faults[fault](couplings[Math.floor(share * couplings.length)]),
        };
        try {
          verifyWide(mixer, source, broken);
          return false;
        } catch (error) {
          return /a correlation is off/.test(String(error));
        }
      });
      expect(refused).toBe(true);
    });
  },
);
