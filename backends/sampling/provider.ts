import type { Marginal } from "../../src/backend.js";
import type { Circuit } from "../../src/circuit/circuit.js";
import type { Counts, ZProduct } from "../../src/circuit/observable.js";
import type { Target } from "../../src/compiler/target.js";
import { QiroError } from "../../src/errors.js";
import type { WorkOptions } from "../../src/work.js";

/** A limit that is absent does not apply. Work is split into as many jobs as these require. */
export interface DeviceLimits {
  /** Qubits in use, ancillas included. A `Target` implies its own. */
  readonly qubits?: number;
  readonly minShots?: number;
  /** For one circuit. More are taken by repeating the circuit. */
  readonly maxShots?: number;
  readonly gatesPerCircuit?: number;
  /** 1 for a service without batches. */
  readonly circuitsPerJob?: number;
  /** Circuits times shots. */
  readonly shotsPerJob?: number;
  readonly gatesPerJob?: number;
}

/** Plain data that survives JSON. A run folder keeps it, so it must hold no credential. */
export interface Device {
  /** What `--backend` takes to reach this very device: `ibm:ibm_fez`, never `ibm:least-busy`. */
  readonly name: string;
  /**
   * What circuits are compiled for. `cx` is any pair of qubits, with `cx` and the one-qubit gates of
   * stdgates.inc; `logical` is the circuit as it came. With both, the qubits are numbered from 0 without gaps.
   */
  readonly target: Target | "cx" | "logical";
  /** A simulator's errors are the target's times this. Circuits are compiled for the target all the same. */
  readonly noiseScale?: number;
  /** False only for a real QPU. */
  readonly simulated: boolean;
  /** Whether a job may cost money or use up an allowance. */
  readonly paid: boolean;
  readonly limits?: DeviceLimits;
  /** The service compiles what it gets once more, so it may move qubits and cancel gates that amplify noise. */
  readonly recompiles?: boolean;
  /** For estimates of QPU time. The circuit's own duration, where the target gives it, is added to each shot. */
  readonly overhead?: { readonly secondsPerJob: number; readonly secondsPerShot: number };
}

export interface JobRequest {
  /** Marks this submission, for `find`: at most 40 characters from `a-z`, `0-9` and `-`. */
  readonly token: string;
  /** When it was first about to be sent, by this machine's clock, in ISO 8601. */
  readonly createdAt: string;
  readonly device: Device;
  /** Bound and legal on the device. Each measures at least one qubit, none twice, and has no null bit. */
  readonly circuits: readonly Circuit[];
  /** For each circuit. */
  readonly shots: number;
  /** One for each circuit, for simulators. Up to 2^53. */
  readonly seeds: readonly number[];
  readonly estimatedSeconds?: number;
  /** For a provider with `timeLimit`: the QPU time, in whole seconds, at which the service must stop the job. */
  readonly maxSeconds?: number;
}

export const JOB_STATES = ["queued", "running", "completed", "failed", "cancelled"] as const;
export type JobState = (typeof JOB_STATES)[number];

export const isUnderWay = (state: JobState): boolean => state === "queued" || state === "running";

export interface JobStatus {
  /** Report a state that you do not know as `running`. */
  readonly state: JobState;
  /** For people: the place in the queue while waiting; the cause and the next step after a failure. */
  readonly detail?: string;
}

/** Where a circuit ran, in the qubit numbers of the device's target. */
export interface Placement {
  /** The qubit that was read for each of `circuit.measurements`. */
  readonly measuredQubits: readonly number[];
  /** Every qubit in use, ascending. */
  readonly deviceQubits: readonly number[];
}

interface RunDetails {
  /**
   * Only if the service moved the circuit to other qubits, or may have and does not say. Reports and readout
   * correction follow it.
   */
  readonly placement?: Placement | "unknown";
  /** Shots that are left out, because a qubit was found outside its two levels. */
  readonly leakedShots?: number;
}

/** In every key, character i from the right is the reading of `circuit.measurements[i]`. */
export type CircuitResult =
  | ({ readonly counts: Counts } & RunDetails)
  /** Observed frequencies, which are rounded to counts that add up to the shots. */
  | ({ readonly frequencies: Readonly<Record<string, number>> } & RunDetails)
  /** An ideal simulator's exact distribution, from which seeded shots are drawn. */
  | { readonly probabilities: Readonly<Record<string, number>> }
  /** Why this circuit has no result, although others of its job may. */
  | { readonly failure: string };

export interface JobSummary extends JobStatus {
  readonly id: string;
  readonly device?: string;
  readonly createdAt?: string;
}

export interface DeviceSummary {
  /** What `--backend` takes. */
  readonly name: string;
  readonly simulated: boolean;
  readonly qubits?: number;
  /** In the service's own word, such as "online". */
  readonly status: string;
  /** In a few words, such as "12 jobs". */
  readonly queue?: string;
}

export interface Quote {
  readonly amount: number;
  /** A currency, or the service's own unit. */
  readonly unit: string;
  /** What the amount leaves out. */
  readonly note?: string;
}

/** What a job has used, or what an account has left. Give what the service tells. */
export interface Usage {
  /** Time on the QPU. */
  readonly seconds?: number;
  readonly price?: Quote;
}

interface DeviceSource {
  readonly name: string;
  /**
   * Whatever changes its results and is not in its name, as JSON. A journal keeps the results of providers apart
   * that differ in it. Only a hash of it is stored.
   */
  readonly settings?: Readonly<Record<string, unknown>>;
  /** Why its settings rule out fractional gates, if they do. */
  readonly refusesFractional?: string;
  /** Called only when a circuit has to be compiled, and again when the answer is half an hour old. */
  describe(options: WorkOptions): Promise<Device>;
  /** Why the device would refuse this compiled circuit, beyond its target and limits. It may be unbound. */
  refusal?(circuit: Circuit, device: Device): string | undefined;
}

/**
 * The wire protocol of a service that runs jobs. Compiling, batching, waiting, the journal and budgets are
 * added by `samplingBackend`. Any method may be the first that a process calls.
 */
export interface Provider extends DeviceSource {
  /**
   * Creates one job and returns its id. Throw `RefusedError` only when it is certain that no job was created.
   * Any other error means "unclear", and `find` is then asked. Never send the request again after a timeout,
   * a cut connection or a 5xx.
   */
  submit(request: JobRequest, options: WorkOptions): Promise<string>;
  /**
   * Looks once for the job that carries `request.token`. Undefined means that the service answered and lists
   * none; if it could not answer, throw. Without this method an unclear submission stops the run.
   */
  find?(request: JobRequest, options: WorkOptions): Promise<string | undefined>;
  /** An error with `transient: true`, such as an outage, does not end the wait at once. */
  status(jobId: string, options: WorkOptions): Promise<JobStatus>;
  /** The results of a completed job as the service sent them; several documents may be joined in one JSON text. */
  fetch(jobId: string, options: WorkOptions): Promise<string>;
  /** One result for each circuit, in order. Pure: it needs neither the network nor credentials. */
  decode(reply: string, request: JobRequest): readonly CircuitResult[];
  /** The price of a job. A cap on cost needs it, in USD. It must cost nothing and create nothing. */
  quote?(request: JobRequest, options: WorkOptions): Promise<Quote | undefined>;
  /**
   * Offered if the service stops a job at `request.maxSeconds`, which a cap on QPU time needs. It returns the limit
   * that the job is to have where the cap leaves room, or else why these settings allow no cap.
   */
  timeLimit?(request: JobRequest): number | { readonly refusal: string };
  /** What a job that has ended was charged, failed and cancelled ones too. Undefined until the figure is final. */
  usage?(jobId: string, options: WorkOptions): Promise<Usage | undefined>;
  /** What the account may still use on this device. Undefined if it has no limit, or the service does not say. */
  allowance?(device: Device, options: WorkOptions): Promise<Usage | undefined>;
  /** The command line calls it when a command ends, however it ends. Jobs under way must survive it. */
  close?(options: WorkOptions): Promise<void>;
  cancel?(jobId: string, options: WorkOptions): Promise<void>;
  /** The account's latest jobs, newest first. */
  jobs?(limit: number, options: WorkOptions): Promise<readonly JobSummary[]>;
  devices?(options: WorkOptions): Promise<readonly DeviceSummary[]>;
}

/** A simulator in this process. It has no jobs to look after: what was interrupted is simply run again. */
export interface LocalProvider extends DeviceSource {
  /** Roughly the amplitude updates in one shot of a compiled circuit, by which QIRO keeps its steps short. */
  workPerShot?(circuit: Circuit): number;
  execute(request: JobRequest, options: WorkOptions): Promise<readonly CircuitResult[]>;
  readonly marginals?: MarginalSampler;
  /** The same simulator, of the same target, with its noise multiplied by `factor`. */
  withNoiseScale?(factor: number): LocalProvider;
}

/** A simulator's second method, for circuits of which it cannot draw whole shots: shots of a few bits at a time. */
export interface MarginalSampler {
  /** Its work in nanoseconds, or why it cannot; undefined if whole shots are the better way. The circuit may be unbound. */
  plan(
    circuit: Circuit,
    groups: readonly ZProduct[],
    options: WorkOptions & { readonly wantsWholeShots?: boolean },
  ): Promise<{ readonly work: number } | { readonly refusal: string } | undefined>;
  sample(
    circuit: Circuit,
    groups: readonly ZProduct[],
    options: WorkOptions & { readonly shots: number; readonly seed: number },
  ): Promise<Omit<Marginal, "bits">[]>;
}

/** The service certainly created no job, so sending the same request later cannot pay twice. */
export class RefusedError extends QiroError {
  /** Recognises the error even when a user's module has loaded another copy of this package. */
  readonly refused = true;
}
