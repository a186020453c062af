import { type ConnectionOptions, type Environment, inHome } from "../http/settings.js";

export const IBM_REGIONS = ["us-east", "eu-de"] as const;
export const IBM_PROGRAMS = ["sampler", "executor"] as const;
export const IBM_ENCODINGS = ["plain", "qiskit"] as const;
export const IBM_DECOUPLING = ["xx", "xpxm", "xy4"] as const;
export const IBM_TWIRLING = ["gates", "measure", "all"] as const;

/** The most QPU time that IBM allows a job. */
export const IBM_MAX_SECONDS = 10_800;

export interface IbmOptions extends ConnectionOptions {
  /** Default: `QISKIT_IBM_TOKEN`, else the account that Qiskit saved. */
  readonly apiKey?: string;
  /** The name of a saved account. */
  readonly account?: string;
  /** A CRN or an instance's name. It may be left out if the key reaches only one instance. */
  readonly instance?: string;
  /** Narrows the search for an instance. A CRN names its own region. */
  readonly region?: (typeof IBM_REGIONS)[number];
  /** Default: `sampler`. */
  readonly program?: (typeof IBM_PROGRAMS)[number];
  /** How the sampler writes results. Default: `plain`. */
  readonly encoding?: (typeof IBM_ENCODINGS)[number];
  /** The pulse sequence for idle qubits. Default: none. */
  readonly decoupling?: (typeof IBM_DECOUPLING)[number];
  /** Default: none. */
  readonly twirling?: (typeof IBM_TWIRLING)[number];
  /** Send the jobs in one batch, which spares later jobs most of the queue. */
  readonly batch?: boolean;
  /** The cap on each job's QPU time. Default: three times its estimate, and 10 s more. */
  readonly maxSeconds?: number;
}

/** Where Qiskit saves accounts. */
export const accountsFile = (env: Environment): string => inHome(env, ".qiskit", "qiskit-ibm.json");
