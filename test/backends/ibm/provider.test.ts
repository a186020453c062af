import { describe, expect, test } from "vitest";
import { ibmProvider } from "../../../backends/ibm/provider.js";
import { RefusedError } from "../../../backends/sampling/provider.js";
import { coverAnsatz } from "../../../bench/cover-ansatz.js";
import { operation } from "../../../src/circuit/circuit.js";
import { InputError } from "../../../src/errors.js";
import { indexedGraphOf } from "../../../src/graph/indexed-graph.js";
import { distanceBetween, distributionOf } from "../../support/circuits.js";
import { collect, experiment, openIbm, requestFor, spelling } from "../../support/remote.js";

describe("devices", () => {
  test("least-busy passes over paused and mock devices, and then stays", async () => {
    const { server, provider, open } = await openIbm({ device: "least-busy" });
    expect((await provider.describe({})).name).toBe("ibm:ibm_grid");
    server.devices[0].queue = 2;
    expect((await provider.describe({})).name).toBe("ibm:ibm_grid");
    expect((await open().describe({})).name).toBe("ibm:ibm_ladder");
    for (const device of server.devices.slice(0, 2)) device.status = "offline";
    await expect(open().describe({})).rejects.toThrow("No IBM device is online");
  });

  test("a name may lack its prefix, and an unknown one gets the choices", async () => {
    const { open } = await openIbm();
    expect((await open({ device: "Ladder" }).describe({})).name).toBe("ibm:ibm_ladder");
    const unknown = open({ device: "fez" }).describe({});
    await expect(unknown).rejects.toThrow(InputError);
    await expect(unknown).rejects.toThrow("ibm:ibm_grid (online), ibm:ibm_wide (paused)");
  });

  test.each([
    ["ibm_wide", true, /paused; jobs wait/],
    ["mock_grid", false, /random bits/],
  ])("%s comes with a warning", async (device, paid, warning) => {
    const warnings: string[] = [];
    const { provider } = await openIbm({ device });
    expect(await provider.describe({ onWarning: (each) => warnings.push(each) })).toMatchObject({ paid });
    expect(warnings.join()).toMatch(warning);
  });

  test("an instance without QPU time gets a warning, and an explained refusal", async () => {
    const warnings: string[] = [];
    const { server, provider } = await openIbm();
    server.outOfTime = true;
    await provider.describe({ onWarning: (each) => warnings.push(each) });
    expect(warnings.join()).toContain("used up its QPU time");
    await expect(provider.submit(await requestFor(provider), {})).rejects.toThrow(/409.*see its usage/);
  });

  test("a calibration in another format is the service's fault, not the user's", async () => {
    const { server, provider } = await openIbm();
    server.intercept = ({ url }) =>
      url.pathname.endsWith("properties") ? { status: 200, body: { gates: [] } } : undefined;
    await expect(provider.describe({})).rejects.toThrow(
      /^The reply from IBM.*ibm_grid's properties.*qubits.*update qiro/,
    );
  });

  test("measurement twirling evens out the readout errors that mitigation uses", async () => {
    const { open } = await openIbm();
    const readout = async (options: object) =>
      ((await open(options).describe({})).target as any).qubits[0].readout;
    expect(await readout({ twirling: "gates" })).toEqual({ zeroToOne: 0.001, oneToZero: 0.003 });
    expect(await readout({ twirling: "measure" })).toEqual({ zeroToOne: 0.002, oneToZero: 0.002 });
  });
});

describe("jobs", () => {
  test.each(["ibm_grid", "ibm_ladder"])(
    "an edge at γ = −0.3 and 2.0 is native on %s, in one job",
    async (device) => {
      const { server, backend } = await openIbm({ device });
      const { circuit } = coverAnsatz(indexedGraphOf(2, [[0, 1]]), { mixer: "x", depth: 1 });
      const angles = [
        [-0.3, 0.4],
        [2.0, 0.4],
      ];
      const outcomes = await backend.run(angles.map((values) => experiment(circuit, 4000, values)));
      for (const [i, { counts }] of outcomes.entries()) {
        expect(distanceBetween(counts!, distributionOf(circuit, angles[i]))).toBeLessThan(0.03);
      }
      expect(server.jobs).toMatchObject([{ circuits: 2, state: "completed" }]);
      expect(server.seen("submit")[0].body).not.toMatch(/\\n(rzz|rx|id)\b/);
    },
  );

  test("a register of more than 53 bits keeps every bit", async () => {
    const key = `1${"0".repeat(60)}101`;
    const { provider } = await openIbm({ device: "ibm_wide" });
    expect(await collect(provider, await requestFor(provider, [spelling(key)]))).toEqual([
      { counts: { [key]: 100 } },
    ]);
  });

  test("decoupling and twirling are sent, and are off unless asked for", async () => {
    const { server, provider, open } = await openIbm();
    const request = await requestFor(provider);
    await provider.submit(request, {});
    await open({ decoupling: "xpxm", twirling: "all" }).submit(request, {});
    expect(server.jobs.map((job) => job.request.params.options)).toEqual([
      { dynamical_decoupling: { enable: false }, twirling: { enable_gates: false, enable_measure: false } },
      {
        dynamical_decoupling: { enable: true, sequence_type: "XpXm" },
        twirling: { enable_gates: true, enable_measure: true },
      },
    ]);
    expect(() => ibmProvider({ program: "executor", decoupling: "xy4" })).toThrow("has no decoupling");
  });

  test("every job has a cap above IBM's estimate, and one that would pass its cap is not sent", async () => {
    const { server, provider, backend, open } = await openIbm();
    await backend.run([experiment(spelling("1"), 10_000)]);
    // 2 s + 10,000 × 0.35 ms, and a little for the gate.
    expect(server.jobs[0].request.cost).toBe(Math.ceil(3 * 5.501) + 10);
    const request = { ...(await requestFor(provider)), estimatedSeconds: 9 };
    await open({ maxSeconds: 9 }).submit(request, {});
    await provider.submit({ ...request, estimatedSeconds: 5000 }, {});
    await expect(open({ maxSeconds: 8 }).submit(request, {})).rejects.toThrow(RefusedError);
    expect(server.jobs.slice(1).map((job) => job.request.cost)).toEqual([9, 10_800]);
    expect(() => ibmProvider({ maxSeconds: 10_801 })).toThrow("maxSeconds");
  });

  test("a failure comes with its code and the next step", async () => {
    const { provider } = await openIbm({ maxSeconds: 3 });
    const request = await requestFor(provider);
    const statusOf = async (change: object) =>
      provider.status(await provider.submit({ ...request, ...change }, {}), {});
    const holding = (...operations: object[]) => ({ circuits: [{ ...request.circuits[0], operations }] });
    expect(await statusOf({ shots: 9000 })).toEqual({
      state: "failed",
      detail: expect.stringMatching(/1305.*--ibm-max-seconds/),
    });
    for (const illegal of [operation("h", [0]), operation("cz", [0, 5]), operation("cz", [1, 2])]) {
      expect(await statusOf(holding(illegal))).toEqual({
        state: "failed",
        detail: expect.stringMatching(/1517.*compiles afresh/),
      });
    }
  });

  test("a listing that ignores the tag does not pass another job off as ours", async () => {
    const { server, provider } = await openIbm();
    const request = await requestFor(provider);
    const jobs = [["qiro"], undefined].map((tags) => ({ id: "other", status: "Queued", tags }));
    server.intercept = () => ({ status: 200, body: { jobs } });
    expect(await provider.find!(request, {})).toBeUndefined();
  });

  test("results that are not there yet are asked for again", async () => {
    const { server, provider } = await openIbm();
    server.failNext("fetch", { status: 204 });
    expect(await collect(provider, await requestFor(provider))).toEqual([{ counts: { "001": 100 } }]);
  });

  test("a batch is shared until it closes, and is ended without killing its jobs", async () => {
    const { server, provider } = await openIbm({ batch: true });
    const request = await requestFor(provider);
    await provider.submit(request, {});
    await provider.submit(request, {});
    server.sessions[0].state = "closed";
    await provider.submit(request, {});
    await provider.close!({});
    expect(server.jobs.map((job) => job.request.session_id)).toEqual(["batch1", "batch1", "batch2"]);
    expect(server.sessions[1]).toMatchObject({
      mode: "batch",
      backend: "ibm_grid",
      state: "open",
      accepting_jobs: false,
    });
  });
});
