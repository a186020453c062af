import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import {
  braketProvider,
  exactBackend,
  ibmProvider,
  ionqProvider,
  noisyProvider,
  openJournal,
  type RunJournal,
  samplingBackend,
} from "../../../backends/index.js";
import { builtInTarget, compare, solve, type Target } from "../../../src/index.js";
import { scratchFolder } from "../../support/cli.js";
import { ASYMMETRIC, toGraphology } from "../../support/graphs.js";
import { flips, MemoryService, QUICK } from "../../support/memory-service.js";

const graph = toGraphology(ASYMMETRIC);
const exact = exactBackend();
const good = builtInTarget("line-10")!;
const bad: Target = {
  ...good,
  qubits: good.qubits.map((qubit) => ({ ...qubit, readout: { zeroToOne: 0.4, oneToZero: 0.4 } })),
};
const SMALL = { depth: 1, shots: 200 };

/** As one process would. */
async function within<T>(folder: string, work: (journal: RunJournal) => Promise<T>) {
  const journal = await openJournal(folder);
  onTestFinished(() => journal.close());
  return work(journal).finally(() => journal.close());
}

const noisy = (target: Target, journal?: RunJournal) =>
  samplingBackend(noisyProvider(target), { journal, effort: "low" });

async function errorsOn(targets: Target[], journal?: RunJournal) {
  const { backends } = await compare(graph, {
    ...SMALL,
    exact,
    backends: targets.map((each) => noisy(each, journal)),
  });
  return backends.map(({ summary }) => summary.rmse);
}

test("simulators of one name and two calibrations get their own shots, in any order and process", async () => {
  const truth = await errorsOn([good, bad]);
  expect(truth[1]).toBeGreaterThan(2 * truth[0]);
  const folder = scratchFolder();
  expect(await within(folder, (journal) => errorsOn([good, bad], journal))).toEqual(truth);
  expect(await within(folder, (journal) => errorsOn([bad, good], journal))).toEqual(truth.toReversed());
  // A folder that says nothing of setups still knows the calibration of each job.
  rmSync(join(folder, "setups.jsonl"));
  expect(await within(folder, (journal) => errorsOn([bad, good], journal))).toEqual(truth.toReversed());
});

test("one backend does not replay the decisions of another of its name", async () => {
  const run = (target: Target, journal?: RunJournal) =>
    solve(graph, {
      ...SMALL,
      backend: noisy(target, journal),
      trainer: exact,
      maxTwoQubitGates: 999,
      optimumSeconds: 0,
    });
  // It reads most bits inverted, so it decides otherwise whatever the shots are.
  const readout = { zeroToOne: 0.9, oneToZero: 0.9 };
  const inverting = { ...good, qubits: good.qubits.map((qubit) => ({ ...qubit, readout })) };
  const alone = await run(inverting);
  const shared = await within(scratchFolder(), async (journal) => [
    await run(good, journal),
    await run(inverting, journal),
  ]);
  expect(shared[1].steps).toEqual(alone.steps);
  expect(shared[0].steps.map(({ cover }) => cover)).not.toEqual(alone.steps.map(({ cover }) => cover));
});

test("a service's settings and the compiler's options make another experiment, and a drifting calibration does not", async () => {
  const [folder, service] = [scratchFolder(), new MemoryService()];
  const warnings: string[] = [];
  const jobsAfter = async (settings: object | undefined, options = {}) => {
    Object.assign(service, { settings });
    await within(folder, (journal) =>
      samplingBackend(service, { ...QUICK, ...options, journal }).run([flips([0])], {
        onWarning: (w) => warnings.push(w),
      }),
    );
    return service.jobs.length;
  };
  expect(await jobsAfter(undefined)).toBe(1);
  service.device = { ...service.device, target: bad };
  rmSync(join(folder, "setups.jsonl"));
  expect(await jobsAfter({ twirling: undefined }, { effort: "medium" })).toBe(1);
  expect(warnings).toEqual([]);
  expect(await jobsAfter({ twirling: "all" })).toBe(2);
  expect(warnings).toEqual([
    expect.stringMatching(/holds jobs of memory with .* other options/),
    expect.stringMatching(/mostly noise/),
  ]);
  expect([
    await jobsAfter(undefined, { ancillas: 0 }),
    await jobsAfter(undefined, { effort: "low" }),
  ]).toEqual([3, 4]);
  expect([await jobsAfter({ twirling: "all" }), await jobsAfter(undefined)]).toEqual([4, 4]);
});

test("each provider states the settings that change its results, and no credential", () => {
  const providers = [
    ibmProvider({ apiKey: "dummy", twirling: "all", decoupling: "xy4" }),
    ionqProvider({ apiKey: "dummy", debias: true }),
    braketProvider({ verbatim: true }),
  ];
  expect(providers.map(({ settings }) => settings)).toEqual([
    { twirling: "all", decoupling: "xy4" },
    { debias: true },
    { verbatim: true },
  ]);
});
