import { sum } from "../../src/arrays.js";
import type { Assessment, AssessOptions } from "../../src/backend.js";
import { bindCircuit, type Circuit } from "../../src/circuit/circuit.js";
import { measuredProducts, type ZProduct } from "../../src/circuit/observable.js";
import type { DeviceOptions } from "../../src/compiler/devices/options.js";
import { checkLegal } from "../../src/compiler/legality.js";
import type { CompileOptions } from "../../src/compiler/options.js";
import { TooLargeError, withoutHint } from "../../src/errors.js";
import { amplifyNoise } from "../../src/noise/amplify.js";
import { checkpoint, type WorkOptions } from "../../src/work.js";
import { checkedReply } from "./checked-reply.js";
import { checkFractional, configureDevice } from "./configure-device.js";
import { type Ask, circuitKey } from "./fingerprint.js";
import {
  atNoiseScale,
  type Fitted,
  fitToDevice,
  fittedAs,
  placedCircuit,
  runsAsWritten,
  tooLarge,
} from "./fit-to-device.js";
import type { Load, Prepared } from "./plan-jobs.js";
import type { Device, LocalProvider, Provider } from "./provider.js";
import { deviceSchema } from "./schemas.js";
import { type Member, shareChips } from "./share-chips.js";

/** Some hundred wide circuits, or thousands of light cones. */
const CACHED_GATES = 500_000;
const CALIBRATION_LIFE_MS = 30 * 60_000;
/** Limits on work allow for about this many evaluations in a step, and a sampled step takes about 4,000 shots. */
const EVALUATIONS_PER_STEP = 200;
const SHOTS_PER_EVALUATION = 4000 / EVALUATIONS_PER_STEP;

interface Description {
  readonly device: Device;
  readonly at: number;
  readonly fitted: Map<string, Fitted>;
  /** Such as that the device is offline. They are kept, since the call that first asks for it may not be listening. */
  readonly warnings: readonly string[];
  /** The listeners that have had them. */
  readonly warned: WeakSet<object>;
}

/** Turns experiments into circuits that a device accepts: each circuit is compiled once and bound many times. */
export class Preparer {
  private described?: Description;

  constructor(
    private readonly provider: Provider | LocalProvider,
    readonly compileOptions: Pick<CompileOptions, "ancillas" | "effort">,
    readonly deviceOptions: DeviceOptions = {},
    /** That of the same target at another scale of noise. It compiles for both. */
    private readonly compiler?: Preparer,
  ) {
    checkFractional(provider, deviceOptions);
  }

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

  async assess(circuit: Circuit, options: AssessOptions): Promise<Assessment> {
    try {
      const fitted = await this.fit(circuit, options);
      const device = await this.device(options);
      const { twoQubitGates, successProbability, signalKept } = fitted.execution;
      const { minSignal = 0, maxTwoQubitGates = Infinity } = options;
      const isOfUse = (signalKept ?? 1) >= minSignal && twoQubitGates <= maxTwoQubitGates;
      if (options.byGroups && "marginals" in this.provider && !isOfUse)
        return { twoQubitGates, successProbability, signalKept };
      const groups = options.byGroups ? measuredProducts(circuit) : undefined;
      const byGroups = await this.accept(fitted.circuit, fitted, { groups }, options);
      const perShot = !byGroups && "execute" in this.provider && this.provider.workPerShot?.(fitted.circuit);
      const work = byGroups
        ? byGroups.work / EVALUATIONS_PER_STEP
        : perShot && SHOTS_PER_EVALUATION * perShot;
      return {
        twoQubitGates,
        successProbability,
        signalKept,
        ...(work && { work }),
        ...(runsAsWritten(device) && { amplifiesNoise: true }),
      };
    } catch (error) {
      if (error instanceof TooLargeError) return { refusal: withoutHint(error) };
      throw error;
    }
  }

  /** The experiments, side by side in as few loads as the device's good qubits allow. */
  async prepare(asks: readonly Ask[], options: WorkOptions): Promise<Load[]> {
    const members: Member[] = [];
    for (const ask of asks) {
      if (asks.length > 1)
        options.onProgress?.({ message: "Compiling", done: members.length, total: asks.length });
      const fitted = await this.fit(ask.circuit, options);
      for (const warning of fitted.warnings) options.onWarning?.(warning);
      members.push({ ask, fitted });
    }
    const loads: Prepared[][] = [];
    for (const chip of await shareChips(members, await this.device(options), options)) {
      loads.push([]);
      for (const member of chip) loads[loads.length - 1].push(await this.bind(member, options));
    }
    return loads;
  }

  private async bind({ ask, fitted: plain }: Member, options: WorkOptions): Promise<Prepared> {
    await checkpoint(options.signal);
    const device = await this.device(options);
    const fitted = bound(amplified(plain, ask, device), ask, device);
    const { circuit, seconds, warnings: _, ...summary } = fitted;
    if (typeof device.target === "object") checkLegal(circuit, device.target);
    const groups = (await this.accept(circuit, fitted, ask, options))?.groups;
    return { ask, circuit, seconds, groups, summary: { experiment: ask.key, seed: ask.seed, ...summary } };
  }

  /** Throws if the provider would refuse the circuit. If it will answer by groups, says which, in the circuit's bits. */
  private async accept(
    circuit: Circuit,
    { bits }: Fitted,
    { groups, wantsWholeShots }: Pick<Ask, "groups" | "wantsWholeShots">,
    options: WorkOptions,
  ): Promise<{ groups: readonly ZProduct[]; work: number } | undefined> {
    const { provider } = this;
    // Marginals are of distinct qubits, so each result bit must have its own.
    const isOneToOne = bits.every((bit, i) => bit === i);
    const plan =
      "execute" in provider && groups?.length && isOneToOne
        ? await provider.marginals?.plan(circuit, groups, { ...options, wantsWholeShots })
        : undefined;
    if (groups && plan && "work" in plan) return { groups, work: plan.work };
    const device = await this.device(options);
    const refusal = provider.refusal?.(circuit, device);
    if (!refusal) return undefined;
    throw tooLarge(
      device,
      plan && "refusal" in plan ? `${refusal.replace(/\.$/, "")}; and ${plan.refusal}` : refusal,
    );
  }

  private async description(options: WorkOptions): Promise<Description> {
    const { onWarning } = options;
    if (!this.described) {
      const fresh = await this.describe(options);
      this.described ??= fresh;
      if (onWarning) this.described.warned.add(onWarning);
    }
    const { warnings, warned } = this.described;
    if (onWarning && !warned.has(onWarning)) {
      warned.add(onWarning);
      for (const warning of warnings) onWarning(warning);
    }
    return this.described;
  }

  /** The caller hears of warnings at once, as they may explain a failure that follows. */
  private async describe(options: WorkOptions): Promise<Description> {
    const warnings: string[] = [];
    const onWarning = (warning: string): void => {
      warnings.push(warning);
      options.onWarning?.(warning);
    };
    const reply = await this.provider.describe({ ...options, onWarning });
    const offered = checkedReply(deviceSchema, reply, this.provider.name, "describe");
    const device = configureDevice(offered, this.provider, { ...this.deviceOptions, onWarning });
    return { device, at: Date.now(), fitted: new Map(), warnings, warned: new WeakSet() };
  }

  private async fit(circuit: Circuit, options: WorkOptions): Promise<Fitted> {
    const { device, fitted: cache } = await this.description(options);
    const key = `${circuitKey(circuit)} ${circuit.parameters.length}`;
    const { signal, onProgress } = options;
    const compiled = (): Promise<Fitted> =>
      this.compiler?.fit(circuit, options) ??
      fitToDevice(circuit, device, { ...this.compileOptions, signal, onProgress });
    const fitted = cache.get(key) ?? atNoiseScale(circuit, await compiled(), device);
    cache.delete(key);
    cache.set(key, fitted);
    let gates = sum(Array.from(cache.values(), (each) => each.gates));
    for (const [oldest, each] of cache) {
      if (gates <= CACHED_GATES || each === fitted) break;
      cache.delete(oldest);
      gates -= each.gates;
    }
    return fitted;
  }
}

function bound(fitted: Fitted, { circuit, values }: Ask, device: Device): Fitted {
  if (!fitted.circuit.fractional) return { ...fitted, circuit: bindCircuit(fitted.circuit, values) };
  // Bringing the angles into range adds and drops gates, so they are counted again.
  const { execution } = fitted;
  const counted = fittedAs(circuit, bindCircuit(placedCircuit(fitted), values), device, execution.signalKept);
  return { ...counted, execution: { ...execution, ...counted.execution } };
}

/** Amplifying comes after placing, so that both circuits of a pair meet the same qubits. */
function amplified(fitted: Fitted, { circuit, noiseFactor = 1 }: Ask, device: Device): Fitted {
  if (noiseFactor === 1 || !runsAsWritten(device)) return fitted;
  const folded = fittedAs(circuit, amplifyNoise(placedCircuit(fitted), device.target, noiseFactor), device);
  return { ...folded, execution: { ...folded.execution, noiseFactor } };
}
