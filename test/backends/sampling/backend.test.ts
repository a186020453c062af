import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { samplingBackend } from "../../../backends/sampling/backend.js";
import type { CircuitResult, Device, LocalProvider } from "../../../backends/sampling/provider.js";
import { coverAnsatz } from "../../../bench/cover-ansatz.js";
import { range, sum } from "../../../src/arrays.js";
import { type Circuit, operation, usedQubits } from "../../../src/circuit/circuit.js";
import { builtInTarget } from "../../../src/compiler/devices/built-in.js";
import { InputError, TooLargeError } from "../../../src/errors.js";
import { distanceBetween, distributionOf, randomCircuit, randomValues } from "../../support/circuits.js";
import { ASYMMETRIC } from "../../support/graphs.js";
import { flips, MemoryService, QUICK } from "../../support/memory-service.js";

const answering = (...results: unknown[]): LocalProvider => ({
  name: "canned",
  describe: async () => ({ name: "canned", target: "logical", simulated: true, paid: false }),
  execute: async () => results as CircuitResult[],
});

describe("results", () => {
  test.each<Device["target"]>(["logical", "cx", builtInTarget("line-8")!])(
    "keep the distribution, with idle, repeated and unused bits (%#)",
    async (target) => {
      await fc.assert(
        fc.asyncProperty(fc.nat(), async (seed) => {
          const small = randomCircuit(3, 8, seed, 2);
          const spread = (qubits: readonly number[]) => qubits.map((qubit) => 2 * qubit + 1);
          const circuit: Circuit = {
            ...small,
            qubitCount: 7,
            operations: small.operations.map((op) => ({
              ...op,
              qubits: spread(op.qubits),
              controls: spread(op.controls),
            })),
            measurements: [5, null, 1, 5, 0],
          };
          const values = randomValues(circuit, seed);
          const service = new MemoryService({ target });
          const [{ counts }] = await samplingBackend(service).run([
            { circuit, values, observables: [], shots: 1e6, seed },
          ]);
          expect(distanceBetween(counts!, distributionOf(circuit, values))).toBeLessThan(1e-5);
          const [sent] = service.jobs[0].request.circuits;
          expect(sent.parameters).toEqual([]);
          expect(sent.measurements).toHaveLength(3);
          if (typeof target === "string") expect(usedQubits(sent)).toEqual(range(sent.qubitCount));
        }),
        { numRuns: 10 },
      );
    },
  );

  test("have the same bit order alone and in a batch", async () => {
    const backend = samplingBackend(new MemoryService());
    const outcomes = [
      ...(await backend.run([flips([0])])),
      ...(await backend.run([flips([1, 2]), flips([0])])),
    ];
    expect(outcomes.map(({ counts }) => counts)).toEqual([{ "001": 10 }, { "110": 10 }, { "001": 10 }]);
  });

  test("say where they come from", async () => {
    const service = new MemoryService();
    const target = builtInTarget("line-10")!;
    const [{ execution, readout, method }] = await samplingBackend(service).run([flips([0])]);
    expect(method).toBe("measured on memory:chip");
    expect(execution).toMatchObject({ device: "memory:chip", simulated: false, jobId: "job-1", qubits: 3 });
    expect(execution!.measuredQubits).toEqual(service.jobs[0].request.circuits[0].measurements);
    expect(readout).toEqual(execution!.measuredQubits.map((qubit) => target.qubits[qubit!].readout));
  });

  test("lose no shot when frequencies are rounded", async () => {
    const backend = samplingBackend(answering({ frequencies: { "001": 0.5, "100": 0.5 } }));
    expect((await backend.run([flips([], 1233)]))[0].counts).toEqual({ "001": 617, "100": 616 });
  });

  test("are drawn from exact probabilities by the seed, in whatever order they are listed", async () => {
    const draw = async (probabilities: object, seed: number) =>
      (await samplingBackend(answering({ probabilities })).run([flips([], 10_000, seed)]))[0].counts!;
    const counts = await draw({ "001": 0.2, "010": 0.8 }, 1);
    expect(sum(Object.values(counts))).toBe(10_000);
    expect(Math.abs(counts["001"] - 2000)).toBeLessThan(4 * 40);
    expect(await draw({ "010": 0.8, "001": 0.2 }, 1)).toEqual(counts);
    expect(await draw({ "001": 0.2, "010": 0.8 }, 2)).not.toEqual(counts);
  });

  test("come with a warning when shots are missing", async () => {
    const onWarning = vi.fn();
    await samplingBackend(answering({ counts: { "001": 7 } })).run([flips([])], { onWarning });
    expect(onWarning).toHaveBeenCalledWith("canned returned 7 of 10 shots.");
  });

  test.each([
    [[], /0 results for 1 circuits/],
    [[{ counts: { "01": 10 } }], /the result 01 for 3 measured qubits/],
    [[{ counts: { "0x1": 10 } }], /execute\(\).* at 0\.counts\.0x1/],
    [[{ counts: { "001": -1 } }], /at 0\.counts\.001/],
    [[{ counts: { "001": 2.5 } }], /at 0\.counts\.001/],
    [[{ frequencies: { "001": Number.NaN } }], /at 0\.frequencies\.001/],
    [[{ counts: {} }], /returned no shots/],
    [[{ failure: "The laser is off." }], /failed: The laser is off/],
  ])("are refused when unusable: %j", async (results, message) => {
    await expect(samplingBackend(answering(...results)).run([flips([])])).rejects.toThrow(message);
  });
});

describe("jobs", () => {
  test("keep to every limit, and still bring all shots", async () => {
    const limit = (min: number, max: number) => fc.option(fc.integer({ min, max }), { nil: undefined });
    const limitsOf = fc.record({
      maxShots: limit(20, 100),
      circuitsPerJob: limit(1, 4),
      shotsPerJob: limit(20, 300),
      gatesPerJob: limit(2, 7),
      minShots: limit(1, 10),
    });
    const shotsOf = fc.array(fc.integer({ min: 10, max: 250 }), { maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(limitsOf, shotsOf, async (limits, shots) => {
        const service = new MemoryService({ target: "logical", limits });
        const outcomes = await samplingBackend(service).run(shots.map((count) => flips([0, 1], count)));
        expect(outcomes.map(({ counts }) => counts)).toEqual(shots.map((count) => ({ "011": count })));
        for (const { circuits, shots } of service.jobs.map(({ request }) => request)) {
          expect(shots).toBeGreaterThanOrEqual(limits.minShots ?? 1);
          expect(shots).toBeLessThanOrEqual(limits.maxShots ?? Infinity);
          expect(circuits.length).toBeLessThanOrEqual(limits.circuitsPerJob ?? Infinity);
          expect(circuits.length * shots).toBeLessThanOrEqual(limits.shotsPerJob ?? Infinity);
          expect(circuits.length * 2).toBeLessThanOrEqual(limits.gatesPerJob ?? Infinity);
        }
      }),
    );
  });

  test("hold all circuits of a call, repeats included, and pieces get seeds of their own", async () => {
    const service = new MemoryService({ limits: { maxShots: 10 } });
    await samplingBackend(service).run([flips([0]), flips([0]), flips([1], 20, 5)]);
    expect(service.jobs).toHaveLength(1);
    const { seeds, token } = service.jobs[0].request;
    expect(seeds).toEqual([1, 1, 5, expect.not.toBeOneOf([5])]);
    expect(token).toMatch(/^[a-z0-9-]{1,40}$/);
  });

  test("are estimated from the overheads and the gates' durations", async () => {
    const overhead = { secondsPerJob: 2, secondsPerShot: 0.001 };
    const qubit = { gates: { x: { error: 0, seconds: 0.01 } } };
    const target = { ...builtInTarget("line-3")!, qubits: [qubit, qubit, qubit] };
    const service = new MemoryService({ target, overhead });
    await samplingBackend(service).run([flips([0, 1], 100), flips([], 100)]);
    expect(service.jobs[0].request.estimatedSeconds).toBeCloseTo(2 + 100 * 0.011 + 100 * 0.001);
  });

  test("report their place in the queue", async () => {
    const service = new MemoryService();
    const status = vi.spyOn(service, "status").mockResolvedValueOnce({ state: "queued", detail: "3 ahead" });
    const onProgress = vi.fn();
    await samplingBackend(service, QUICK).run([flips([0])], { onProgress });
    expect(onProgress).toHaveBeenCalledWith({ message: "Job job-1 on memory:chip is queued: 3 ahead" });
    expect(status).toHaveBeenCalledTimes(2);
  });

  test("stay within the budget, a whole step at a time, even when calls overlap", async () => {
    const service = new MemoryService({ limits: { circuitsPerJob: 1 } });
    const backend = samplingBackend(service, { maxJobs: 3 });
    const step = [flips([0]), flips([1])];
    const [first, second] = await Promise.allSettled([backend.run(step), backend.run(step)]);
    expect(first.status).toBe("fulfilled");
    expect(second).toMatchObject({ reason: { message: expect.stringContaining("raise --max-jobs to 4") } });
    await expect(samplingBackend(service, { maxShots: 19 }).run(step)).rejects.toThrow("--max-shots to 20");
    expect(service.jobs).toHaveLength(2);
  });

  test("need a confirmation only if they are paid for", async () => {
    const confirm = vi.fn(() => false);
    const paid = new MemoryService();
    await expect(samplingBackend(paid, { confirm }).run([flips([0]), flips([1])])).rejects.toThrow(
      "not confirmed",
    );
    expect(paid.jobs).toEqual([]);
    await samplingBackend(new MemoryService({ paid: false }), { confirm }).run([flips([0])]);
    expect(confirm.mock.calls).toMatchObject([
      [{ jobs: 1, circuits: 2, shots: 20 }, { name: "memory:chip" }],
    ]);
  });
});

describe("circuits", () => {
  const { circuit } = coverAnsatz(ASYMMETRIC, { depth: 1 });
  const at = (values: number[]) => ({ circuit, values, observables: [], seed: 1 });

  test("are compiled once, and checked again after each binding", async () => {
    const refusal = vi.fn((_: Circuit) => undefined);
    const service = Object.assign(new MemoryService(), { refusal });
    const backend = samplingBackend(service);
    const { twoQubitGates, successProbability } = await backend.assess(circuit);
    const [outcome] = await backend.run([at([0.1, 0.2]), at([0.3, 0.4])]);
    expect(refusal.mock.calls.map(([seen]) => seen.parameters.length)).toEqual([2, 0, 0]);
    expect(outcome.execution).toMatchObject({ twoQubitGates, successProbability });
    expect(service.jobs[0].request.shots).toBe(4096);
    expect(service.describeCalls).toBe(1);
  });

  test("are compiled for a fresh calibration after a long wait", async () => {
    const service = new MemoryService();
    const backend = samplingBackend(service);
    await backend.run([flips([0])]);
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 3_600_000);
    await backend.run([flips([1])]);
    await backend.run([flips([2])]);
    clock.mockRestore();
    expect(service.describeCalls).toBe(2);
  });

  test("use no more ancillas than the device has room for", async () => {
    const star: Circuit = {
      qubitCount: 6,
      parameters: [],
      operations: [...range(5).map((qubit) => operation("h", [qubit])), operation("rx", [5], [1], range(5))],
      measurements: range(6),
    };
    const service = new MemoryService({ target: "cx", limits: { qubits: 6 } });
    await samplingBackend(service).run([{ ...flips([]), circuit: star }]);
    expect(service.jobs[0].request.circuits[0].qubitCount).toBe(6);
  });

  test.each<[Partial<Device>, RegExp]>([
    [{ target: builtInTarget("line-5") }, /needs 7 qubits, and there are 5/],
    [{ target: "cx", limits: { qubits: 6 } }, /needs 7 qubits, and there are 6/],
    [{ limits: { gatesPerCircuit: 10 } }, /gates, and the limit is 10/],
  ])("that do not fit are refused by assess and by run (%#)", async (device, message) => {
    const service = new MemoryService(device);
    const backend = samplingBackend(service);
    expect((await backend.assess(circuit)).refusal).toMatch(message);
    await expect(backend.run([flips([0]), at([0.1, 0.2])])).rejects.toThrow(TooLargeError);
    expect(service.jobs).toEqual([]);
  });
});

describe("bad input", () => {
  test.each([
    [flips([0], 0), /number of shots is 0/],
    [flips([0], 5), /at least 10 shots/],
    [{ ...flips([0]), values: [1] }, /takes 0 parameter values/],
    [{ ...flips([0]), circuit: { ...flips([0]).circuit, measurements: [] } }, /measures no qubit/],
  ])("sends nothing (%#)", async (experiment, message) => {
    const service = new MemoryService({ limits: { minShots: 10 } });
    await expect(samplingBackend(service).run([experiment])).rejects.toThrow(message);
    expect(service.jobs).toEqual([]);
  });

  test("in the options or the provider is named", async () => {
    for (const options of [{ maxJobs: -1 }, { maxJob: 1 }, { journal: "folder" }, { pollSeconds: 0 }]) {
      expect(() => samplingBackend(new MemoryService(), options as any)).toThrow(InputError);
    }
    expect(() => samplingBackend({ name: "x", submit() {} } as any)).toThrow(
      "lacks describe(), status(), fetch(), decode()",
    );
    await expect(samplingBackend(new MemoryService({ paid: undefined })).run([flips([0])])).rejects.toThrow(
      /describe\(\).* at paid/,
    );
  });
});
