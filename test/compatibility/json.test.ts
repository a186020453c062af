import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import type { CliResult } from "../support/cli.js";
import { readJson, released, runCommands, workFolders } from "./release.js";
import { departures, type Shape } from "./shapes.js";

interface Case {
  json: Shape;
  /** The files that the command wrote: the shape of a JSON file, and the header of a CSV file. */
  files?: Record<string, Shape | string>;
}

/** By command line. They run in this order in one folder, and some read what an earlier one stored. */
const CASES = Object.entries<Case>(released("json.json"));
const cwd = workFolders()();
let results: CliResult[];

beforeAll(async () => {
  results = await runCommands(CASES.map(([line]) => ({ cwd, line: `${line} --json` })));
});

test.for(CASES)("qiro %s keeps its fields", ([line, { json, files = {} }]) => {
  const { status, stdout, stderr } = results[CASES.findIndex(([each]) => each === line)];
  expect(status, stderr).toBe(0);
  expect(departures(json, JSON.parse(stdout))).toEqual([]);
  for (const [name, was] of Object.entries(files)) {
    if (typeof was === "string") {
      const [columns] = parse(readFileSync(join(cwd, name)), { bom: true, to: 1 });
      const lost = was.split(",").filter((column) => !columns.includes(column));
      expect(lost, name).toEqual([]);
    } else {
      expect(departures(was, readJson(cwd, name)), name).toEqual([]);
    }
  }
});
