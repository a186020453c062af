import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { exactBackend, openJournal, samplingBackend } from "../../backends/index.js";
import { compareSteps, parseGraph, solve } from "../../src/index.js";
import { type CliResult, fixture } from "../support/cli.js";
import { readJson, released, runCommands, workFolders } from "./release.js";
import { service } from "./service.js";

/** Each folder was stopped with a job in the queue. */
interface Stopped {
  /** What the service held then. */
  jobs: Record<string, unknown[]>;
  /** What the first release had paid for in all, once it had continued to the end. */
  paid: { jobs: number; circuits: number };
}

interface StoppedRun extends Stopped {
  /** The folder's command as a library call. */
  call: "solve" | "compareSteps";
  options: object;
  /** The cover that the first release then found. */
  cover: string[];
}

const { runs, study }: { runs: Record<string, StoppedRun>; study: Stopped } = released("stored.json");
const workFolder = workFolders();

function withCopy(stored: string, jobs?: object) {
  const cwd = workFolder(jobs);
  cpSync(fixture(stored), join(cwd, "stored"), { recursive: true });
  return cwd;
}

function paidIn(cwd: string) {
  const jobs = Object.values(readJson(cwd, "service.json"));
  return { jobs: jobs.length, circuits: jobs.flat().length };
}

const records = (...path: string[]) =>
  readFileSync(join(...path), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

const asCompared = ({ graph, angles, rule, cover }: any) => ({
  graph,
  angles,
  exact: { decision: { rule, cover } },
});

const SWEEP = "study --sizes 6 --densities 0.5 --seeds 1-4 --algorithm qiro --mixer bitflip -p 1";

const COMMANDS: Record<string, { cwd: string; line: string }> = {
  ...Object.fromEntries(
    Object.entries(runs).map(([name, { jobs }]) => [
      name,
      { cwd: withCopy(`runs/${name}`, jobs), line: "resume stored --yes" },
    ]),
  ),
  merge: { cwd: withCopy("studies/v1-shards"), line: "study --merge stored/1 stored/2" },
  finish: { cwd: withCopy("studies/v1-shards/1"), line: `${SWEEP} --out stored --threads 1` },
  paid: {
    cwd: withCopy("studies/v1-paid", study.jobs),
    line: `${SWEEP} --seeds 1,2 --backend ./service.mjs --shots 16 --out stored --yes`,
  },
};
let results: CliResult[];

beforeAll(async () => {
  results = await runCommands(
    Object.values(COMMANDS).map(({ cwd, line }) => ({ cwd, line: `${line} --json` })),
  );
});

function ended(name: string) {
  const { status, stdout, stderr } = results[Object.keys(COMMANDS).indexOf(name)];
  expect(status, stderr).toBe(0);
  return { cwd: COMMANDS[name].cwd, json: JSON.parse(stdout) };
}

describe.each(Object.entries(runs))("%s keeps its steps and pays only for the rest", (name, run) => {
  const taken = records(fixture(`runs/${name}`), "decisions.jsonl")
    .filter(({ value }) => value.kind === "step")
    .map(({ value: { value: step } }) => (run.call === "solve" ? step : asCompared(step)));

  function check(cwd: string, result: any) {
    expect(taken).not.toEqual([]);
    expect(result.steps.slice(0, taken.length)).toMatchObject(taken);
    expect(paidIn(cwd)).toEqual(run.paid);
    expect(result.cover).toEqual(run.cover);
  }

  test("under qiro resume", () => {
    const { cwd, json } = ended(name);
    check(cwd, json);
  });

  test("in the library", async () => {
    const cwd = withCopy(`runs/${name}`, run.jobs);
    const graph = parseGraph(readFileSync(join(cwd, "stored/inputs/1-graph.g6")));
    const journal = await openJournal(join(cwd, "stored"));
    const backend = samplingBackend(service(join(cwd, "service.json")), { journal, pollSeconds: 0.001 });
    const recall = vi.spyOn(backend.memory!, "recall");
    const result = await (run.call === "solve"
      ? solve(graph, { ...run.options, backend, trainer: exactBackend() })
      : compareSteps(graph, { ...run.options, backends: [backend], exact: exactBackend() })
    ).finally(() => journal.close());
    check(cwd, result);

    // A choice that is not looked up goes unnoticed above for as long as today's code would choose the same.
    const recalled = new Set(recall.mock.calls.map((call) => call.join(" ")));
    const choices = records(fixture(`runs/${name}`), "choices.jsonl");
    expect(choices.filter(({ key }) => !recalled.has(key))).toEqual([]);
  });
});

describe("a study of the first release", () => {
  const table = (...path: string[]) => parse(readFileSync(join(...path)), { bom: true, columns: true });
  const log = (shard: number) => `parts/${shard}-of-2/results.jsonl`;
  const keysOf = (lines: any[]) => lines.slice(1).map(({ graph, method }) => `${graph} ${method}`);

  test("merges its shards into the same table", () => {
    const { cwd } = ended("merge");
    expect(table(cwd, "qiro-study/results.csv")).toMatchObject(table(fixture("first-release/merged.csv")));
  });

  test("with one shard done, does the other's work and no more", () => {
    const { cwd } = ended("finish");
    const [done, left] = [1, 2].map((shard) => records(fixture(`studies/v1-shards/${shard}`), log(shard)));
    expect(records(cwd, "stored", log(1))).toEqual(done);
    expect(keysOf(records(cwd, "stored/parts/all/results.jsonl")).sort()).toEqual(keysOf(left).sort());
  });

  test("on a paid backend pays only for the rest", () => {
    const { cwd, json } = ended("paid");
    expect(paidIn(cwd)).toEqual(study.paid);
    expect(json.configurations).toMatchObject([{ total: 2, invalid: 0, refused: 0 }]);
  });
});
