import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { noisyProvider } from "../../../backends/noisy/provider.js";
import { samplingBackend } from "../../../backends/sampling/backend.js";
import { openJournal } from "../../../backends/sampling/journal/journal.js";
import { range } from "../../../src/arrays.js";
import { type Circuit, operation } from "../../../src/circuit/circuit.js";
import {
  builtInTarget,
  correlations,
  gnpRandomGraph,
  randomRegularGraph,
  solve,
} from "../../../src/index.js";
import { scratchFolder } from "../../support/cli.js";
import { flips, MemoryService } from "../../support/memory-service.js";
import { openIbm, openIonq, QUICK } from "../../support/remote.js";

/** Three bits that spell the number, after a `cx` from bit 0 to bit 1 and one from bit 2 to bit 1. */
function numbered(number: number) {
  const set = range(3).filter((bit) => (number >> bit) & 1);
  const turns = set.map((bit) => operation("rx", [bit], [Math.PI]));
  const operations = [...turns, operation("cx", [0, 1]), operation("cx", [2, 1])];
  const circuit: Circuit = { qubitCount: 3, parameters: [], operations, measurements: range(3) };
  const [a, b, c] = range(3).map((bit) => (number >> bit) & 1);
  const experiment = { circuit, values: [], observables: [], shots: 20, seed: number, sharesChip: true };
  return { experiment, counts: { [`${c}${a ^ b ^ c}${a}`]: 20 } };
}

test.each(["ibm_grid", "ibm_ladder"])(
  "circuits that share %s get their own results, from their own qubits",
  async (device) => {
    const { provider, server } = await openIbm({ device });
    const cases = [1, 2, 3, 4, 6].map(numbered);
    const folder = scratchFolder();
    const spent: number[] = [];
    const run = async () => {
      const journal = await openJournal(folder);
      const confirm = ({ circuits }: { circuits: number }) => spent.push(circuits) > 0;
      const backend = samplingBackend(provider, { ...QUICK, journal, confirm, ancillas: 0 });
      return backend.run(cases.map(({ experiment }) => experiment)).finally(() => journal.close());
    };
    const outcomes = await run();
    expect(outcomes.map(({ counts }) => counts)).toEqual(cases.map(({ counts }) => counts));
    expect(spent[0]).toBeLessThan(cases.length);
    expect(await run()).toEqual(outcomes);
    expect(server.jobs).toHaveLength(1);
  },
);

test("circuits that need more shots are repeated in the same job", async () => {
  const { backend, server } = await openIbm();
  const cases = [1, 2, 6].map(numbered);
  const outcomes = await backend.run(
    cases.map(({ experiment }, i) => ({ ...experiment, shots: i === 0 ? 20 : 60 })),
  );
  expect(outcomes.map(({ counts }) => counts)).toEqual([{ "011": 20 }, { "010": 60 }, { "100": 60 }]);
  expect(server.jobs).toHaveLength(1);
});

test("pieces that met different calibrations are corrected with their mean readout error", async () => {
  const line = builtInTarget("line-3")!;
  const reading = (oneToZero: number) => ({
    ...line,
    qubits: line.qubits.map((q) => ({ ...q, readout: { zeroToOne: 0, oneToZero } })),
  });
  const service = new MemoryService({ target: reading(0.01), limits: { maxShots: 10, circuitsPerJob: 1 } });
  const folder = scratchFolder();
  const run = async (options: object) => {
    const journal = await openJournal(folder);
    return samplingBackend(service, { ...QUICK, journal, ...options })
      .run([flips([0], 40)])
      .finally(() => journal.close());
  };
  await expect(
    run({ onSubmitted: () => Object.assign(service, { outcome: { state: "failed" } }) }),
  ).rejects.toThrow(/failed/);
  Object.assign(service, {
    outcome: { state: "completed" },
    device: { ...service.device, target: reading(0.05) },
  });
  const [{ readout }] = await run({ retryFailed: true });
  expect(readout![0].oneToZero).toBeCloseTo((0.01 + 3 * 0.05) / 4, 12);
});

test("whole shots are not answered with the marginals that a journal holds", async () => {
  const journal = await openJournal(scratchFolder());
  const backend = samplingBackend(noisyProvider(builtInTarget("line-3")!), { journal });
  const [byGroups] = await backend.run([{ ...flips([0]), groups: [[0, 1, 2]] }]);
  const [whole] = await backend.run([flips([0])]).finally(() => journal.close());
  expect([byGroups, whole].map((outcome) => ["marginals" in outcome, "counts" in outcome])).toEqual([
    [true, false],
    [false, true],
  ]);
});

test("a bad part of the chip is left empty", async () => {
  const line = builtInTarget("line-10")!;
  const qubits = line.qubits.map((qubit, q) => ({
    ...qubit,
    readout: { zeroToOne: q < 6 ? 0.01 : 0.3, oneToZero: 0.01 },
  }));
  const service = new MemoryService({ target: { ...line, qubits } });
  const outcomes = await samplingBackend(service, QUICK).run(
    [[0], [1], [2]].map((set) => ({ ...flips(set), sharesChip: true })),
  );
  expect(outcomes.map(({ counts }) => counts)).toEqual([{ "001": 10 }, { "010": 10 }, { "100": 10 }]);
  expect(service.jobs[0].request.circuits.map(({ measurements }) => measurements.length)).toEqual([6, 3]);
  expect(outcomes.flatMap(({ execution }) => execution!.deviceQubits).every((qubit) => qubit < 6)).toBe(true);
});

test("windows share the chip, and a circuit and its amplified twin get the same qubits", async () => {
  const { backend } = await openIbm({ device: "ibm_wide" });
  const circuits: number[] = [];
  const counting = {
    name: "ibm",
    assess: backend.assess.bind(backend),
    async run(experiments: any) {
      const outcomes = await backend.run(experiments);
      circuits.push(experiments.filter(({ sharesChip }: any) => sharesChip).length);
      return outcomes;
    },
  };
  const graph = randomRegularGraph(16, 1, 1);
  graph.forEachNode((v) => graph.setNodeAttribute(v, "weight", 1 + Number(v) ** 2));
  const options = {
    trainer: exactBackend(),
    split: "windows",
    depth: 1,
    shots: 100,
    mitigate: ["zne"],
    optimumSeconds: 0,
  } as const;
  const { steps } = await solve(graph, { ...options, backend: counting });
  expect(Math.max(...circuits)).toBeGreaterThanOrEqual(4);
  expect(steps.map((step: any) => step.mitigation)).toEqual(steps.map(() => ["zne"]));
});

test("a service that compiles circuits again is not paid for folded ones", async () => {
  const { backend, server } = await openIonq();
  const warnings: string[] = [];
  const options = { backend, gammas: [0.3], betas: [0.5], shots: 100, mitigate: ["zne"] } as const;
  const result = await correlations(gnpRandomGraph(4, 0.7, 1), {
    ...options,
    onWarning: (w) => warnings.push(w),
  });
  expect([result.mitigation, server.jobs.length]).toEqual([undefined, 1]);
  expect(warnings).toContainEqual(expect.stringMatching(/Nothing was extrapolated/));
});

test("a folder of version 1 is marked as version 2 when it gets a new job, and not before", async () => {
  const [folder, service] = [scratchFolder(), new MemoryService()];
  const marker = join(folder, "run.json");
  const versionAfter = async (...qubits: number[]) => {
    const journal = await openJournal(folder);
    await samplingBackend(service, { ...QUICK, journal }).run(qubits.map((qubit) => flips([qubit])));
    await journal.close();
    return JSON.parse(readFileSync(marker, "utf8")).version;
  };
  expect(await versionAfter(0)).toBe(2);
  writeFileSync(marker, '{"format":"qiro-run","version":1}');
  expect([await versionAfter(0), await versionAfter(0, 1)]).toEqual([1, 2]);
});
