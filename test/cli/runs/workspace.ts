import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { edgesOf } from "../../../src/graph/indexed-graph.js";
import { type CliOptions, type CliResult, qiro, scratchFolder, startQiro } from "../../support/cli.js";
import { ASYMMETRIC } from "../../support/graphs.js";
import { startIbmServer } from "../../support/servers/ibm.js";
import type { Fault, Stage, TestService } from "../../support/servers/service.js";

export const GRAPH = edgesOf(ASYMMETRIC)
  .map((edge) => `${edge.join(" ")}\n`)
  .join("");
export const COVER = ["0", "2", "4"];

const QUICK = ["--poll-interval", "0.005", "--lookup-wait", "0.05"];

/** A process that is soon killed would spend a third of its time on optimising code that it never runs again. */
const SHORT_LIVED = ["--no-opt", "--sparkplug", "--liftoff-only", "--single-threaded"];

/** A result, without what differs from one server or moment to the next. */
export const comparable = (stdout: string) =>
  JSON.parse(stdout, (key, value) => (["jobId", "seconds", "createdAt"].includes(key) ? undefined : value));

/** A folder with a graph in it, a test server, and the built command pointed at both. */
export class Workspace<Server extends TestService> {
  readonly cwd = scratchFolder();
  /** Everything that any process printed. */
  readonly printed: string[] = [];
  readonly solve: string[];

  constructor(readonly server: Server) {
    onTestFinished(server.close);
    writeFileSync(join(this.cwd, "graph.txt"), GRAPH);
    const circuit = ["-p", "1", "--shots", "200", "--ancillas", "0", "--optimum-seconds", "0"];
    this.solve = ["solve", "graph.txt", "--backend", server.backend, ...circuit, ...QUICK];
  }

  private confined(options: CliOptions = {}): CliOptions {
    return { cwd: this.cwd, ...options, env: { ...this.server.confinedEnv, ...options.env } };
  }

  start(args: string[], options?: CliOptions) {
    const started = startQiro(args, this.confined(options), SHORT_LIVED);
    onTestFinished(() => void started.child.kill("SIGKILL"));
    started.finished.then(({ stdout, stderr }) => this.printed.push(stdout, stderr));
    return started;
  }

  async run(args: string[], options?: CliOptions): Promise<CliResult> {
    const ending = new AbortController();
    onTestFinished(() => ending.abort());
    const result = await qiro(args, this.confined(options), ending.signal);
    this.printed.push(result.stdout, result.stderr);
    return result;
  }

  async succeed(args: string[], options?: CliOptions): Promise<CliResult> {
    const result = await this.run(args, options);
    expect(result.status, result.stderr).toBe(0);
    return result;
  }

  async json(args: string[], options?: CliOptions): Promise<any> {
    return JSON.parse((await this.succeed([...args, "--json"], options)).stdout);
  }

  /** Lets the process pay for this many jobs, and has it stop at the next. */
  async stopAfter(jobs: number, args: string[]): Promise<void> {
    const { stderr } = await this.run([...args, "--yes", "--max-jobs", String(jobs)]);
    expect(stderr).toContain("The budget is reached");
  }

  /** Kills the process while its first request of this stage waits, which then meets the fault. */
  async killAt(stage: Stage, fault: Fault, args: string[], options?: CliOptions): Promise<void> {
    const { child, finished } = this.start(args, options);
    const handled = new Promise<void>((resolve) => {
      this.server.intercept = async (request) => {
        if (request.stage !== stage) return undefined;
        this.server.intercept = undefined;
        child.kill("SIGKILL");
        await finished;
        setImmediate(resolve);
        return fault;
      };
    });
    const { stderr } = await finished;
    expect(child.signalCode, `never reached ${stage}: ${stderr}`).toBe("SIGKILL");
    await handled;
  }

  /** Starts a run whose first job stays queued, and returns once the process is waiting for it. */
  async startWaiting(args: string[]) {
    this.server.hold = true;
    const started = this.start(args);
    await expect.poll(() => this.server.seen("status").length, { timeout: 60_000 }).toBeGreaterThan(0);
    return started;
  }

  files(): Map<string, string> {
    const entries = readdirSync(this.cwd, { recursive: true, withFileTypes: true });
    const paths = entries
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name));
    return new Map(paths.map((path) => [path, readFileSync(path, "utf8")]));
  }
}

export const ibmWorkspace = async () => new Workspace(await startIbmServer());
