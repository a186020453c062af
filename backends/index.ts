export { type ParseTargetOptions, parseTarget, writeTarget } from "../src/compiler/devices/saved.js";
export { WaitingError, type WantedCircuit } from "../src/errors.js";
export type { BraketOptions } from "./braket/options.js";
export { braketProvider } from "./braket/provider.js";
export { type ExactBackend, type ExactOptions, exactBackend } from "./exact/backend.js";
export { type ExecOptions, execProvider } from "./exec/provider.js";
export { type FilesOptions, filesProvider } from "./files/provider.js";
export type { IbmOptions } from "./ibm/options.js";
export { ibmProvider } from "./ibm/provider.js";
export type { IonqOptions } from "./ionq/options.js";
export { ionqProvider } from "./ionq/provider.js";
export { type NoisyOptions, noisyProvider } from "./noisy/provider.js";
export { samplingBackend } from "./sampling/backend.js";
export { type CostEstimate, estimateCost } from "./sampling/estimate-cost.js";
export { openJournal, type RunJournal } from "./sampling/journal/journal.js";
export {
  type CircuitResult,
  type Device,
  type DeviceLimits,
  type DeviceSummary,
  type JobRequest,
  type JobStatus,
  type JobSummary,
  type LocalProvider,
  type Provider,
  type Quote,
  RefusedError,
  type Usage,
} from "./sampling/provider.js";
export type { SamplingOptions } from "./sampling/settings.js";
export type { Spending } from "./sampling/spending.js";
