import { exactBackend } from "../../backends/exact/backend.js";
import type { Target } from "../../src/compiler/target.js";
import { InputError } from "../../src/errors.js";
import type { AngleStore, Backend } from "../../src/solve/backend.js";
import type { Context, Printout } from "../context.js";
import type { BackendFlags } from "../options/backend.js";

/** What a command works with. */
export interface Session {
  /** Inputs read through it are copied for `resume`; outputs written through it are dropped in a rehearsal. */
  readonly context: Context;
  /** One for each `--backend`. */
  readonly backends: readonly Backend[];
  /** The first of them. */
  readonly backend: Backend;
  readonly trainer: ReturnType<typeof exactBackend>;
  readonly angleStore?: AngleStore;
  readonly runDir?: string;
  /** The work is only being counted, for `--dry-run` or a confirmation: its results must not be kept. */
  readonly rehearsal: boolean;
  /** Keeps a decision, as JSON, in the run folder. */
  record(kind: string, value: unknown): Promise<void>;
  /** The calibration behind an outcome's `execution.device`. */
  targetOf(device: string): Promise<Target | undefined>;
}

export type Work = (session: Session) => Promise<Printout>;

/** Opens the backends that the flags name, runs `work` on them, and prints what it returns. */
export async function withBackends(flags: BackendFlags, context: Context, work: Work): Promise<void> {
  const names = [flags.backend ?? "exact"].flat();
  if (names.some((name) => name !== "exact")) throw new InputError("Unknown backend.");
  const trainer = exactBackend();
  const session: Session = {
    context,
    backends: names.map(() => trainer),
    backend: trainer,
    trainer,
    rehearsal: false,
    record: async () => {},
    targetOf: async () => undefined,
  };
  context.print(await work(session));
}
