import { exactBackend } from "../../backends/exact/backend.js";
import { gnpRandomGraph } from "../../src/graph/generators.js";
import { indexGraph } from "../../src/graph/indexed-graph.js";
import type { MixerName } from "../../src/options/built-in.js";
import { coverAnsatz } from "../cover-ansatz.js";
import { geometricMean, markdownTable } from "../summary.js";
import { ANGLES, checkAgreement, figure, median, PEERS, SECONDS_PER_TIMING, timePeers } from "./peers.js";

export const DENSITIES = [0.2, 0.5];

export interface Settings {
  readonly threads: number;
  readonly seed: number;
}

async function medianMs(call: () => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  for (const end = performance.now() + 1000 * SECONDS_PER_TIMING; performance.now() < end; ) {
    const start = performance.now();
    await call();
    times.push(performance.now() - start);
  }
  return median(times);
}

async function timeCase(mixer: MixerName, n: number, density: number, { threads, seed }: Settings) {
  const ansatz = coverAnsatz(indexGraph(gnpRandomGraph(n, density, seed)), { mixer, depth: 2 });
  const { circuit, cost } = ansatz;
  const peers = await timePeers(PEERS, ansatz, threads);
  const backend = exactBackend({ threads });
  const landscape = await backend.landscape(circuit, cost);
  const energy = await landscape.energy(ANGLES);
  for (const [i, peer] of peers.entries()) checkAgreement(energy, peer.value + cost.constant, PEERS[i]);
  const ours = await medianMs(() => landscape.energy(ANGLES));
  // A copy of the circuit is a new one to the backend, which plans it again.
  const withSetUp = await medianMs(async () =>
    (await backend.landscape({ ...circuit }, cost)).energy(ANGLES),
  );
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
  const header = ["Graph", ...PEERS, "qiro", "qiro with set-up", "Times faster", "With set-up"];
  return markdownTable(header, [
    ...cases.map(({ name, times, ratios }) => [name, ...[...times, ...ratios].map(figure)]),
    ["Geometric mean", ...header.slice(3).map(() => ""), `**${figure(mean)}**`, figure(meanWithSetUp)],
  ]);
}
