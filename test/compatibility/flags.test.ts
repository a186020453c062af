import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { environment } from "../support/cli.js";
import { ReusedProcess } from "../support/reused-process/parent.js";
import { beside, released, runCommands, workFolders } from "./release.js";

interface Flags {
  /** Each command, with the operands that it takes. */
  operands: Record<string, string[]>;
  /** By the commands that share them: each flag's spellings, and its values. A switch has none. */
  flags: Record<string, Record<string, string[]>>;
}

const { operands, flags }: Flags = released("flags.json");
const COMMANDS = Object.keys(operands);
const cwd = workFolders()();

/** Lines that must mean the same. The operands come last, where a switch that took a value would swallow one. */
function usesOf(command: string) {
  const use = (options: string[][], given: string) => ({
    lines: options.map((words) => [command, ...words, given].join(" ").trim()),
    operands: given.split(" ").filter(Boolean),
  });
  const withFlags = Object.entries(flags)
    .filter(([commands]) => commands.split(" ").includes(command))
    .flatMap(([, shared]) => Object.entries(shared))
    .flatMap(([spellings, values]) =>
      (values.length > 0 ? values.map((value) => [value]) : [[]]).map((value) =>
        spellings.split(" ").map((flag) => [flag, ...value]),
      ),
    );
  return [
    ...operands[command].map((given) => use([[]], given)),
    ...withFlags.map((options) => use(options, operands[command][0])),
  ];
}

const parsed: Record<string, { error?: string; operands?: string[] }> = {};

beforeAll(async () => {
  writeFileSync(
    join(cwd, "lines.json"),
    JSON.stringify(COMMANDS.flatMap(usesOf).flatMap(({ lines }) => lines)),
  );
  const parser = new ReusedProcess(["--import", beside("parse-only.js").href]);
  for (const command of COMMANDS) {
    const { stdout } = await parser.run({ args: [command], cwd, env: environment(cwd) });
    Object.assign(parsed, JSON.parse(stdout));
  }
  parser.child.kill();
});

test.each(COMMANDS)("%s takes every operand, flag and choice that it took", (command) => {
  for (const { lines, operands } of usesOf(command)) {
    for (const line of lines) {
      expect.soft(parsed[line].error ?? parsed[line].operands, line).toEqual(operands);
      expect.soft(parsed[line], line).toEqual(parsed[lines[0]]);
    }
  }
});

test("help and the version are asked for as before", async () => {
  const lines = ["-V", "--version", "-h", "--help", "help", "help solve", "solve -h", "solve --help"];
  for (const [i, result] of (await runCommands(lines.map((line) => ({ cwd, line })))).entries()) {
    const printed = /-V|--version/.test(lines[i]) ? /^\d+\.\d+\.\d+/ : /^Usage: qiro/;
    expect.soft(result, lines[i]).toMatchObject({ status: 0, stdout: expect.stringMatching(printed) });
  }
});
