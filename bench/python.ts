import { execFileSync, spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export const PROJECT_ROOT = dirname(createRequire(import.meta.url).resolve("qiro/package.json"));

/** The interpreter that has the peers: `QIRO_PYTHON`, or a `.venv` that is made when the pins change. */
export function peerPython(): string {
  if (process.env.QIRO_PYTHON) return process.env.QIRO_PYTHON;
  const environment = join(PROJECT_ROOT, ".venv");
  const python = join(environment, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const requirements = join(PROJECT_ROOT, "test/interop/requirements.txt");
  const installed = join(environment, "installed-requirements.txt");
  const wanted = readFileSync(requirements, "utf8");
  if (!existsSync(installed) || readFileSync(installed, "utf8") !== wanted) {
    console.error("Installing the Python peers into .venv");
    execFileSync("python3", ["-m", "venv", environment], { stdio: "inherit" });
    // Most of the peers' files are never imported, so Python is left to compile those that are.
    const flags = ["--quiet", "--no-compile", "-r", requirements];
    execFileSync(python, ["-m", "pip", "install", ...flags], { stdio: "inherit" });
    writeFileSync(installed, wanted);
  }
  return python;
}

/** Runs a script (path from the project root) that reads JSON on standard input and prints JSON. */
export function runPython<Reply>(
  script: string,
  request: unknown,
  env: Readonly<Record<string, string | undefined>> = {},
): Promise<Reply> {
  // The peers are installed uncompiled, so what Python compiles must be kept.
  const child = spawn(peerPython(), [join(PROJECT_ROOT, script)], {
    env: { ...process.env, PYTHONDONTWRITEBYTECODE: "", ...env },
  });
  const output: Buffer[] = [];
  const errors: Buffer[] = [];
  child.stdout.on("data", (chunk: Buffer) => output.push(chunk));
  child.stderr.on("data", (chunk: Buffer) => errors.push(chunk));
  // A script that dies early closes the pipe; its exit status and traceback say more than EPIPE.
  child.stdin.on("error", () => {});
  child.stdin.end(JSON.stringify(request));
  return new Promise<string>((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (status) => {
      if (status === 0) resolve(Buffer.concat(output).toString());
      else reject(new Error(`${script} exited with status ${status}:\n${Buffer.concat(errors)}`));
    });
  }).then((text) => JSON.parse(text) as Reply);
}
