import { describe, expect, test } from "vitest";
import { startBraketServer } from "../../support/servers/braket.js";
import { startIbmServer } from "../../support/servers/ibm.js";
import { startIonqServer } from "../../support/servers/ionq.js";
import type { Fault, Stage, TestService } from "../../support/servers/service.js";
import { COVER, comparable, Workspace } from "./workspace.js";

const SERVERS: [string, () => Promise<TestService>][] = [
  ["ibm", startIbmServer],
  ["ionq", startIonqServer],
  ["braket", startBraketServer],
];

const FLAGS = ["--yes", "--debug", "--json"];
const RESUME = ["resume", "run", "--yes", "--debug"];
const begin = ({ solve }: Workspace<TestService>) => [...solve, "--run-dir", "run", ...FLAGS];

const PAGE = "<html><title>Just a moment</title></html>";
const THROTTLED = { status: 429, headers: { "retry-after": "0" }, body: { message: "Slow down" } };

describe.each(SERVERS)("%s", (name, startServer) => {
  let undisturbed: Promise<{ result: any; jobs: number }> | undefined;

  async function runUndisturbed() {
    const space = new Workspace(await startServer());
    const result = comparable((await space.succeed(begin(space))).stdout);
    expect(result.cover).toEqual(COVER);
    expect(space.server.jobs.length).toBeGreaterThanOrEqual(3);
    return { result, jobs: space.server.jobs.length };
  }

  /** The run ends as an undisturbed one does, with no job more than it, and with no secret anywhere. */
  async function expectSameEnd(space: Workspace<TestService>, stdout: string, retried = 0) {
    undisturbed ??= runUndisturbed();
    const { result, jobs } = await undisturbed;
    const { server } = space;
    expect(comparable(stdout)).toEqual(result);
    expect(server.jobs).toHaveLength(jobs + retried);
    expect(new Set(server.jobs.map(({ token }) => token)).size).toBe(jobs + retried);
    // A server that honours client tokens would hide a repeat, so the requests are counted too.
    const accepted = server.seen("submit").filter(({ reply }) => reply && reply.status < 300);
    expect(accepted).toHaveLength(jobs + retried);

    const written = [...space.printed, ...space.files().values()].join("\n");
    expect(written).toContain(server.url);
    expect(server.secrets).not.toEqual([]);
    for (const secret of server.secrets) {
      for (const form of [secret, encodeURIComponent(secret), btoa(secret)])
        expect(written).not.toContain(form);
    }
  }

  test("a run that is killed at every stage ends the same, with no job twice", async () => {
    const space = new Workspace(await startServer());
    const { server } = space;
    const kills: [Stage, Fault][] = [
      ["submit", "cut"],
      ["find", "cut"],
      ["submit", "lose-reply"],
      ["status", "cut"],
      ["fetch", "lose-reply"],
      ["describe", "cut"],
      ["submit", "lose-reply"],
      ["fetch", "cut"],
      ["submit", "lose-reply"],
    ];
    server.listingLag = 3;
    await space.killAt(name === "ibm" ? "auth" : "describe", "cut", begin(space));
    for (const [stage, fault] of kills) await space.killAt(stage, fault, RESUME);
    expect(server.jobs).toHaveLength(3);
    await expectSameEnd(space, (await space.succeed(RESUME)).stdout);
  });

  test("passing faults at every stage are ridden out by one process", async () => {
    const space = new Workspace(await startServer());
    const broken = { status: 502, body: PAGE };
    const reads = (): Fault[] => [THROTTLED, broken, "cut", "cut-body"];
    const faults: Partial<Record<Stage, (Fault | undefined)[]>> = {
      auth: reads(),
      describe: reads(),
      // The first job arrives at the third try; all three are accepted without the client hearing of it.
      submit: [
        THROTTLED,
        broken,
        "lose-reply",
        { afterHandling: broken },
        { afterHandling: { status: 200, body: PAGE } },
      ],
      find: reads(),
      status: [...reads(), ...Array(8).fill({ status: 503, body: { message: "Maintenance" } })],
      fetch: [...reads(), { status: 200, body: PAGE }],
    };
    if (name !== "ibm") delete faults.auth;
    space.server.listingLag = 2;
    space.server.intercept = ({ stage }) => faults[stage]?.shift();
    const { stdout } = await space.succeed(begin(space));
    expect(Object.values(faults).flat()).toEqual([]);
    await expectSameEnd(space, stdout);
  });

  test("lasting faults and lost jobs stop the run, and it resumes", async () => {
    const space = new Workspace(await startServer());
    const { server } = space;
    /** The server quotes the request back, credentials and all, as careless services do. */
    const stops = async (stage: Stage, status: number, args: string[]) => {
      server.intercept = ({ stage: seen, headers, body }) => {
        const message = `Rejected ${JSON.stringify(headers)} ${body.slice(0, 200)}`;
        const reply = { message, errors: [{ message }], errorMessage: message };
        return seen === stage ? { status, body: reply, headers: { "retry-after": "0" } } : undefined;
      };
      const result = await space.run(args);
      server.intercept = undefined;
      expect(result).toMatchObject({ status: 1, stdout: "" });
      expect(result.stderr).toContain("qiro resume");
    };
    await stops("submit", 401, begin(space));
    await stops("submit", 500, RESUME);
    expect(server.jobs).toEqual([]);
    await stops("status", 401, RESUME);
    await stops("fetch", 429, RESUME);
    expect(server.jobs).toHaveLength(1);

    server.nextJobEnds = "failed";
    expect((await space.run(RESUME)).stderr).toMatch(/Job .* failed.*--retry-failed/);
    server.nextJobEnds = "cancelled";
    expect((await space.run([...RESUME, "--retry-failed"])).stderr).toMatch(/Job .* was cancelled/);
    expect((await space.run(RESUME)).status).toBe(1);
    expect(server.jobs).toHaveLength(3);
    await expectSameEnd(space, (await space.succeed([...RESUME, "--retry-failed"])).stdout, 2);
  });
});
