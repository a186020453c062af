import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { writeOutput } from "../../cli/files.js";
import { StatusLine } from "../../cli/status-line.js";
import { table } from "../../report/text/table.js";
import { jsonText } from "../../src/text/printable.js";
import { fixture, qiro, scratchFolder, startQiro } from "../support/cli.js";

const GRAPH = fixture("graphs/asymmetric.txt");

test.each([
  [["solve", "missing.txt"], /missing.txt: Cannot read it: there is no such file/],
  [["solve", "."], /it is a folder/],
  [["solve", GRAPH, "--depth", "1.5"], /Expected a whole number from 1/],
  [["solve", GRAPH, "--gammas", "0.1,", "--betas", "1"], /Expected a number/],
  [["solve", GRAPH, "--mixer", "y"], /one of: x, bitflip, warm-start; or a module's path/],
  [["slove", GRAPH], /Did you mean solve/],
])("%j is bad input: status 2, a cause, and no stack", async (args, cause) => {
  const { status, stdout, stderr } = await qiro([...args, "--json"]);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("--debug adds the stack", async () => {
  expect((await qiro(["solve", "missing.txt", "--debug"])).stderr).toMatch(/^\s+at /m);
});

test("every command has examples in its help", async () => {
  const names = [...(await qiro(["--help"])).stdout.matchAll(/^ {2}([a-z]+) {2,}/gm)].map(([, name]) => name);
  expect(names).toHaveLength(13);
  for (const name of names) {
    expect((await qiro([name, "--help"])).stdout).toMatch(new RegExp(`Examples:[^]*qiro ${name}`));
  }
});

test("long work shows progress, and Ctrl-C ends it cleanly", async () => {
  const input = Array.from({ length: 22 }, (_, v) => `${v} ${v + 1}\n${v} ${(v * v) % 23}`).join("\n");
  const { child, output, finished } = startQiro(["correlations", "-", "--mixer", "x", "-p", "60"], { input });
  await vi.waitUntil(() => output.stderr !== "", { timeout: 60_000 });
  child.kill("SIGINT");
  expect(await finished).toMatchObject({
    status: 130,
    stdout: "",
    stderr: expect.stringMatching(/.\nInterrupted.\n$/),
  });
});

test("the time left counts only work done since the start", () => {
  vi.useFakeTimers();
  const written: string[] = [];
  const status = new StatusLine({ write: (text: string) => written.push(text) } as any);
  status.show({ message: "Solving", done: 50, total: 100 });
  vi.advanceTimersByTime(20_000);
  status.show({ message: "Solving", done: 60, total: 100 });
  vi.useRealTimers();
  expect(written).toEqual(["Solving (60/100, about 80 s left)\n"]);
});

test("tables align wide characters, and JSON escapes terminal controls without changing the value", () => {
  expect(
    table(
      ["name", "n"],
      [
        ["東京", 5],
        ["a\nb", 10],
      ],
    ),
  ).toBe("name       n\n東京       5\na\\u000ab  10");
  const label = "\u009b2J\u202e";
  expect(jsonText(label)).toBe('"\\u009b2J\\u202e"');
  expect(JSON.parse(jsonText(label))).toBe(label);
});

test("an output file gets its folder, and a bad path is explained", async () => {
  const file = join(scratchFolder(), "new", "out.txt");
  await writeOutput(file, "text");
  expect(readFileSync(file, "utf8")).toBe("text");
  await expect(writeOutput(join(file, "below"), "text")).rejects.toThrow(/not a folder/);
});

test.each([
  ["export", "a b\n"],
  ["compile", "qubit q; h q;"],
])("%s does not write over its input", async (command, content) => {
  const file = join(scratchFolder(), "input");
  await writeOutput(file, content);
  const { status, stderr } = await qiro([command, file, "-o", file]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("would overwrite the input")]);
  expect(readFileSync(file, "utf8")).toBe(content);
});
