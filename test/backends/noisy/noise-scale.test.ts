import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { noisyProvider, openJournal, samplingBackend } from "../../../backends/index.js";
import { allExpectations } from "../../../backends/noisy/density-matrix.js";
import { range, sum } from "../../../src/arrays.js";
import type { Backend } from "../../../src/backend.js";
import { type Circuit, operation } from "../../../src/circuit/circuit.js";
import type { Target } from "../../../src/compiler/target.js";
import { builtInTarget, correlations, parseGraph } from "../../../src/index.js";
import { scaleNoise } from "../../../src/noise/scale.js";
import { distributionOf, expectationOf } from "../../support/circuits.js";
import { scratchFolder } from "../../support/cli.js";
import { randomNativeCircuit } from "../../support/native-circuits.js";

const SHOTS = 10_000;
const [ERROR, T1, SECONDS, UP, DOWN] = [0.004, 1e-4, 1e-6, 0.01, 0.03];

/** Qubit 0 has a gate error, qubit 1 relaxes, and qubit 2 is misread. */
const DEVICE: Target = {
  name: "three",
  synthetic: true,
  oneQubitGates: ["rz", "sx", "x"],
  twoQubitGate: "cz",
  qubits: [
    { gates: { x: { error: ERROR } } },
    { gates: { x: { error: 0, seconds: SECONDS } }, t1Seconds: T1 },
    { readout: { zeroToOne: UP, oneToZero: DOWN } },
  ],
  couplers: { allToAll: { error: 0 } },
};
const FLIPS: Circuit = {
  qubitCount: 3,
  parameters: [],
  operations: range(3).map((qubit) => operation("x", [qubit])),
  measurements: range(3),
  physical: true,
};
const flip = async (backend: Backend) =>
  (await backend.run([{ circuit: FLIPS, values: [], observables: [], shots: SHOTS, seed: 3 }]))[0];

test.each([0, 0.5, 1, 10, 40, 1e6])(
  "at a scale of %d, each kind of noise follows its formula",
  async (noiseScale) => {
    const { counts, readout } = await flip(samplingBackend(noisyProvider(DEVICE, { noiseScale })));
    const capped = (rate: number) => Math.min(noiseScale * rate, 0.5);
    const expected = [
      2 * capped(ERROR) - 1,
      1 - 2 * Math.exp((-noiseScale * SECONDS) / T1),
      2 * capped(DOWN) - 1,
    ];
    for (const [bit, z] of expected.entries())
      expect(Math.abs(expectationOf(counts!, [bit]) - z)).toBeLessThanOrEqual(
        4 * Math.sqrt((1 - z ** 2) / SHOTS),
      );
    expect(readout![2]).toEqual({ zeroToOne: capped(UP), oneToZero: capped(DOWN) });
  },
);

test("without noise, the density matrix gives the plain state's values, whichever qubits are read", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.shuffledSubarray(range(5), { minLength: 1 }),
      async (seed, measurements) => {
        const target = scaleNoise(builtInTarget("line-5")!, 0);
        const circuit = { ...randomNativeCircuit(target, seed % 40, seed), measurements };
        const chances = Object.entries(distributionOf(circuit));
        for (const [subset, value] of (await allExpectations(circuit, target)).entries()) {
          const sign = (bits: string) =>
            (-1) ** (Number.parseInt(bits, 2) & subset).toString(2).replaceAll("0", "").length;
          expect(value).toBeCloseTo(sum(chances.map(([bits, chance]) => sign(bits) * chance)), 9);
        }
      },
    ),
    { numRuns: 20 },
  );
});

test("the scale changes the noise and its predictions, and never the compiled circuit", async () => {
  const graph = parseGraph("0 1\n1 2\n1 3\n2 3");
  const target = builtInTarget("line-6")!;
  const measure = async (options?: { noiseScale: number }) => {
    const provider = noisyProvider(target, options);
    const execute = vi.spyOn(provider, "execute");
    const backend = samplingBackend(provider, { effort: "low" });
    const warnings: string[] = [];
    const result = await correlations(graph, {
      ...{ backend, mixer: "x", gammas: [0.3], betas: [-0.4], mitigate: ["readout"] },
      onWarning: (warning) => warnings.push(warning),
    });
    return { result, circuits: execute.mock.calls[0][0].circuits, warnings: warnings.join("\n") };
  };
  const [plain, none, one, random] = [
    await measure(),
    await measure({ noiseScale: 0 }),
    await measure({ noiseScale: 1 }),
    await measure({ noiseScale: 1e4 }),
  ];
  expect(one).toEqual(plain);
  expect([none.circuits, random.circuits]).toEqual([plain.circuits, plain.circuits]);
  expect(none.result.execution).toMatchObject({ signalKept: expect.closeTo(1), successProbability: 1 });
  expect(random.result.execution).toMatchObject({ device: "noisy:line-6 at 10000× noise", signalKept: 0 });
  expect(random.warnings).toMatch(/mostly noise.*cannot tell 0 from 1/s);
  for (const value of random.result.z) expect(Math.abs(value)).toBeLessThan(4 / Math.sqrt(4096));
});

test("a journal keeps the scales apart, and knows a scale of 1 as no scale", async () => {
  const journal = await openJournal(scratchFolder());
  const backend = samplingBackend(noisyProvider(DEVICE), { journal });
  const plain = await flip(backend);
  expect((await flip(backend.withNoiseScale!(0))).counts).toEqual({ "111": SHOTS });
  expect(await flip(samplingBackend(noisyProvider(DEVICE, { noiseScale: 1 }), { journal }))).toEqual(plain);
  await flip(samplingBackend(noisyProvider(DEVICE, { noiseScale: 0 }), { journal }));
  expect((journal as any).jobs).toHaveLength(2);
  await journal.close();
});

test.each([{ noiseScale: -1 }, { noiseScale: [1, 2] }, { noiseScale: Number.NaN }, { scale: 2 }])(
  "%j is refused",
  (options: any) => expect(() => noisyProvider(DEVICE, options)).toThrow(/option.*(noiseScale|scale)/),
);
