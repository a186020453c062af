import { gnpRandomGraph } from "../../src/graph/generators.js";
import { type IndexedGraph, indexGraph } from "../../src/graph/indexed-graph.js";
import type { MixerName } from "../../src/options/built-in.js";
import { DEFAULT_MIXERS } from "../../src/options/built-in.js";
import { coverAnsatz } from "../cover-ansatz.js";
import { timeCommand } from "../process.js";
import { markdownTable } from "../summary.js";
import { DENSITIES, type Settings } from "./energy.js";
import { BETAS, checkAgreement, figure, GAMMAS, median, timePeers } from "./peers.js";

const ROUNDS = 5;

function correlations(
  graph: IndexedGraph,
  mixer: MixerName,
  gammas: readonly number[],
  betas: readonly number[],
  threads: number,
) {
  const flags = [`--mixer=${mixer}`, `--gammas=${gammas}`, `--betas=${betas}`, `--threads=${threads}`];
  const { result, ...cost } = timeCommand<{ energy: number; z: number[]; method: string }>(
    ["correlations", "-", ...flags],
    graph,
  );
  return { ...result, ...cost };
}

/** The whole command, with every correlation, against Lightning's gates and a single ⟨Z⟩. */
export async function processTable(n: number, { threads, seed }: Settings): Promise<string> {
  const rows = [];
  for (const mixer of DEFAULT_MIXERS) {
    for (const density of DENSITIES) {
      const graph = indexGraph(gnpRandomGraph(n, density, seed));
      const ansatz = coverAnsatz(graph, { mixer, depth: 2 });
      // In turns, so that a slow spell of the machine falls on both sides.
      const times: [theirs: number[], ours: number[]] = [[], []];
      let method = "";
      for (let round = 0; round < ROUNDS; round++) {
        const [peer] = await timePeers(["Lightning's circuit"], ansatz, threads);
        const run = correlations(graph, mixer, GAMMAS, BETAS, threads);
        checkAgreement(run.z[0], peer.value, "Lightning");
        times[0].push(peer.ms);
        times[1].push(run.ms);
        method = run.method;
      }
      const [theirs, ours] = times.map(median);
      rows.push([`G(${n}, ${density})`, mixer, method, ...[theirs, ours, theirs / ours].map(figure)]);
    }
  }
  return markdownTable(
    ["Graph", "Mixer", "qiro's method", "Lightning, circuit alone", "qiro, whole process", "Times faster"],
    rows,
  );
}

/** A second layer with γ = 0 costs as much as any other, and leaves a state that the closed form can check. */
export function memoryTable(sizes: readonly number[], { threads, seed }: Settings): string {
  const rows = sizes.map((n) => {
    const graph = indexGraph(gnpRandomGraph(n, 0.5, seed));
    const { energy, ms, peakMiB } = correlations(graph, "x", [GAMMAS[0], 0], BETAS, threads);
    checkAgreement(
      energy,
      correlations(graph, "x", [GAMMAS[0]], [BETAS[0] + BETAS[1]], threads).energy,
      "The closed form",
    );
    const stateMiB = 2 ** (n - 16);
    return [n, figure(ms / 1000), stateMiB, Math.round(peakMiB), figure(peakMiB / stateMiB)];
  });
  return markdownTable(["Qubits", "Seconds", "State, MiB", "Peak of the process, MiB", "Ratio"], rows);
}
