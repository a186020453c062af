import { type ChildProcess, fork } from "node:child_process";
import { randomUUID } from "node:crypto";

interface Command {
  args: string[];
  cwd: string;
  env: Record<string, string>;
  input?: string | Uint8Array;
}

export interface CliResult {
  status: number | null;
  stdout: string;
  stderr: string;
}

const STREAMS = ["stdout", "stderr"] as const;

/** Runs one command after another. Most of what a short command costs is loading the code and warming it up. */
export class ReusedProcess {
  readonly child: ChildProcess;

  constructor(nodeFlags: string[] = []) {
    this.child = fork(new URL("child.js", import.meta.url), {
      env: {},
      execArgv: nodeFlags,
      serialization: "advanced",
      stdio: ["ignore", "pipe", "pipe", "ipc"],
    });
  }

  run(command: Command): Promise<CliResult> {
    const { child } = this;
    // Both streams close with this mark and the status.
    const end = randomUUID();
    const output = { stdout: "", stderr: "" };
    const hasEnded = (text: string) => text.endsWith("\n") && text.slice(-2 * end.length).includes(end);
    return new Promise((resolve) => {
      const finish = (result: CliResult) => {
        for (const stream of STREAMS) child[stream]!.removeAllListeners("data");
        child.off("close", onClose);
        resolve(result);
      };
      const onClose = (status: number | null) => finish({ status, ...output });
      for (const stream of STREAMS) {
        child[stream]!.setEncoding("utf8").on("data", (text) => {
          output[stream] += text;
          if (!hasEnded(output.stdout) || !hasEnded(output.stderr)) return;
          const [stdout, status] = output.stdout.split(end);
          finish({ status: Number(status), stdout, stderr: output.stderr.split(end)[0] });
        });
      }
      child.on("close", onClose).send({ ...command, end });
    });
  }
}

let idle: ReusedProcess | undefined;

/** Runs the built command in the process that ran the last one, if that is free. The signal kills it. */
export async function runInReusedProcess(command: Command, signal?: AbortSignal): Promise<CliResult> {
  const runner = idle?.child.connected ? idle : new ReusedProcess();
  idle = undefined;
  const kill = () => runner.child.kill("SIGKILL");
  signal?.addEventListener("abort", kill);
  const result = await runner.run(command);
  signal?.removeEventListener("abort", kill);
  if (idle) kill();
  else idle = runner;
  return result;
}
