import { type ChildProcess, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { PROJECT_ROOT } from "../../bench/python.js";
import { type CliResult, runInReusedProcess } from "./reused-process/parent.js";

export type { CliResult };

export interface CliOptions {
  cwd?: string;
  env?: Record<string, string>;
  input?: string | Uint8Array;
}

export const fixture = (path: string) => join(PROJECT_ROOT, "fixtures", path);

/** A folder that is removed when the calling test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "qiro-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Otherwise empty, so that no real credential or proxy can reach the command. */
export const environment = (home: string, env?: CliOptions["env"]) => ({
  HOME: home,
  USERPROFILE: home,
  AWS_EC2_METADATA_DISABLED: "true",
  ...env,
});

/** Starts the built command in a process of its own: for signals, kills, and variables that Node reads at its start. */
export function startQiro(
  args: string[],
  { cwd = scratchFolder(), env, input }: CliOptions = {},
  nodeFlags: string[] = [],
) {
  const child: ChildProcess = spawn(
    process.execPath,
    [...nodeFlags, join(PROJECT_ROOT, "dist/cli/main.js"), ...args],
    {
      cwd,
      env: environment(cwd, env),
    },
  );
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream]!.setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  child.stdin!.on("error", () => {}).end(input);
  const finished = new Promise<CliResult>((resolve) =>
    child.on("close", (status) => resolve({ status, ...output })),
  );
  return { child, output, finished };
}

/** Runs the built command to its end, in a process that has run others. The signal kills it. */
export function qiro(
  args: string[],
  { cwd = scratchFolder(), env, input }: CliOptions = {},
  signal?: AbortSignal,
) {
  return runInReusedProcess({ args, cwd, env: environment(cwd, env), input }, signal);
}

/** Runs with `--json`, expects success, and parses the one document on standard output. */
export async function qiroJson(args: string[], options?: CliOptions): Promise<any> {
  const { status, stdout, stderr } = await qiro([...args, "--json"], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
