import { energyOf, type Reading, runAndRead } from "../analysis/reading.js";
import type { Experiment, Outcome } from "../backend.js";
import { type Choices, graphIdentity } from "../choices.js";
import type { ZProduct } from "../circuit/observable.js";
import type { IndexedGraph } from "../graph/indexed-graph.js";
import type { CircuitSettings, CorrelationOptions } from "../options/options.js";
import { ResidualGraph } from "../problems/vertex-cover/residual-graph.js";
import { correlationProducts } from "../problems/vertex-cover/rules.js";
import { deriveSeed, Random } from "../random.js";
import { type Trainable, Training } from "../training/training.js";
import { checkpoint } from "../work.js";
import { type Ansatz, buildAnsatz } from "./ansatz.js";
import type { Angles, Entry, Measured } from "./steps.js";

/** A circuit to train and measure. */
export interface Probe extends Trainable {
  /** Equal for equal circuits, whatever their vertices are called. It also seeds their training and shots. */
  readonly id: number;
  /** JSON that tells it from the other circuits of its run. Unlike `id`, it is the same in every release. */
  readonly identity: unknown;
  readonly observables: readonly ZProduct[];
}

export interface Measurement {
  readonly record: Measured;
  readonly reading: Reading;
  readonly outcome?: Outcome;
}

/** Its circuit is built only when needed, which it is not if it has been measured before. */
export function graphProbe(graph: IndexedGraph, settings: CircuitSettings, order?: readonly number[]): Probe {
  let ansatz: Ansatz | undefined;
  const { neighbours, weights, loops } = graph;
  return {
    id: deriveSeed(settings.seed, neighbours.join(";"), weights.join(), loops.join(), order?.join() ?? ""),
    identity: [...graphIdentity(graph), order],
    isWindow: order !== undefined,
    get ansatz() {
      ansatz ??= buildAnsatz(graph, settings, order);
      return ansatz;
    },
    get observables() {
      return correlationProducts(graph);
    },
  };
}

/**
 * The circuit of a whole graph, at the angles of QIRO's first step. That step leaves out the vertices that have a
 * loop or no edge, and they would pull the angles away.
 */
export function wholeGraphProbe(graph: IndexedGraph, settings: CircuitSettings): Probe {
  const probe = graphProbe(graph, settings);
  const open = new ResidualGraph(graph);
  open.take(graph.loops);
  if (settings.schedule !== "ramp" || [0, graph.labels.length].includes(open.vertices.size)) return probe;
  return { ...probe, trainedOn: buildAnsatz(open.subgraph([...open.vertices]), settings) };
}

export function splitAngles(values: readonly number[]): Angles {
  return { gammas: values.slice(0, values.length / 2), betas: values.slice(values.length / 2) };
}

/** One of a reading's values, with what is known about it. */
export function entryOf({ values, errors, raw }: Reading, index: number, vertices: readonly string[]): Entry {
  return {
    vertices,
    value: values[index],
    ...(errors && { error: errors[index] }),
    ...(raw && { raw: { value: raw[index].value, error: raw[index].standardError } }),
  };
}

/** Trains and measures the circuits of one run, each at most once. */
export class Runner {
  private readonly measured = new Map<number, Measurement>();
  private readonly training: Training;

  constructor(
    private readonly settings: CircuitSettings & { readonly randomCorrelations?: boolean },
    private readonly options: CorrelationOptions,
    graph: IndexedGraph,
    private readonly choices?: Choices,
  ) {
    this.training = new Training(settings, options, graph.weights);
  }

  get circuits(): number {
    return this.measured.size;
  }

  has({ id }: Probe): boolean {
    return this.measured.has(id);
  }

  /** Those not measured before go to the backend in one call. */
  async measure(probes: readonly Probe[], shots = this.settings.shots): Promise<Measurement[]> {
    await checkpoint(this.options.signal);
    const fresh = [...new Map(probes.map((probe) => [probe.id, probe])).values()].filter((p) => !this.has(p));
    if (this.settings.randomCorrelations) for (const probe of fresh) this.invent(probe);
    else if (fresh.length > 0) await this.run(fresh, shots);
    return probes.map(({ id }) => this.measured.get(id) as Measurement);
  }

  private async run(probes: readonly Probe[], shots: number | undefined): Promise<void> {
    const experiments: Experiment[] = [];
    for (const probe of probes) {
      const { id, identity, ansatz, observables } = probe;
      const choices = this.choices?.within("circuit", identity);
      const values = await this.training.anglesFor(probe, choices);
      const seed = (await choices?.keep("seed", id)) ?? id;
      experiments.push({ circuit: ansatz.circuit, values, observables, shots, seed, name: choices?.name });
    }
    const results = await runAndRead(this.options.backend, experiments, this.settings.mitigate, this.options);
    for (const [i, { outcome, reading }] of results.entries()) {
      const { circuit, values, observables, seed } = experiments[i];
      const record: Measured = {
        qubits: circuit.qubitCount,
        angles: splitAngles(values),
        energy: energyOf(probes[i].ansatz.cost, observables, reading.values),
        method: outcome.method,
        seed,
        ...(reading.shots !== undefined && { shots: reading.shots }),
        ...(reading.mitigation && { mitigation: reading.mitigation }),
        ...(reading.kept !== undefined && { kept: reading.kept }),
        ...(outcome.execution && { execution: outcome.execution }),
      };
      this.measured.set(probes[i].id, { record, reading, outcome });
    }
  }

  private invent({ id, ansatz, observables }: Probe): void {
    const random = new Random(id);
    const values = observables.map(() => 2 * random.next() - 1);
    const record: Measured = {
      qubits: ansatz.circuit.qubitCount,
      angles: splitAngles([]),
      energy: energyOf(ansatz.cost, observables, values),
      method: "random numbers",
      seed: id,
    };
    this.measured.set(id, { record, reading: { values } });
  }
}
