import type { ExactBackend } from "../../backends/exact/backend.js";
import type { Backend, Memory } from "../../src/backend.js";
import type { Target } from "../../src/compiler/target.js";
import type { CircuitGraph } from "../../src/solve/steps.js";
import type { Context, Printout } from "../context.js";

/** What a command works with. */
export interface Session {
  /** Inputs read through it are copied for `resume`; outputs written through it are dropped in a rehearsal. */
  readonly context: Context;
  /** One for each `--backend`. */
  readonly backends: readonly Backend[];
  /** The first of them. */
  readonly backend: Backend;
  readonly trainer: ExactBackend;
  readonly runDir?: string;
  /** The graph of a run that is being continued. */
  readonly storedGraph?: CircuitGraph;
  /** The work is only being counted, for `--dry-run` or a confirmation: its results must not be kept. */
  readonly rehearsal: boolean;
  /** Keeps a decision, as JSON, in the run folder. */
  record(kind: string, value: unknown): Promise<void>;
  /** The calibration behind an outcome's `execution.device`. */
  targetOf(device: string): Promise<Target | undefined>;
}

/** It can be called a second time as a rehearsal, so it should act only through its session. */
export type Work = (session: Session) => Promise<Printout>;

/** Whatever is trained or solved on the result keeps its choices in `memory`. */
export function withMemory(exact: ExactBackend, memory: Memory | undefined): ExactBackend {
  return {
    name: exact.name,
    memory,
    run: (...args) => exact.run(...args),
    assess: (...args) => exact.assess(...args),
    landscape: (...args) => exact.landscape(...args),
  };
}

export function exactSession(context: Context, trainer: ExactBackend, backendCount: number): Session {
  return {
    context,
    backends: Array.from({ length: backendCount }, () => trainer),
    backend: trainer,
    trainer,
    rehearsal: false,
    record: async () => {},
    targetOf: async () => undefined,
  };
}
