import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { exactBackend } from "../../backends/exact/backend.js";
import { PROJECT_ROOT } from "../../bench/python.js";
import { parseQasm } from "../../qasm/index.js";
import { COVER, ibmWorkspace } from "./runs/workspace.js";

async function folderWith(source: string) {
  const space = await ibmWorkspace();
  const { cwd } = space;
  writeFileSync(join(cwd, "lab.mjs"), source);
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(PROJECT_ROOT, join(cwd, "node_modules/qiro"), "junction");
  return space;
}

/** The server of the manual's example. It loses its reply to the second submission. */
async function startLab() {
  const jobs: { tag: string; programs: string[]; shots: number }[] = [];
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url!, "http://lab");
    const [, , id, part] = pathname.split("/");
    const send = (body: unknown) => void response.end(JSON.stringify(body));
    if (request.headers.authorization !== "Bearer dummy") return void response.writeHead(401).end();
    if (request.method === "POST") {
      const count = jobs.push((await json(request)) as any);
      return count === 2 ? void response.destroy() : send({ id: String(count - 1) });
    }
    if (!id)
      return send(jobs.flatMap(({ tag }, i) => (tag === searchParams.get("tag") ? { id: String(i) } : [])));
    if (!part) return send({ state: "completed" });
    const { programs, shots } = jobs[Number(id)];
    const experiments = programs.map((text) => ({
      circuit: parseQasm(text),
      values: [],
      observables: [],
      shots,
      seed: 1,
    }));
    send((await exactBackend().run(experiments)).map(({ counts }) => counts));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { jobs, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

test("the manual's example provider solves a graph, with a run folder and no job twice", async () => {
  const manual = readFileSync(join(PROJECT_ROOT, "docs/writing-a-backend.md"), "utf8");
  const space = await folderWith(/```js\n(.*?)```/s.exec(manual)![1]);
  const lab = await startLab();
  const command = [
    "solve",
    "graph.txt",
    "--backend",
    "./lab.mjs",
    "--yes",
    "-p",
    "1",
    "--optimum-seconds",
    "0",
  ];
  const refused = await space.run(command, { env: { LAB_URL: lab.url, LAB_KEY: "wrong" } });
  expect(refused).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("error: The lab answered 401"),
  });
  expect(refused.stderr).not.toContain("unclear");

  const [folder] = readdirSync(join(space.cwd, "qiro-runs"));
  const resume = ["resume", join(space.cwd, "qiro-runs", folder), "--yes"];
  const { cover, steps } = await space.json(resume, { env: { LAB_URL: lab.url, LAB_KEY: "dummy" } });
  expect(cover).toEqual(COVER);
  // 4,096 shots make one piece of 820 and four of 819, which is two jobs a step.
  expect(lab.jobs).toHaveLength(2 * steps.length);
});

test("a module may export a whole backend, which a dry run does not call", async () => {
  const space = await folderWith(`export default async () => ({
    name: "ones",
    assess: async () => ({}),
    async run(experiments) {
      console.error("ran");
      return experiments.map(({ observables }) => ({ method: "ones", expectations: observables.map(() => 0.25) }));
    },
  });`);
  const command = ["correlations", "graph.txt", "--backend", "lab.mjs"];
  expect((await space.json(command)).z).toEqual(Array(7).fill(0.25));
  expect(await space.run([...command, "--dry-run"])).toMatchObject({ status: 0, stderr: "" });
});

test.each([
  ["./lab.mjs", "export default {", "did not load"],
  ["./lab.mjs", "export const provider = {};", "no default export"],
  [
    "./lab.mjs",
    "export default { name: 'x', describe() {}, submit() {} };",
    "lacks status(), fetch(), decode()",
  ],
  ["./absent.mjs", "", "no such backend module"],
  ["aer", "", 'There is no backend "aer"'],
  ["noisy:nowhere", "", 'There is no device "nowhere"'],
  ["ibm", "", "names no device"],
])("--backend %s with %j is explained", async (backend, source, message) => {
  const space = await folderWith(source);
  const result = await space.run(["correlations", "graph.txt", "--backend", backend]);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(readdirSync(space.cwd)).not.toContain("qiro-runs");
});
