import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { exactBackend } from "../../../backends/exact/backend.js";
import { samplingBackend } from "../../../backends/sampling/backend.js";
import { Folder } from "../../../backends/sampling/journal/folder.js";
import { openJournal, type RunJournal } from "../../../backends/sampling/journal/journal.js";
import { RefusedError } from "../../../backends/sampling/provider.js";
import type { SamplingOptions } from "../../../backends/sampling/settings.js";
import { coverAnsatz } from "../../../bench/cover-ansatz.js";
import { parseQasm } from "../../../qasm/index.js";
import type { Backend, Experiment } from "../../../src/backend.js";
import { builtInTarget } from "../../../src/compiler/devices/built-in.js";
import { solve } from "../../../src/index.js";
import { distributionOf } from "../../support/circuits.js";
import { scratchFolder } from "../../support/cli.js";
import { ASYMMETRIC, toGraphology } from "../../support/graphs.js";
import { flips, MemoryService, QUICK } from "../../support/memory-service.js";

let folder: string;
let service: MemoryService;

beforeEach(() => {
  vi.restoreAllMocks();
  folder = scratchFolder();
  service = new MemoryService();
});

/** As one process would: it knows only what the folder holds. */
async function process<T>(
  work: (backend: Backend, journal: RunJournal) => Promise<T>,
  options?: SamplingOptions,
) {
  const journal = await openJournal(folder);
  try {
    return await work(samplingBackend(service, { ...QUICK, ...options, journal }), journal);
  } finally {
    await journal.close();
  }
}

/** Runs each experiment as a step of its own. */
const steps = (experiments: Experiment[], options?: SamplingOptions) =>
  process(async (backend) => {
    const counts = [];
    for (const experiment of experiments) counts.push((await backend.run([experiment]))[0].counts);
    return counts;
  }, options);

const read = (name: string) => readFileSync(join(folder, name), "utf8");
const [A, B, C] = [flips([0]), flips([1]), flips([2])];
const COUNTS = [{ "001": 10 }, { "010": 10 }, { "100": 10 }];

function loseNextReply() {
  vi.spyOn(service, "submit").mockImplementationOnce(async (request) => {
    await MemoryService.prototype.submit.call(service, request);
    throw new Error("cut");
  });
}

describe("a crash", () => {
  test("at any write of a run loses no job and repeats none", async () => {
    const write = Folder.prototype.write;
    const run = () => process((backend) => backend.run([flips([0], 20), B]));
    let crashAt = 0;
    for (let crashed = true; crashed; crashAt++) {
      folder = scratchFolder();
      service = new MemoryService({ target: "logical", limits: { maxShots: 10, circuitsPerJob: 1 } });
      let writes = 0;
      const spy = vi.spyOn(Folder.prototype, "write").mockImplementation(async function (
        this: Folder,
        ...args
      ) {
        if (writes++ >= crashAt) throw new Error("crash");
        return write.apply(this, args);
      });
      await run().catch((error) => expect(error.message).toBe("crash"));
      crashed = writes > crashAt;
      spy.mockRestore();
      expect((await run()).map(({ counts }) => counts)).toEqual([{ "001": 20 }, COUNTS[1]]);
      expect(service.jobs).toHaveLength(3);
    }
    expect(crashAt).toBeGreaterThan(20);
  });

  test("finds the intent on the disk before the service hears of it", async () => {
    vi.spyOn(service, "submit").mockImplementationOnce(async (request) => {
      expect(JSON.parse(read("jobs/0001/job.json"))).toMatchObject({
        state: "sending",
        token: request.token,
      });
      return MemoryService.prototype.submit.call(service, request);
    });
    await steps([A]);
    const record = JSON.parse(read("jobs/0001/job.json"));
    expect(service.submit).toHaveResolvedTimes(1);
    expect(record).toMatchObject({ state: "completed", id: "job-1" });
    expect(JSON.parse(read(`devices/${record.calibration}.json`))).toEqual(service.device);
    expect(read("jobs/0001/reply.txt")).toBe(await service.fetch("job-1"));
    expect(Object.keys(distributionOf(parseQasm(read("jobs/0001/circuit-1.qasm"))))).toEqual(["001"]);
  });

  test.each(["qiro", "rqaoa"] as const)(
    "in the third round of %s pays for no round again",
    async (algorithm) => {
      const run = () =>
        process((backend) =>
          solve(toGraphology(ASYMMETRIC), {
            ...{ backend, algorithm, trainer: exactBackend(), depth: 1, optimumSeconds: 0 },
            ...(algorithm === "rqaoa" && { cutoff: 2 }),
          }),
        );
      const expected = await run();
      const jobs = service.jobs.length;
      [folder, service] = [scratchFolder(), new MemoryService()];
      const outage = vi.spyOn(service, "status").mockImplementation(async (id) => {
        if (id === "job-3") throw new Error("outage");
        return { state: "completed" };
      });
      await expect(run()).rejects.toThrow("outage");
      outage.mockRestore();
      expect((await run()).steps).toEqual(expected.steps);
      expect(service.jobs).toHaveLength(jobs);
    },
  );

  test("while training on the backend repeats no evaluation, and skips the trainings that ended", async () => {
    const run = (options?: SamplingOptions) =>
      process((backend) => {
        const settings = { depth: 1, trainOn: "backend", maxEvaluations: 4, optimumSeconds: 0 } as const;
        return solve(toGraphology(ASYMMETRIC), { backend, ...settings });
      }, options);
    service = new MemoryService({ target: "logical" });
    const expected = await run();
    const jobs = service.jobs.length;
    [folder, service] = [scratchFolder(), new MemoryService({ target: "logical" })];
    for (const maxJobs of [2, 4, 7]) await expect(run({ maxJobs })).rejects.toThrow("budget");
    expect((await run()).steps).toEqual(expected.steps);
    expect(service.jobs).toHaveLength(jobs);
  });
});

describe("a replay", () => {
  test("needs neither the service nor the old calibration", async () => {
    const { circuit } = coverAnsatz(ASYMMETRIC, { depth: 1 });
    const work = async (backend: Backend) => [
      await backend.assess(circuit),
      await backend.run([{ circuit, values: [0.3, 0.7], observables: [], seed: 1 }]),
    ];
    const first = await process(work);
    service = new MemoryService({ target: builtInTarget("line-3") });
    expect(await process(work)).toEqual(first);
    expect(service).toMatchObject({ describeCalls: 0, jobs: [] });
  });

  test.each([{ seed: 2 }, { shots: 11 }, { circuit: C.circuit }])(
    "stops where it diverges (%#)",
    async (change) => {
      await steps([A, B]);
      const other = [A, { ...B, ...change }];
      await expect(steps(other)).rejects.toThrow(/another path.*job-2.*--allow-divergence/);
      expect(service.jobs).toHaveLength(2);
      await steps(other, { allowDivergence: true });
      await steps([...other, flips([0, 1])]);
      expect(service.jobs).toHaveLength(4);
    },
  );

  test("counts earlier processes against the budget", async () => {
    await expect(steps([A, B, C], { maxJobs: 1 })).rejects.toThrow("used 1 of 1 jobs");
    await expect(steps([A, B, C], { maxShots: 25 })).rejects.toThrow("used 20 of 25 shots");
    expect(await steps([A, B, C], { maxJobs: 3 })).toEqual(COUNTS);
    expect(await steps([A, B, C], { maxJobs: 0, confirm: () => false })).toEqual(COUNTS);
  });
});

describe("an unclear submission", () => {
  test("is found in a listing that lags", async () => {
    loseNextReply();
    const find = vi.spyOn(service, "find");
    for (let look = 0; look < 5; look++) find.mockResolvedValueOnce(undefined);
    expect(await steps([A])).toEqual([COUNTS[0]]);
    expect(service.jobs).toHaveLength(1);
  });

  test("is sent again, unchanged, only after the whole wait", async () => {
    const submit = vi.spyOn(service, "submit").mockRejectedValueOnce(new Error("cut"));
    const waited = vi.spyOn(service, "find");
    await steps([A]);
    expect(submit.mock.calls[1]).toMatchObject([submit.mock.calls[0][0], {}]);
    expect(
      waited.mock.invocationCallOrder.filter((order) => order < submit.mock.invocationCallOrder[1]),
    ).toHaveLength(8);
    expect(service.jobs).toHaveLength(1);
  });

  test("is not sent again while the listing cannot be had", async () => {
    loseNextReply();
    vi.spyOn(service, "find").mockRejectedValueOnce(new Error("no listing"));
    await expect(steps([A])).rejects.toThrow("no listing");
    await steps([A]);
    expect(service.submit).toHaveBeenCalledTimes(1);
  });

  test("that never arrived needs a confirmation in the next process, and is counted once", async () => {
    const submit = vi.spyOn(service, "submit").mockRejectedValue(new Error("gateway"));
    await expect(steps([A])).rejects.toThrow("gateway");
    expect(submit).toHaveBeenCalledTimes(3);
    submit.mockRestore();
    await expect(steps([A], { confirm: () => false })).rejects.toThrow("not confirmed");
    expect(await steps([A], { maxJobs: 1 })).toEqual([COUNTS[0]]);
  });

  test("stops the run if the provider cannot look jobs up", async () => {
    Object.assign(service, { find: undefined });
    loseNextReply();
    for (let i = 0; i < 2; i++) await expect(steps([A])).rejects.toThrow(/cannot look it up.*--retry-failed/);
    expect(service.jobs).toHaveLength(1);
  });

  test("does not arise from Ctrl-C during a prompt submission", async () => {
    const interruption = new AbortController();
    service.outcome = { state: "queued" };
    vi.spyOn(service, "submit").mockImplementationOnce(async (request, ...[options]: any[]) => {
      interruption.abort();
      options.signal.throwIfAborted();
      return MemoryService.prototype.submit.call(service, request);
    });
    await expect(process((backend) => backend.run([A], { signal: interruption.signal }))).rejects.toThrow(
      "abort",
    );
    expect(JSON.parse(read("jobs/0001/job.json"))).toMatchObject({ state: "submitted", id: "job-1" });
  });
});

describe("a job that went wrong", () => {
  test("costs no budget and no look-up if it was refused", async () => {
    vi.spyOn(service, "submit").mockRejectedValueOnce(new RefusedError("No credit."));
    const find = vi.spyOn(service, "find");
    await expect(steps([A])).rejects.toThrow("No credit.");
    expect(await steps([A], { maxJobs: 1 })).toEqual([COUNTS[0]]);
    expect(find).not.toHaveBeenCalled();
  });

  test.each(["failed", "cancelled"] as const)(
    "is submitted once more for each word of the user: %s",
    async (state) => {
      service.outcome = { state, detail: "too hot" };
      for (let i = 0; i < 2; i++) await expect(steps([A])).rejects.toThrow(`${state}: too hot. It is not`);
      expect(service.jobs).toHaveLength(1);
      await expect(steps([A], { retryFailed: true })).rejects.toThrow("Job job-2");
      await expect(steps([A], { retryFailed: true, maxJobs: 2 })).rejects.toThrow("budget");
      expect(service.jobs).toHaveLength(2);
      service.outcome = { state: "completed" };
      expect(await steps([A], { retryFailed: true })).toEqual([COUNTS[0]]);
      expect(await steps([A])).toEqual([COUNTS[0]]);
    },
  );

  test("in one circuit has only that circuit repeated", async () => {
    vi.spyOn(service, "decode").mockReturnValueOnce([{ counts: COUNTS[0] }, { failure: "Lost an ion." }]);
    await expect(process((backend) => backend.run([A, B]))).rejects.toThrow("Circuit 2 of 2");
    const outcomes = await process((backend) => backend.run([A, B]), { retryFailed: true });
    expect(outcomes.map(({ counts }) => counts)).toEqual(COUNTS.slice(0, 2));
    expect(service.jobs.map(({ request }) => request.circuits.length)).toEqual([2, 1]);
  });

  test("keeps a reply that could not be read, for a decoder that can", async () => {
    const decode = vi.spyOn(service, "decode").mockReturnValue("nonsense");
    vi.spyOn(service, "fetch").mockResolvedValue("").mockImplementationOnce(MemoryService.prototype.fetch);
    await expect(steps([A])).rejects.toThrow("The results of job job-1 on memory:chip cannot be read.");
    decode.mockRestore();
    expect(await steps([A])).toEqual([COUNTS[0]]);
  });

  test("replaces a stored web page with the real reply", async () => {
    const fetch = vi.spyOn(service, "fetch").mockResolvedValue("<html>");
    await expect(steps([A])).rejects.toThrow("cannot be read");
    fetch.mockRestore();
    expect(await steps([A])).toEqual([COUNTS[0]]);
    expect(read("jobs/0001/reply.txt")).toContain("frequencies");
  });
});

describe("the folder", () => {
  test("survives a log line that was cut short", async () => {
    const record = (name: string, value: number) =>
      process(async ({ memory }) => memory!.record("elimination", name, { bits: [value], positive: true }));
    await record("__proto__", 1);
    appendFileSync(join(folder, "choices.jsonl"), '{"key":"elimination b","val');
    await record("c", 3);
    const recalled = await process(async ({ memory }) =>
      ["__proto__", "b", "c"].map((name) => memory!.recall("elimination", name)),
    );
    expect(recalled).toMatchObject([{ bits: [1] }, undefined, { bits: [3] }]);
  });

  test.each<[string, () => void, RegExp]>([
    ["a cut record", () => writeFileSync(join(folder, "jobs/0002/job.json"), '{"sta'), /job\.json.*not JSON/],
    ["a lost record", () => rmSync(join(folder, "jobs/0001/job.json")), /job\.json.*missing/],
    ["a lost last record", () => rmSync(join(folder, "jobs/0002/job.json")), /job\.json.*missing/],
    ["a lost job", () => rmSync(join(folder, "jobs/0001"), { recursive: true }), /job 1 is missing/],
    [
      "a newer format",
      () => writeFileSync(join(folder, "run.json"), '{"format":"qiro-run","version":3}'),
      /Upgrade/,
    ],
  ])("is refused with %s, rather than paid for again", async (_, damage, message) => {
    await steps([A, B]);
    damage();
    await expect(steps([A, B])).rejects.toThrow(message);
    expect(service.jobs).toHaveLength(2);
    expect(readdirSync(folder)).not.toContain("lock");
  });

  test("overwrites nothing of the user's", async () => {
    mkdirSync(join(folder, "inputs"));
    await expect(openJournal(folder)).rejects.toThrow('would overwrite its "inputs"');
    expect(readdirSync(folder)).toEqual(["inputs"]);
  });

  test("takes no job once it is closed", async () => {
    const backend = await process(async (backend) => backend);
    await expect(backend.run([A])).rejects.toThrow("no longer holds");
    expect(service.jobs).toEqual([]);
  });
});
