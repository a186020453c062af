import { type ChildProcess, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { PROJECT_ROOT } from "../../bench/python.js";

export interface CliOptions {
  cwd?: string;
  env?: Record<string, string>;
  input?: string | Uint8Array;
}

export interface CliResult {
  status: number | null;
  stdout: string;
  stderr: string;
}

export const fixture = (path: string) => join(PROJECT_ROOT, "fixtures", path);

/** A folder that is removed when the calling test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "qiro-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts the built command with an empty environment, so that no real credential or proxy can reach it. */
export function startQiro(args: string[], { cwd = scratchFolder(), env, input }: CliOptions = {}) {
  const child: ChildProcess = spawn(process.execPath, [join(PROJECT_ROOT, "dist/cli/main.js"), ...args], {
    cwd,
    env: { HOME: cwd, USERPROFILE: cwd, AWS_EC2_METADATA_DISABLED: "true", ...env },
  });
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

export const qiro = (args: string[], options?: CliOptions) => startQiro(args, options).finished;

/** Runs with `--json`, expects success, and parses the one document on standard output. */
export async function qiroJson(args: string[], options?: CliOptions): Promise<any> {
  const { status, stdout, stderr } = await qiro([...args, "--json"], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
