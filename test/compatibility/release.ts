import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { type CliResult, fixture, qiro } from "../support/cli.js";

export const readJson = (...path: string[]) => JSON.parse(readFileSync(join(...path), "utf8"));

/** What the first release did. */
export const released = (name: string) => readJson(fixture("first-release"), name);

export const beside = (name: string) => new URL(name, import.meta.url);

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

/** Runs command lines in turn. */
export async function runCommands(commands: { cwd: string; line: string }[]): Promise<CliResult[]> {
  const results = [];
  for (const { cwd, line } of commands) results.push(await qiro(line.split(" "), { cwd }));
  return results;
}
