import type { Assessment } from "../../src/backend.js";
import { bindCircuit, type Circuit } from "../../src/circuit/circuit.js";
import { checkLegal } from "../../src/compiler/legality.js";
import type { CompileOptions } from "../../src/compiler/options.js";
import { TooLargeError } from "../../src/errors.js";
import type { WorkOptions } from "../../src/work.js";
import { checkedReply } from "./checked-reply.js";
import { type Ask, circuitKey } from "./fingerprint.js";
import { type Fitted, fitToDevice, tooLarge } from "./fit-to-device.js";
import type { Prepared } from "./plan-jobs.js";
import type { Device, LocalProvider, Provider } from "./provider.js";
import { deviceSchema } from "./schemas.js";

const CACHED_CIRCUITS = 128;
const CALIBRATION_LIFE_MS = 30 * 60_000;
/** Limits on work allow for about 200 evaluations in a step, and a sampled step takes about 4,000 shots. */
const SHOTS_PER_EVALUATION = 20;

/** Turns experiments into circuits that a device accepts: each circuit is compiled once and bound many times. */
export class Preparer {
  private described?: { device: Device; at: number; fitted: Map<string, Fitted> };

  constructor(
    private readonly provider: Provider | LocalProvider,
    readonly compileOptions: Pick<CompileOptions, "ancillas" | "effort">,
  ) {}

  /** The device, if it has been described. */
  get knownDevice(): Device | undefined {
    return this.described?.device;
  }

  async device(options: WorkOptions): Promise<Device> {
    return (await this.description(options)).device;
  }

  /** After a long wait in a queue, the next circuits should be compiled for the device as it is now. */
  dropOldCalibration(): void {
    if (this.described && Date.now() - this.described.at > CALIBRATION_LIFE_MS) this.described = undefined;
  }

  async assess(circuit: Circuit, options: WorkOptions): Promise<Assessment> {
    try {
      const { circuit: compiled, execution } = await this.fit(circuit, options);
      const { twoQubitGates, successProbability } = execution;
      const perShot = "execute" in this.provider ? this.provider.workPerShot?.(compiled) : undefined;
      return { twoQubitGates, successProbability, ...(perShot && { work: SHOTS_PER_EVALUATION * perShot }) };
    } catch (error) {
      if (error instanceof TooLargeError) return { refusal: error.message.replace(` ${error.hint}`, "") };
      throw error;
    }
  }

  async prepare(ask: Ask, options: WorkOptions): Promise<Prepared> {
    const { circuit: symbolic, seconds, warnings, ...summary } = await this.fit(ask.circuit, options);
    for (const warning of warnings) options.onWarning?.(warning);
    const device = await this.device(options);
    const circuit = bindCircuit(symbolic, ask.values);
    if (typeof device.target === "object") checkLegal(circuit, device.target);
    if (symbolic.parameters.length > 0) this.checkAccepted(circuit, device);
    return { ask, circuit, seconds, summary: { experiment: ask.key, seed: ask.seed, ...summary } };
  }

  private async description(options: WorkOptions): Promise<NonNullable<Preparer["described"]>> {
    if (!this.described) {
      const reply = await this.provider.describe(options);
      const device = checkedReply(deviceSchema, reply, this.provider.name, "describe");
      this.described ??= { device, at: Date.now(), fitted: new Map() };
    }
    return this.described;
  }

  private async fit(circuit: Circuit, options: WorkOptions): Promise<Fitted> {
    const { device, fitted: cache } = await this.description(options);
    const key = `${circuitKey(circuit)} ${circuit.parameters.length}`;
    const { signal, onProgress } = options;
    const fitted =
      cache.get(key) ?? (await fitToDevice(circuit, device, { ...this.compileOptions, signal, onProgress }));
    if (!cache.delete(key)) this.checkAccepted(fitted.circuit, device);
    cache.set(key, fitted);
    if (cache.size > CACHED_CIRCUITS) cache.delete(cache.keys().next().value as string);
    return fitted;
  }

  private checkAccepted(circuit: Circuit, device: Device): void {
    const refusal = this.provider.refusal?.(circuit, device);
    if (refusal) throw tooLarge(device, refusal);
  }
}
