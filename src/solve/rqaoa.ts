import type { IndexedGraph } from "../graph/indexed-graph.js";
import { DEFAULT_CUTOFF } from "../options/options.js";
import { coverCost, defaultPenalty } from "../problems/vertex-cover/cost.js";
import { TIE_TOLERANCE } from "../problems/vertex-cover/rules.js";
import { deriveSeed } from "../random.js";
import { xMixerAnsatz } from "./ansatz.js";
import { requireFit } from "./capacity.js";
import type { Run } from "./run.js";
import { entryOf } from "./runner.js";
import { IsingModel } from "./spin-model.js";

/** Recursive QAOA (Bravyi et al.) on the penalty model. Its answer may not be a cover, and is left so. */
export async function rqaoa(graph: IndexedGraph, run: Run): Promise<void> {
  const { penalty = defaultPenalty(graph), cutoff = DEFAULT_CUTOFF } = run.settings;
  const { labels } = graph;
  const model = new IsingModel(labels.length, coverCost(graph, penalty));
  while (model.coupledSpins().length > cutoff) {
    const done = labels.length - model.spins.size;
    run.options.onProgress?.({ message: "Eliminating spins", done, total: labels.length });
    await eliminateOne(model, labels, run);
  }
  if (model.spins.size === 0) return;
  const inCover = model.lowestState();
  await run.record({
    kind: "reduction",
    rule: "enumeration",
    cover: [...model.spins].filter((v) => inCover.has(v)).map((v) => labels[v]),
    excluded: [...model.spins].filter((v) => !inCover.has(v)).map((v) => labels[v]),
  });
}

/** Acts on the correlation of largest magnitude, the first among equals. */
async function eliminateOne(model: IsingModel, labels: readonly string[], run: Run): Promise<void> {
  const spins = model.coupledSpins();
  const cost = model.costOn(spins);
  const ansatz = xMixerAnsatz(spins.length, cost, run.settings.depth);
  await requireFit(ansatz.circuit, run.options, "RQAOA");
  const pairs = cost.terms.map(({ bits }) => bits).filter((bits) => bits.length === 2);
  const observables = [...spins.map((_, bit) => [bit]), ...pairs];
  const id = deriveSeed(run.settings.seed, JSON.stringify(cost));
  const [{ record, reading, outcome }] = await run.runner.measure([
    { id, identity: spins, ansatz, observables },
  ]);
  const largest = reading.values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const strongest = reading.values.findIndex((value) => Math.abs(value) >= largest - TIE_TOLERANCE);
  const today = { bits: observables[strongest], positive: reading.values[strongest] >= -TIE_TOLERANCE };
  const { bits, positive } = (await run.choices?.within(spins).keep("elimination", today)) ?? today;
  const index = observables.findIndex((product) => product.join() === bits.join());
  const chosen = bits.map((bit) => spins[bit]);
  const names = chosen.map((spin) => labels[spin]);
  const sign = positive ? 1 : -1;
  const shared = { kind: "elimination", entry: entryOf(reading, index, names), ...record } as const;
  if (chosen.length === 1) {
    model.eliminate(chosen[0], sign);
    const [cover, excluded] = positive ? [[], names] : [names, []];
    await run.record({ ...shared, rule: "fix", cover, excluded }, outcome);
  } else {
    model.eliminate(chosen[1], sign, chosen[0]);
    const links = [{ vertex: names[1], leader: names[0], same: positive }];
    await run.record({ ...shared, rule: "substitute", cover: [], excluded: [], links }, outcome);
  }
}
