import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { samplingBackend } from "../../../backends/sampling/backend.js";
import { openJournal } from "../../../backends/sampling/journal/journal.js";
import { range } from "../../../src/arrays.js";
import { experiment, QUICK, REMOTES, requestFor, spelling } from "../../support/remote.js";

describe.each(REMOTES)("%s", (_, open) => {
  test("a job goes from the queue, with its place, through running to completed", async () => {
    const { server, provider } = await open();
    const id = await provider.submit(await requestFor(provider), {});
    server.hold = true;
    expect(await provider.status(id, {})).toEqual({
      state: "queued",
      detail: expect.stringMatching(/\d+ (in the queue|min)/),
    });
    Object.assign(server, { hold: false, runningPolls: 1 });
    expect(await provider.status(id, {})).toEqual({ state: "running" });
    expect(await provider.status(id, {})).toEqual({ state: "completed" });
  });

  test("a waiting job can be cancelled, twice over, but a completed one keeps its results", async () => {
    const { server, provider } = await open();
    const request = await requestFor(provider);
    const [waiting, done] = [await provider.submit(request, {}), await provider.submit(request, {})];
    await provider.status(done, {});
    server.hold = true;
    await provider.cancel!(waiting, {});
    await provider.cancel!(waiting, {});
    await expect(provider.cancel!(done, {})).rejects.toThrow(/no longer be cancelled.*completed/);
    expect(server.jobs.map(({ state }) => state)).toEqual(["cancelled", "completed"]);
  });

  test("jobs are listed newest first, and found on any page", async () => {
    const { server, provider } = await open();
    const request = await requestFor(provider, [spelling("01"), spelling("10")]);
    for (const i of range(12)) {
      await provider.submit({ ...request, token: `token-${i}` }, {});
      server.jobs[i].createdAt = new Date(Date.now() + 1000 * i).toISOString();
    }
    const listed = await provider.jobs!(10, {});
    expect(listed.map(({ id }) => id)).toEqual(
      server.jobs
        .map(({ id }) => id)
        .slice(2)
        .reverse(),
    );
    expect(listed[0]).toMatchObject({
      state: "queued",
      device: server.backend,
      createdAt: server.jobs[11].createdAt,
    });
    expect(await provider.find!({ ...request, token: "token-0" }, {})).toBe(server.jobs[0].id);
  });

  test("each listed device can be opened by its name", async () => {
    const { server, provider, open: reopen } = await open();
    const devices = await provider.devices!({});
    expect(devices.map(({ name }) => name)).toContain(server.backend);
    for (const { name, simulated, qubits } of devices) {
      const device = await reopen({ device: name.replace(/^\w+:/, "") }).describe({});
      expect([device.name.split("@")[0], device.simulated]).toEqual([name, simulated]);
      expect((device.target as any).qubits.filter(({ dead }: any) => !dead)).toHaveLength(qubits!);
    }
  });

  test("the calibration is read afresh", async () => {
    const { server, provider } = await open();
    const before = await provider.describe({});
    server.calibration++;
    expect((await provider.describe({})).target).not.toEqual(before.target);
  });

  test.each(["failed", "cancelled"] as const)("a %s job is not sent again", async (ending) => {
    const { server, backend } = await open();
    server.intercept = () => void Object.assign(server, { nextJobEnds: ending });
    const cause = ending === "failed" ? /(stopped|Lost an ion|lost its calibration)\. \w+/ : /cancelled/;
    await expect(backend.run([experiment(spelling("01"))])).rejects.toThrow(cause);
    expect(server.jobs).toHaveLength(1);
  });

  test("a job that was submitted before a stop is collected by its id", async () => {
    const { server, open: reopen, home } = await open();
    const run = async (signal?: AbortSignal, onSubmitted?: () => void) => {
      const journal = await openJournal(join(home, "run"));
      const backend = samplingBackend(reopen(), { ...QUICK, journal, onSubmitted });
      return backend.run([experiment(spelling("001"))], { signal }).finally(() => journal.close());
    };
    const stop = new AbortController();
    await expect(run(stop.signal, () => stop.abort(new Error("Stopped")))).rejects.toThrow("Stopped");
    expect((await run())[0].counts).toEqual({ "001": 100 });
    expect(server.jobs).toHaveLength(1);
  });
});
