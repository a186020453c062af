import { keepsPromises } from "../analysis/mitigation.js";
import { DEFAULT_SHOTS } from "../backend.js";
import { bitOf, promisedBitPairs } from "../circuit/observable.js";
import { QiroError } from "../errors.js";
import type { IndexedGraph } from "../graph/indexed-graph.js";
import { PAPER_SHOTS } from "../options/options.js";
import { requireFit } from "./capacity.js";
import type { Run } from "./run.js";
import { graphProbe } from "./runner.js";
import { toCircuitGraph } from "./step-circuit.js";

/** Answers with the most frequent bitstring, the smallest among equals. It may not be a cover, and is left so. */
export async function qaoa(graph: IndexedGraph, { settings, options, runner, record }: Run): Promise<void> {
  if (graph.labels.length === 0) return;
  const probe = graphProbe(graph, settings);
  const { circuit } = probe.ansatz;
  const { shots = settings.preset ? PAPER_SHOTS : DEFAULT_SHOTS } = settings;
  await requireFit(circuit, { ...options, shots }, "QAOA");
  const [{ record: measured, reading, outcome }] = await runner.measure([probe], shots);
  const counts = outcome?.counts;
  if (!counts) {
    throw new QiroError(
      `The backend ${options.backend.name} gave no counts, although shots were asked for.`,
      {
        hint: "QAOA needs them; QIRO does not.",
      },
    );
  }
  const promises = reading.mitigation?.includes("postselect") ? promisedBitPairs(circuit) : [];
  const winner = Object.keys(counts)
    .filter((bits) => keepsPromises(bits, promises))
    .reduce((a, b) => (counts[b] > counts[a] || (counts[b] === counts[a] && b < a) ? b : a));
  await record(
    {
      kind: "sample",
      rule: "most-frequent",
      count: counts[winner],
      cover: graph.labels.filter((_, v) => bitOf(winner, v) === 1),
      excluded: graph.labels.filter((_, v) => bitOf(winner, v) === 0),
      ...measured,
      graph: toCircuitGraph(graph),
    },
    outcome,
  );
}
