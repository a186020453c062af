import { expect, test } from "vitest";
import { startBraketServer } from "../../support/servers/braket.js";
import { startIonqServer } from "../../support/servers/ionq.js";
import { ibmWorkspace, Workspace } from "./workspace.js";

test("a waiting run's job is listed and cancelled from outside, and is not sent again", async () => {
  const space = new Workspace(await startIonqServer());
  const { finished } = await space.startWaiting([...space.solve, "--yes"]);
  const [{ id }] = space.server.jobs;
  const { jobs } = await space.json(["jobs"]);
  expect(jobs).toMatchObject([{ id, state: "queued", runDir: expect.stringContaining("qiro-runs") }]);

  expect((await space.json(["jobs", "cancel", id])).jobs).toMatchObject([{ id, state: "cancelled" }]);
  expect(await finished).toMatchObject({ status: 1, stderr: expect.stringContaining("was cancelled") });
  expect(space.server.jobs).toHaveLength(1);
  space.server.intercept = () => ({ status: 401 });
  expect((await space.json(["jobs"])).jobs).toMatchObject([{ id, state: "cancelled" }]);
});

test("a job whose id the run never learned is found and cancelled", async () => {
  const space = new Workspace(await startBraketServer());
  space.server.hold = true;
  await space.killAt("submit", "lose-reply", [...space.solve, "--yes", "--run-dir", "run"]);
  const [job] = space.server.jobs;
  expect((await space.json(["jobs", "--run-dir", "run"])).jobs).toMatchObject([
    { id: job.id, state: "queued" },
  ]);
  await space.succeed(["jobs", "cancel", "--run-dir", "run"]);
  expect(job.state).toBe("cancelled");
});

test("a job that has ended is not cancelled, even after one that cannot be", async () => {
  const space = await ibmWorkspace();
  await space.stopAfter(1, space.solve);
  const [{ id }] = space.server.jobs;
  const { status, stderr } = await space.run(["jobs", "cancel", "unknown", id, "--backend", "ibm"]);
  expect(status).toBe(1);
  expect(stderr).toContain(`Job ${id} has already ended`);
  expect(stderr).toContain("Job unknown may not be cancelled");
  expect(space.server.seen("cancel")).toEqual([]);
});

test("backends lists the local simulators, and the services that answer", async () => {
  const space = await ibmWorkspace();
  const names = (await space.json(["backends"])).backends.map(({ name }: any) => name);
  expect(names).toEqual(expect.arrayContaining(["exact", "noisy:heavy-hex", space.server.backend]));
  expect(names.filter((name: string) => /^(ionq|braket)/.test(name))).toEqual([]);
  expect(await space.succeed(["backends"])).toMatchObject({
    stdout: expect.stringContaining("Not listed: ionq, braket."),
    stderr: expect.stringContaining("ionq is left out"),
  });
});

test.each([
  [["jobs", "cancel"], "No job is named"],
  [["jobs", "cancel", "abc"], "Name its service with --backend"],
  [["jobs", "--backend", "exact"], "runs on this machine"],
  [["backends", "ibm_fez"], "Write ibm:ibm_fez"],
])("%j is refused", async (args, message) => {
  expect(await (await ibmWorkspace()).run(args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
