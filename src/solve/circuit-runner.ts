import type { Mitigation } from "../analysis/mitigation.js";
import { energyOf, type Reading, runAndRead } from "../analysis/reading.js";
import type { Backend, Experiment, Outcome } from "../backend.js";
import type { Choices } from "../choices.js";
import { indexOfProduct, type ZProduct } from "../circuit/observable.js";
import { splitAngles } from "../mixers/ansatz.js";
import type { Correlation } from "../problems/problem.js";
import { Random } from "../random.js";
import type { Values } from "../training/schedules.js";
import type { Training } from "../training/training.js";
import { checkpoint, type WorkOptions } from "../work.js";
import type { QaoaCircuit } from "./circuits.js";
import type { Entry, Measured } from "./steps.js";

export interface Measurement {
  readonly record: Measured;
  readonly reading: Reading;
  readonly outcome?: Outcome;
}

interface Request {
  /** In place of trained ones. */
  readonly angles?: Values;
  /** This many shots, of which whole bitstrings are needed. */
  readonly wholeShots?: number;
}

export interface RunnerSetup {
  readonly backend: Backend;
  readonly training: Training;
  readonly shots?: number;
  readonly mitigate: readonly Mitigation[];
  /** A baseline: seeded random numbers stand in for every value, and nothing runs. */
  readonly random?: boolean;
  /** Whether a circuit can come up again, as in windows and in backtracking. If not, its values are not held. */
  readonly reuses?: boolean;
  readonly choices: Choices;
  readonly work: WorkOptions;
}

export function correlationsOf({ observables }: QaoaCircuit, { values, errors }: Reading): Correlation[] {
  return observables.map((variables, k) => ({ variables, value: values[k], error: errors?.[k] }));
}

/** The measured product of `variables`, with what is known about it. */
export function entryOf(
  observables: readonly ZProduct[],
  { values, errors, raw }: Reading,
  variables: ZProduct,
  labels: readonly string[],
): Entry {
  const k = indexOfProduct(variables, observables);
  return {
    vertices: variables.map((v) => labels[v]),
    value: values[k],
    ...(errors && { error: errors[k] }),
    ...(raw && { raw: { value: raw[k].value, error: raw[k].standardError } }),
  };
}

/** Trains and measures the circuits of one run, each at most once. */
export class CircuitRunner {
  circuits = 0;
  private readonly measured = new Map<number, Measurement>();

  constructor(private readonly setup: RunnerSetup) {}

  has({ id }: QaoaCircuit): boolean {
    return this.measured.has(id);
  }

  get isRandom(): boolean {
    return this.setup.random ?? false;
  }

  get postselects(): boolean {
    return this.setup.mitigate.includes("postselect");
  }

  /** `choices` are those of this training. */
  async anglesFor(circuit: QaoaCircuit, choices: Choices): Promise<Values> {
    return this.isRandom ? [] : this.setup.training.anglesFor(circuit, choices);
  }

  /** Those not measured before go to the backend in one call, where they may share the chip. */
  async measure(circuits: readonly QaoaCircuit[], request: Request = {}): Promise<Measurement[]> {
    await checkpoint(this.setup.work.signal);
    if (!this.setup.reuses) this.measured.clear();
    const fresh = [...new Map(circuits.map((each) => [each.id, each])).values()].filter(
      (each) => !this.has(each),
    );
    if (this.setup.random) for (const circuit of fresh) this.drawRandomValues(circuit);
    else if (fresh.length > 0) await this.run(fresh, request);
    return circuits.map(({ id }) => this.measured.get(id) as Measurement);
  }

  private async run(circuits: readonly QaoaCircuit[], request: Request): Promise<void> {
    const { backend, work } = this.setup;
    const { angles, wholeShots } = request;
    const mitigate = this.setup.mitigate.filter((name) => !wholeShots || name !== "zne");
    if (mitigate.length < this.setup.mitigate.length)
      work.onWarning?.(
        "Nothing was extrapolated: the answer is a shot, and extrapolation gives only mean values.",
      );
    const sharing = circuits.length > 1 && { sharesChip: true };
    const experiments: Experiment[] = [];
    for (const circuit of circuits) {
      const { id, identity, ansatz, observables } = circuit;
      const choices = this.setup.choices.within("circuit", identity);
      const values = angles ?? (await this.anglesFor(circuit, choices));
      const seed = await choices.keep("seed", id);
      // Without groups of bits, a backend has to give whole shots.
      const taking = wholeShots
        ? { shots: wholeShots, groups: undefined }
        : { shots: circuit.shots ?? this.setup.shots };
      experiments.push({
        circuit: ansatz.circuit,
        values,
        observables,
        seed,
        name: choices.name,
        ...taking,
        ...sharing,
      });
    }
    for (const [i, { outcome, reading }] of (
      await runAndRead(backend, experiments, mitigate, work)
    ).entries()) {
      this.store(circuits[i], experiments[i], reading, outcome);
    }
  }

  private drawRandomValues(circuit: QaoaCircuit): void {
    const random = new Random(circuit.id);
    const values = circuit.observables.map(() => 2 * random.next() - 1);
    this.store(circuit, { values: [], seed: circuit.id }, { values });
  }

  private store(
    { id, ansatz, observables }: QaoaCircuit,
    { values, seed }: Pick<Experiment, "values" | "seed">,
    reading: Reading,
    outcome?: Outcome,
  ): void {
    const record: Measured = {
      qubits: ansatz.circuit.qubitCount,
      angles: splitAngles(values),
      energy: energyOf(ansatz, observables, reading.values),
      method: outcome ? outcome.method : "random numbers",
      seed,
      ...(reading.shots !== undefined && { shots: reading.shots }),
      ...(reading.mitigation && { mitigation: reading.mitigation }),
      ...(reading.kept !== undefined && { kept: reading.kept }),
      ...(reading.postselectedLocally && { postselectedLocally: true }),
      ...(reading.truncation !== undefined && { truncation: reading.truncation }),
      ...(outcome?.execution && { execution: outcome.execution }),
    };
    this.circuits++;
    this.measured.set(id, { record, reading, outcome });
  }
}
