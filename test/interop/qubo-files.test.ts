import { describe, expect, test } from "vitest";
import { exactBackend } from "../../backends/exact/backend.js";
import { runPython } from "../../bench/python.js";
import { range, sum } from "../../src/arrays.js";
import { solve } from "../../src/index.js";
import type { Qubo } from "../../src/problems/ising/qubo.js";
import { parseQubo } from "../../src/problems/ising/read/parse-qubo.js";

interface Model {
  /** `lost` is the offset that a form cannot hold, and `order` the labels of a matrix's rows. */
  files: Record<string, { text: string; lost?: number; order?: string[] }>;
  samples: { bits: Record<string, number>; energy: number }[];
  /** By dimod's ExactSolver, lowest first. */
  states: Model["samples"];
  minimum: number;
  maximum: number;
}

const cases = [2, 5, 8, 12]
  .flatMap((size) =>
    ["BINARY", "SPIN"].flatMap((vartype) =>
      ["integers", "strings", "tuples"].map((labels) => [size, vartype, labels] as const),
    ),
  )
  .map((each, seed) => [...each, seed] as const);
const models = await runPython<Model[]>("test/interop/qubo-files.py", cases);

function energyOf({ terms, offset = 0, vartype }: Qubo, bits: readonly number[]): number {
  const x = bits.map((bit) => (vartype === "spin" ? 2 * bit - 1 : bit));
  return offset + sum(terms.map(([i, j, value]) => value * x[i] * (i === j ? 1 : x[j])));
}

describe.each(cases)("%i %s variables, labelled with %s", (size, _vartype, _labels, seed) => {
  const { files, samples, states, minimum, maximum } = models[seed];

  test("every form has dimod's energies", () => {
    for (const [name, { text, lost = 0, order }] of Object.entries(files)) {
      // Three bare terms could be a matrix.
      const qubo = parseQubo(text, { format: name === "bare COO" && size === 2 ? "coo" : undefined });
      const labels = order ?? qubo.labels;
      expect(qubo.labels, name).toHaveLength(size);
      for (const { bits, energy } of samples) {
        const assignment = labels.map((label) => bits[label]);
        expect(energyOf(qubo, assignment) + lost, name).toBeCloseTo(energy, 9);
      }
    }
  });

  test.each([false, true])("with maximise %s, solve gives dimod's energy and optimum", async (maximise) => {
    const result = await solve(parseQubo(files.JSON.text), {
      backend: exactBackend(),
      problem: "qubo",
      maximise,
      depth: 1,
    });
    const state = states.find(({ bits }) =>
      Object.keys(bits).every((label) => bits[label] === result.assignment[label]),
    );
    expect(result.objective).toBeCloseTo(state!.energy, 9);
    expect(result.optimum).toBeCloseTo(maximise ? maximum : minimum, 9);
  });

  test("its least and greatest energies are ExactSolver's", () => {
    const qubo = parseQubo(files.JSON.text);
    const bitsOf = (code: number) => range(size).map((i) => (code >> i) & 1);
    const energies = range(2 ** size).map((code) => energyOf(qubo, bitsOf(code)));
    expect([Math.min(...energies), Math.max(...energies)]).toEqual([minimum, maximum]);
  });
});
