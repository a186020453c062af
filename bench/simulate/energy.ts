import { totalmem } from "node:os";
import { exactBackend } from "../../backends/exact/backend.js";
import { splitCircuit } from "../../backends/exact/components.js";
import { landscapeOf } from "../../backends/exact/landscape.js";
import { Plan } from "../../backends/exact/plan.js";
import type { Evaluator } from "../../backends/exact/simulator.js";
import { gnpRandomGraph } from "../../src/graph/generators.js";
import { indexGraph } from "../../src/graph/indexed-graph.js";
import type { Ansatz } from "../../src/mixers/ansatz.js";
import type { MixerName } from "../../src/options/built-in.js";
import { coverAnsatz } from "../cover-ansatz.js";
import { geometricMean, markdownTable } from "../summary.js";
import { ANGLES, checkAgreement, figure, medianMs, PEERS, timePeers } from "./peers.js";

export const DENSITIES = [0.2, 0.5];

export interface Settings {
  readonly threads: number;
  readonly seed: number;
}

/** Left to itself, the backend would contract light cones on the sparser graphs. */
class StatePlan extends Plan {
  override evaluator(index: number): Promise<Evaluator> {
    return this.simulator(index, {});
  }
}

/** Plans from nothing at each call. The X mixer keeps to the dense state, which is what its peers compute. */
function newLandscape(mixer: MixerName, { circuit, cost }: Ansatz, threads: number) {
  if (mixer !== "x") return exactBackend({ threads }).landscape(circuit, cost);
  const plan = new StatePlan(splitCircuit(circuit), { threads, maxMemory: totalmem() });
  return landscapeOf(circuit, plan, cost, {});
}

async function timeCase(mixer: MixerName, n: number, density: number, { threads, seed }: Settings) {
  const ansatz = coverAnsatz(indexGraph(gnpRandomGraph(n, density, seed)), { mixer, depth: 2 });
  const peers = await timePeers(PEERS[mixer], ansatz, threads);
  const landscape = await newLandscape(mixer, ansatz, threads);
  const energy = await landscape.energy(ANGLES);
  for (const [i, peer] of peers.entries())
    checkAgreement(energy, peer.value + ansatz.cost.constant, PEERS[mixer][i]);
  const ours = await medianMs(() => landscape.energy(ANGLES));
  const withSetUp = await medianMs(async () => (await newLandscape(mixer, ansatz, threads)).energy(ANGLES));
  const fastest = Math.min(...peers.map(({ ms }) => ms));
  return {
    name: `G(${n}, ${density})`,
    times: [...peers.map(({ ms }) => ms), ours, withSetUp],
    ratios: [fastest / ours, fastest / withSetUp],
  };
}

/** One energy at p = 2 here and in every peer, in milliseconds. */
export async function energyTable(
  mixer: MixerName,
  sizes: readonly number[],
  settings: Settings,
): Promise<string> {
  const cases = [];
  for (const n of sizes)
    for (const density of DENSITIES) cases.push(await timeCase(mixer, n, density, settings));
  const [mean, meanWithSetUp] = [
    cases.map(({ ratios }) => ratios[0]),
    cases.map(({ ratios }) => ratios[1]),
  ].map(geometricMean);
  const header = ["Graph", ...PEERS[mixer], "qiro", "qiro with set-up", "Times faster", "With set-up"];
  return markdownTable(header, [
    ...cases.map(({ name, times, ratios }) => [name, ...[...times, ...ratios].map(figure)]),
    ["Geometric mean", ...header.slice(3).map(() => ""), `**${figure(mean)}**`, figure(meanWithSetUp)],
  ]);
}
