import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { compile } from "../../../src/compiler/compile.js";
import { Random } from "../../../src/random.js";
import { randomCircuit } from "../../support/circuits.js";
import { expectSameDistribution, expectSameUnitary, TARGETS } from "./support.js";

const anyTarget = fc.constantFrom(...TARGETS);

describe("any circuit", () => {
  test("keeps its distribution, whichever qubits it measures", () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 2, max: 6 }),
        fc.nat(25),
        fc.nat(),
        anyTarget,
        fc.nat(2),
        async (n, length, seed, target, ancillas) => {
          const random = new Random(seed);
          const measurements = [...random.shuffled(range(n)).slice(random.below(n)), null];
          const source = { ...randomCircuit(n, length, seed, 2), measurements };
          const { circuit, metrics } = await compile(source, target, { ancillas, seed, effort: "low" });
          expectSameDistribution(source, circuit);
          expect(metrics.qubits).toBeLessThanOrEqual(n + ancillas);
        },
      ),
      { numRuns: 400 },
    ));

  test("keeps its unitary if it does not measure", () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 2, max: 5 }),
        fc.nat(12),
        fc.nat(),
        anyTarget,
        fc.nat(1),
        async (n, length, seed, target, ancillas) => {
          const source = { ...randomCircuit(n, length, seed, 2), measurements: [] };
          expectSameUnitary(source, await compile(source, target, { ancillas, seed, effort: "low" }));
        },
      ),
      { numRuns: 200 },
    ));
});
