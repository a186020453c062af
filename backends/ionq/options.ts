import type { ConnectionOptions } from "../http/settings.js";

export interface IonqOptions extends ConnectionOptions {
  /** Default: `IONQ_API_KEY`, or the variable that Qiskit's or Cirq's IonQ plug-in reads. */
  readonly apiKey?: string;
  /** Let a QPU average over equivalent forms of each circuit. It needs 500 shots, and changes the price. */
  readonly debias?: boolean;
}

export const IONQ_KEY_VARIABLES = [
  "IONQ_API_KEY",
  "IONQ_API_TOKEN",
  "QISKIT_IONQ_API_TOKEN",
  "CIRQ_IONQ_API_KEY",
];
