import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { qiro, qiroJson, scratchFolder, startQiro } from "../../support/cli.js";
import { startIbmServer } from "../../support/servers/ibm.js";

import { failure, text } from "./support.js";

test("Ctrl-C keeps the results, and a second process is kept out meanwhile", async () => {
  const cwd = scratchFolder();
  const args = ["study", "--preset", "paper", "--sizes", "14", "--seeds", "1-200", "--threads", "2"];
  const { child, finished } = startQiro(args, { cwd });
  const log = join(cwd, "qiro-study/parts/all/results.jsonl");
  await vi.waitUntil(() => existsSync(log) && text(log).split("\n").length > 3, { timeout: 60_000 });
  const second = await qiro(args, { cwd });
  child.kill("SIGINT");
  expect(second).toMatchObject(failure(1, /Another process/));
  expect(await finished).toMatchObject(failure(130, /the same command continues/));
});

test("a paid study asks first, shares jobs among its graphs, and pays for none twice", async ({
  onTestFinished,
}) => {
  const server = await startIbmServer();
  onTestFinished(server.close);
  const options = { cwd: scratchFolder(), env: server.confinedEnv };
  const sweep = "study --sizes 5 --densities 0.6 --seeds 1-3 --algorithms qiro --mixers bitflip -p 1";
  const args = [
    ...sweep.split(" "),
    "--backend",
    server.backend,
    "--shots",
    "200",
    "--poll-interval",
    "0.01",
  ];
  expect(await qiro(args, options)).toMatchObject(failure(2, /may cost money/));
  expect(server.jobs).toHaveLength(0);
  expect(await qiro([...args, "--yes", "--max-jobs", "1"], options)).toMatchObject(
    failure(1, /budget is reached/),
  );
  expect(await qiro([...args, "--yes", "--shard", "1/2"], options)).toMatchObject(
    failure(2, /paid for twice/),
  );
  expect(await qiro(sweep.split(" "), options)).toMatchObject(failure(2, /holds another study/));
  expect(server.jobs).toHaveLength(1);

  const resume = ["resume", "qiro-study/runs/all", "--yes", "--max-jobs", "9"];
  expect((await qiroJson(resume, options)).configurations).toMatchObject([{ solved: 3, total: 3 }]);
  const { results } = JSON.parse(text(options.cwd, "qiro-study/results.json"));
  const circuits = results.flatMap((result: any) => result.circuits ?? []);
  expect(server.jobs).toHaveLength(Math.max(...circuits));
});
