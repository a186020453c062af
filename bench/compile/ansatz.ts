import { useKnownValues } from "../../src/compiler/passes/use-known-values.js";
import type { Target } from "../../src/compiler/target.js";
import { gnpRandomGraph } from "../../src/graph/generators.js";
import { edgesOf, indexGraph } from "../../src/graph/indexed-graph.js";
import type { MixerName } from "../../src/options/built-in.js";
import { coverAnsatz } from "../cover-ansatz.js";
import { geometricMean, markdownTable } from "../summary.js";
import { bound, type Case, compileWithQiro, nameOf } from "./contest.js";
import { compileWithQiskit, type Figures } from "./qiskit.js";

const SIZES = [8, 12, 16, 20];
const DENSITIES = [0.2, 0.5, 0.8];
const DEPTHS = [1, 2];

function casesOf(mixer: MixerName, seeds: readonly number[]): Case[] {
  return seeds.flatMap((seed) =>
    SIZES.flatMap((n) =>
      DENSITIES.flatMap((q) => {
        const graph = indexGraph(gnpRandomGraph(n, q, seed));
        // With no edge there is no two-qubit gate on either side, and so no ratio.
        if (edgesOf(graph).length === 0) return [];
        return DEPTHS.map((depth) => ({
          label: `G(${n}, ${q}), seed ${seed}, p = ${depth}`,
          circuit: coverAnsatz(graph, { mixer, depth }).circuit,
        }));
      }),
    ),
  );
}

const mean = (figures: readonly Figures[], key: keyof Figures): number =>
  geometricMean(figures.map((each) => each[key]));

const sizeOf = (figures: readonly Figures[]): string =>
  `${mean(figures, "gates").toFixed(0)} / ${mean(figures, "depth").toFixed(0)}`;

/** The sizes on each side, then the ratios. */
export async function ansatzTables(
  mixer: MixerName,
  targets: readonly (Target | "cx")[],
  seeds: readonly number[],
): Promise<string> {
  const cases = casesOf(mixer, seeds);
  const circuits = cases.map(({ circuit }) => bound(circuit));
  const pruned = circuits.map((circuit) => ({ ...circuit, operations: useKnownValues(circuit.operations) }));
  const sizes: string[][] = [];
  const ratios: string[][] = [];
  for (const target of targets) {
    const theirs = (await compileWithQiskit(circuits, target)).results;
    const helped = mixer === "bitflip" ? [(await compileWithQiskit(pruned, target)).results] : [];
    const ours = await compileWithQiro(cases, target);
    const lean = await compileWithQiro(cases, target, { ancillas: 0 });
    const gain = (key: keyof Figures): string => (mean(theirs, key) / mean(ours, key)).toFixed(2);
    const gains = theirs.map(({ gates }, i) => gates / ours[i].gates);
    const [theirTime, ourTime] = [theirs, ours].map((figures) => 1000 * mean(figures, "seconds"));
    sizes.push([nameOf(target), ...[theirs, ...helped, ours, lean].map(sizeOf)]);
    ratios.push([
      nameOf(target),
      gain("gates"),
      `${Math.min(...gains).toFixed(2)} to ${Math.max(...gains).toFixed(2)}`,
      `${gains.filter((each) => each < 1).length} of ${cases.length}`,
      gain("depth"),
      `${(ourTime / theirTime).toFixed(2)} (${ourTime.toFixed(0)} / ${theirTime.toFixed(0)} ms)`,
    ]);
  }
  const helpedHeader = mixer === "bitflip" ? ["Qiskit, known controls dropped"] : [];
  return [
    markdownTable(["Gates / depth", "Qiskit", ...helpedHeader, "qiro", "qiro, no ancilla"], sizes),
    markdownTable(
      ["Target", "Times fewer gates", "Range", "Circuits lost", "Times lower depth", "Time, qiro / Qiskit"],
      ratios,
    ),
  ].join("\n\n");
}
