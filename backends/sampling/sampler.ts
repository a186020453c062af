import { groupBy } from "../../src/arrays.js";
import {
  type Assessment,
  type AssessOptions,
  type Backend,
  DEFAULT_SHOTS,
  type Experiment,
  type Memory,
  type Outcome,
} from "../../src/backend.js";
import { type Circuit, checkParameterValues } from "../../src/circuit/circuit.js";
import { deviceOptionsOf } from "../../src/compiler/devices/options.js";
import { InputError } from "../../src/errors.js";
import { nameAtScale } from "../../src/noise/scale.js";
import { withOverrides } from "../../src/overrides.js";
import { checkpoint, type WorkOptions } from "../../src/work.js";
import { Account } from "./account.js";
import { Courier } from "./courier.js";
import { executeLocally } from "./execute-locally.js";
import { type Ask, circuitKey, fingerprint, keyExperiments } from "./fingerprint.js";
import type { Job } from "./journal/job.js";
import { Journal } from "./journal/journal.js";
import { Meter } from "./meter.js";
import { liveParts, missingShots, storedOutcome, warnOfDoubts } from "./outcomes.js";
import { type Need, type PlannedJob, planBatches, requestFor, summariesOf } from "./plan-jobs.js";
import { Preparer } from "./preparer.js";
import type { LocalProvider, Provider } from "./provider.js";
import { checkFailures, checkReplay } from "./replay.js";
import { scopeIn } from "./scope.js";
import type { SamplingOptions } from "./settings.js";
import { checkBudget, spendingOfBatch, spendingOfJob, totalSpending } from "./spending.js";

/** Folding multiplies the gates by this factor, so a mistyped one is refused before its circuit is built. */
const MAX_NOISE_FACTOR = 99;

export interface Preview {
  readonly plans: readonly PlannedJob[];
  /** One for each experiment. */
  readonly stored: readonly (Outcome | undefined)[];
  readonly executions: readonly Outcome["execution"][];
}

interface SamplerSettings extends SamplingOptions {
  readonly journal?: Journal;
  /** Other backends of this name may use the journal. A command's folder has only its own. */
  readonly sharesJournal?: boolean;
  /** Given at each call. */
  readonly warnings?: readonly string[];
}

/** Runs experiments on a provider, and sends only what its journal does not hold. */
export class Sampler implements Backend {
  readonly preparer: Preparer;
  readonly remote: boolean;
  readonly memory?: Memory;
  readonly account: Account;
  /** For a remote backend. */
  readonly meter?: Meter;
  readonly withNoiseScale?: (factor: number) => Sampler;
  private knownScope?: Promise<string | undefined>;

  constructor(
    readonly name: string,
    readonly provider: Provider | LocalProvider,
    private readonly settings: SamplerSettings,
    /** The same backend at another scale of noise, whose compiled circuits and budget this one shares. */
    base?: Sampler,
  ) {
    const { ancillas, effort } = settings;
    this.preparer = new Preparer(provider, { ancillas, effort }, deviceOptionsOf(settings), base?.preparer);
    this.remote = "submit" in provider;
    this.memory =
      settings.journal &&
      withOverrides<Memory>(settings.journal.memory, { scope: (options) => this.scope(options) });
    this.account = base?.account ?? new Account(name, provider, settings.journal);
    if ("submit" in provider) this.meter = new Meter(provider, this.account, settings);
    else if (provider.withNoiseScale)
      this.withNoiseScale = this.scaler(provider.withNoiseScale.bind(provider));
  }

  /** Journalled, so that a continued run picks the same circuits after the calibration has drifted. */
  async assess(circuit: Circuit, options: AssessOptions = {}): Promise<Assessment> {
    const log = this.settings.journal?.assessments;
    const method =
      options.byGroups && "marginals" in this.provider
        ? ["by groups", options.minSignal, options.maxTwoQubitGates]
        : [];
    const key = fingerprint([await this.identity(options), circuitKey(circuit), ...method]);
    const assessment = log?.get(key) ?? (await this.assessAnew(circuit, options));
    log?.hold(key, assessment);
    return assessment;
  }

  async run(experiments: readonly Experiment[], options: WorkOptions = {}): Promise<Outcome[]> {
    for (const warning of this.settings.warnings ?? []) options.onWarning?.(warning);
    const journal = this.settings.journal ?? new Journal();
    const asks = await this.keyed(experiments, options);
    for (const { key } of asks) journal.asked.add(key);
    for (;;) {
      await this.account.journal.inTurn(() => this.dispatch(journal, asks, options));
      const outcomes = asks.map((ask) => storedOutcome(journal, ask));
      if (outcomes.every((outcome) => outcome !== undefined)) {
        if (this.remote) this.preparer.dropOldCalibration();
        for (const [i, outcome] of outcomes.entries()) warnOfDoubts(asks[i], outcome, options);
        return outcomes;
      }
      for (const job of jobsOf(journal, asks, "submitted")) {
        await this.courier.collect(job, options);
        await this.meter?.readUsage([job], options);
      }
    }
  }

  /** What `run` would send, and the outcomes that it already has. Sends nothing. */
  async preview(experiments: readonly Experiment[], options: WorkOptions): Promise<Preview> {
    const { journal } = this.account;
    const asks = await this.keyed(experiments, options);
    const plans = await this.plan(journal, asks, options);
    const circuits = [
      ...plans.flatMap(summariesOf),
      ...jobsOf(journal, asks).flatMap(({ record }) => record.circuits),
    ];
    return {
      plans,
      stored: asks.map((ask) => storedOutcome(journal, ask)),
      executions: asks.map(({ key }) => circuits.find(({ experiment }) => experiment === key)?.execution),
    };
  }

  /** Each scale has a name of its own, by which a journal keeps its results apart. */
  private scaler(scaled: (factor: number) => LocalProvider): (factor: number) => Sampler {
    const made = new Map<number, Sampler>([[1, this]]);
    return (factor) => {
      const sampler =
        made.get(factor) ?? new Sampler(nameAtScale(this.name, factor), scaled(factor), this.settings, this);
      made.set(factor, sampler);
      return sampler;
    };
  }

  /** A command assesses its circuits on all its backends first, so a cap is refused here before any is paid. */
  private async assessAnew(circuit: Circuit, options: AssessOptions): Promise<Assessment> {
    this.meter?.checkDevice(await this.preparer.device(options));
    return this.preparer.assess(circuit, options);
  }

  private get courier(): Courier {
    return new Courier(this.provider as Provider, this.settings);
  }

  private async scope(options: WorkOptions): Promise<string | undefined> {
    const { journal, sharesJournal } = this.settings;
    if (!journal || !sharesJournal) return undefined;
    this.knownScope ??= scopeIn(journal, this.provider, this.preparer, options).catch((error: unknown) => {
      this.knownScope = undefined;
      throw error;
    });
    return this.knownScope;
  }

  /** What the journal knows this backend's experiments by. */
  private async identity(options: WorkOptions): Promise<string> {
    const scope = await this.scope(options);
    return scope === undefined ? this.name : `${this.name}\n${scope}`;
  }

  private async keyed(experiments: readonly Experiment[], options: WorkOptions): Promise<Ask[]> {
    const complete = experiments.map(({ shots = DEFAULT_SHOTS, ...experiment }) => {
      checkParameterValues(experiment.circuit, experiment.values);
      checkNoiseFactor(experiment);
      if (Number.isSafeInteger(shots) && shots > 0) return { ...experiment, shots };
      throw new InputError(`The number of shots is ${shots}.`, { hint: "Give a whole number, 1 or more." });
    });
    const asks = keyExperiments(await this.identity(options), complete, "marginals" in this.provider);
    return this.settings.journal?.asFirstAsked(asks) ?? asks;
  }

  private async plan(journal: Journal, asks: readonly Ask[], options: WorkOptions): Promise<PlannedJob[]> {
    // Only experiments that lack the same shots, and whose noise is amplified alike, can share a chip.
    const lacking = asks.filter((ask) => missingShots(journal, ask) > 0);
    const alike = groupBy(lacking, (ask) =>
      ask.sharesChip && !ask.circuit.physical
        ? `${missingShots(journal, ask)} ${liveParts(journal, ask).length} ${ask.noiseFactor}`
        : ask,
    );
    const needs: Need[] = [];
    for (const sharing of alike.values()) {
      const [shots, earlierPieces] = [
        missingShots(journal, sharing[0]),
        liveParts(journal, sharing[0]).length,
      ];
      const loads = await this.preparer.prepare(sharing, options);
      // A simulator is spared the width: what shares no qubit is independent.
      for (const load of this.remote ? loads : loads.flat().map((prepared) => [prepared]))
        needs.push({ load, shots, earlierPieces });
    }
    if (needs.length === 0) return [];
    const device = await this.preparer.device(options);
    const { name: backend, remote } = this;
    const scope = await this.scope(options);
    return planBatches(needs, device).map((batch) => ({ ...batch, backend, scope, remote, device }));
  }

  /** Sees to it that every shot asked for is in a job that the provider has. */
  private async dispatch(journal: Journal, asks: readonly Ask[], options: WorkOptions): Promise<void> {
    for (const job of jobsOf(journal, asks, "sending", "unsent")) await this.courier.lookUp(job, options);
    const unsent = jobsOf(journal, asks, "unsent");
    await checkFailures(journal, asks, this.settings);
    if (unsent.length === 0 && asks.every((ask) => missingShots(journal, ask) <= 0)) return;
    if (this.remote)
      await checkReplay(journal, { backend: this.name, scope: await this.scope(options) }, this.settings);
    const plans = await this.authorise(unsent, await this.plan(journal, asks, options), options);
    for (const [i, job] of unsent.entries()) await this.send(job, unsent.slice(i + 1), plans, options);
    for (const [i, plan] of plans.entries()) {
      await checkpoint(options.signal);
      const results =
        "submit" in this.provider ? undefined : await executeLocally(this.provider, plan, options);
      const job = this.account.enter(await journal.add(plan, results), journal);
      if (this.remote) await this.send(job, [], plans.slice(i + 1), options);
    }
  }

  /** A step is approved whole or not at all, since half of its results would be of no use. */
  private async authorise(
    unsent: readonly Job[],
    plans: readonly PlannedJob[],
    options: WorkOptions,
  ): Promise<readonly PlannedJob[]> {
    const next = totalSpending([
      ...unsent.map(({ record }) => spendingOfJob(record)),
      ...plans.map(spendingOfBatch),
    ]);
    checkBudget(this.settings, this.account.spent(), next);
    const device = plans[0]?.device ?? (await unsent[0].device());
    const requests = this.remote ? plans.map(requestFor) : [];
    const terms = await this.meter?.approve(device, unsent, requests, options);
    if (device.paid && this.settings.confirm && !(await this.settings.confirm(next, device))) {
      throw new InputError(`The job for ${device.name} was not confirmed, so it was not sent.`);
    }
    await this.meter?.warnOfAllowance(requests, options);
    return plans.map((plan, i) => ({ ...plan, ...terms?.[i] }));
  }

  /** A lost submission counts against the caps, so it is repeated only if the rest of its step still fits too. */
  private async send(
    job: Job,
    laterUnsent: readonly Job[],
    laterPlans: readonly PlannedJob[],
    options: WorkOptions,
  ): Promise<void> {
    await this.courier.send(job, options, async () => {
      await this.meter?.approve(
        await job.device(),
        [job, ...laterUnsent],
        laterPlans.map(requestFor),
        options,
      );
    });
    const { id, device } = job.record;
    if (id !== undefined) this.settings.onSubmitted?.({ id, device });
  }
}

function checkNoiseFactor({ noiseFactor = 1 }: Experiment): void {
  if (noiseFactor % 2 === 1 && noiseFactor <= MAX_NOISE_FACTOR) return;
  throw new InputError(`The noise factor is ${noiseFactor}.`, {
    hint: `Give an odd number from 1 to ${MAX_NOISE_FACTOR}.`,
  });
}

function jobsOf(journal: Journal, asks: readonly Ask[], ...states: Job["record"]["state"][]): Job[] {
  const jobs = new Set(asks.flatMap(({ key }) => journal.partsOf(key).map(({ job }) => job)));
  return [...jobs].filter(({ record }) => states.length === 0 || states.includes(record.state));
}
