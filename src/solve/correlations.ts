import { energyOf } from "../analysis/reading.js";
import { type Choices, openChoices } from "../choices.js";
import { InputError, TooLargeError } from "../errors.js";
import { edgesOf, type Graph, type IndexedGraph, indexGraph } from "../graph/indexed-graph.js";
import type { AngleOptions, CircuitSettings, CorrelationOptions } from "../options/options.js";
import { checkBackend, checkPenalty, circuitSettings } from "../options/settings.js";
import { Training } from "../training/training.js";
import type { Ansatz } from "./ansatz.js";
import { Runner, splitAngles, wholeGraphProbe } from "./runner.js";
import type { Angles, Measured } from "./steps.js";

interface EdgeValue {
  readonly u: string;
  readonly v: string;
  readonly value: number;
  /** The standard error, if the value comes from shots. */
  readonly error?: number;
}

interface CorrelationValues {
  readonly energy: number;
  /** ⟨Z⟩ of each vertex: −1 is in the cover, +1 is out. */
  readonly z: readonly number[];
  /** Their standard errors, if they come from shots. */
  readonly zErrors?: readonly number[];
  /** ⟨ZZ⟩ of each edge. */
  readonly zz: readonly EdgeValue[];
}

/** Plain JSON. */
export interface CorrelationsResult extends Measured, CorrelationValues {
  /** The vertex of each qubit. */
  readonly vertices: readonly string[];
  readonly backend: string;
  /** The values before mitigation, if there was any. */
  readonly raw?: CorrelationValues;
  readonly settings: CircuitSettings;
}

/** The one- and two-point correlations of the graph's circuit, at the given angles or at trained ones. */
export async function correlations(graph: Graph, options: CorrelationOptions): Promise<CorrelationsResult> {
  const today = circuitSettings(options);
  const backend = checkBackend(options.backend);
  const indexed = indexGraph(graph);
  const { choices, settings } = await openChoices("correlations", indexed, today, options);
  checkPenalty(indexed, settings);
  const { labels } = indexed;
  if (labels.length === 0) {
    throw new InputError("The graph has no vertices, so it has no circuit.", {
      hint: "Give a graph with some.",
    });
  }
  const probe = wholeGraphProbe(indexed, settings);
  // A stored run may have its results already, whatever the device would take today.
  if (!settings.gammas && !choices?.within("circuit", probe.identity).earlier("angles")) {
    const { signal } = options;
    const { refusal } = await backend.assess(probe.ansatz.circuit, { signal, shots: settings.shots });
    if (refusal !== undefined)
      throw new TooLargeError(refusal, { hint: "`qiro solve` works on graphs of any size." });
  }
  const [{ record, reading }] = await new Runner(settings, options, indexed, choices).measure([probe]);
  const { raw } = reading;
  const arrange = (values: readonly number[], errors?: readonly number[]): CorrelationValues => ({
    energy: energyOf(probe.ansatz.cost, probe.observables, values),
    z: values.slice(0, labels.length),
    ...(errors && { zErrors: errors.slice(0, labels.length) }),
    zz: edgesOf(indexed).map(([u, v], edge) => ({
      u: labels[u],
      v: labels[v],
      value: values[labels.length + edge],
      ...(errors && { error: errors[labels.length + edge] }),
    })),
  });
  return {
    vertices: labels,
    ...arrange(reading.values, reading.errors),
    ...(raw && {
      raw: arrange(
        raw.map(({ value }) => value),
        raw.map(({ standardError }) => standardError),
      ),
    }),
    ...record,
    backend: backend.name,
    settings,
  };
}

/** The graph's circuit and its angles, given or trained. `values` are those of the circuit's parameters. */
export async function resolveAngles(
  graph: IndexedGraph,
  options: AngleOptions,
  choices?: Choices,
): Promise<{ ansatz: Ansatz; angles: Angles; values: readonly number[] }> {
  const settings = circuitSettings(options);
  checkPenalty(graph, settings);
  const probe = wholeGraphProbe(graph, settings);
  const values = await new Training(settings, options, graph.weights).anglesFor(probe, choices);
  return { ansatz: probe.ansatz, angles: splitAngles(values), values };
}
