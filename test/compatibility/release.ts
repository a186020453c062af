import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";
import { type CliResult, fixture } from "../support/cli.js";

export const readJson = (...path: string[]) => JSON.parse(readFileSync(join(...path), "utf8"));

/** What the first release did. */
export const released = (name: string) => readJson(fixture("first-release"), name);

const beside = (name: string) => new URL(name, import.meta.url);

/** Gives a maker of folders that hold the inputs and `service.mjs`, and last until the test file ends. */
export function workFolders() {
  const root = mkdtempSync(join(tmpdir(), "qiro-test-"));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return (jobs: object = {}) => {
    const cwd = mkdtempSync(join(root, "work-"));
    const file = join(cwd, "service.json");
    cpSync(fixture("first-release/inputs"), cwd, { recursive: true });
    writeFileSync(file, JSON.stringify(jobs));
    writeFileSync(
      join(cwd, "service.mjs"),
      `import { service } from "${beside("service.js")}";\nexport default service(${JSON.stringify(file)});\n`,
    );
    return cwd;
  };
}

/** Runs command lines in turn, in one process with an empty environment. */
export function runCommands(commands: { cwd: string; line: string }[], preload?: string): CliResult[] {
  const imports = preload ? ["--import", beside(preload).href] : [];
  const home = commands[0].cwd;
  const stdout = execFileSync(process.execPath, [...imports, fileURLToPath(beside("one-process.js"))], {
    input: JSON.stringify(commands.map(({ cwd, line }) => ({ cwd, args: line.split(" ") }))),
    env: { HOME: home, USERPROFILE: home, AWS_EC2_METADATA_DISABLED: "true" },
    encoding: "utf8",
    maxBuffer: Infinity,
    timeout: 100_000,
  });
  return JSON.parse(stdout);
}
