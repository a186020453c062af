import { spawnSync } from "node:child_process";
import { readdirSync, renameSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lockFolder } from "../../../backends/sampling/journal/lock.js";
import { range } from "../../../src/arrays.js";
import { scratchFolder } from "../../support/cli.js";

/** A locked folder whose claim was edited: machine, process id, start time. */
async function claimedBy(edit: (fields: string[]) => string[], ageSeconds = 0) {
  const folder = scratchFolder();
  const lock = await lockFolder(folder);
  const [name] = readdirSync(join(folder, "lock"));
  const claim = join(folder, "lock", edit(name.split("+")).join("+"));
  renameSync(join(folder, "lock", name), claim);
  utimesSync(claim, new Date(), new Date(Date.now() - 1000 * ageSeconds));
  return { folder, lock };
}

test("of many contenders at most one wins, and release lets the next in", async () => {
  const folder = scratchFolder();
  const results = await Promise.allSettled(range(6).map(() => lockFolder(folder)));
  const winners = results.flatMap((result) => (result.status === "fulfilled" ? result.value : []));
  expect(winners.length).toBeLessThanOrEqual(1);
  await winners[0]?.release();
  await (await lockFolder(folder)).release();
  expect(readdirSync(folder)).toEqual([]);
});

test("a live process keeps the lock however long it has been silent", async () => {
  const { folder } = await claimedBy((fields) => fields, 86_400);
  await expect(lockFolder(folder)).rejects.toThrow(`Another process (${process.pid} on`);
});

test("a dead process loses it at once", async () => {
  const { pid } = spawnSync(process.execPath, ["--version"]);
  const { folder } = await claimedBy((fields) => fields.with(1, String(pid)));
  await expect(lockFolder(folder)).resolves.toBeDefined();
});

test.runIf(process.platform === "linux")("so does one whose id was given to another", async () => {
  const { folder } = await claimedBy((fields) => fields.with(2, "1"));
  await expect(lockFolder(folder)).resolves.toBeDefined();
});

test("a process on another machine keeps it until it falls silent", async () => {
  const elsewhere = (fields: string[]) => fields.with(0, "node7~1");
  await expect(lockFolder((await claimedBy(elsewhere, 30)).folder)).rejects.toThrow("on node7");
  const { folder, lock } = await claimedBy(elsewhere, 90);
  await lockFolder(folder);
  await expect(lock.check()).rejects.toThrow("no longer holds");
});
