import type { Device, JobRequest, JobStatus, Provider } from "../../backends/sampling/provider.js";
import { range } from "../../src/arrays.js";
import { type Circuit, operation } from "../../src/circuit/circuit.js";
import { builtInTarget } from "../../src/compiler/devices/built-in.js";
import { distributionOf } from "./circuits.js";

/** A provider whose service lives in memory and outlasts any backend made from it. */
export class MemoryService implements Provider {
  readonly name = "memory";
  readonly jobs: { request: JobRequest; status: JobStatus }[] = [];
  device: Device;
  describeCalls = 0;
  /** The status that new jobs get. */
  outcome: JobStatus = { state: "completed" };

  constructor(device: Partial<Device> = {}) {
    const target = builtInTarget("line-10")!;
    this.device = { name: "memory:chip", target, simulated: false, paid: true, ...device };
  }

  async describe() {
    this.describeCalls++;
    return this.device;
  }

  async submit(request: JobRequest) {
    return `job-${this.jobs.push({ request, status: this.outcome })}`;
  }

  async find({ token }: JobRequest) {
    const index = this.jobs.findIndex(({ request }) => request.token === token);
    return index < 0 ? undefined : `job-${index + 1}`;
  }

  async status(id: string) {
    return this.job(id).status;
  }

  async fetch(id: string) {
    const { circuits } = this.job(id).request;
    return JSON.stringify(circuits.map((circuit) => ({ frequencies: distributionOf(circuit) })));
  }

  decode(reply: string) {
    return JSON.parse(reply);
  }

  private job(id: string) {
    return this.jobs[Number(id.slice("job-".length)) - 1];
  }
}

export const QUICK = { pollSeconds: 0.001, lookupSeconds: 0.01 };

/** An experiment that flips these qubits of three. */
export function flips(qubits: number[], shots = 10, seed = 1) {
  const operations = qubits.map((qubit) => operation("x", [qubit]));
  const circuit: Circuit = { qubitCount: 3, parameters: [], operations, measurements: range(3) };
  return { circuit, values: [], observables: [], shots, seed };
}
