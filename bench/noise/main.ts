import { parseArgs } from "node:util";
import { exactBackend } from "../../backends/exact/backend.js";
import { bindCircuit } from "../../src/circuit/circuit.js";
import { compile } from "../../src/compiler/compile.js";
import { gnpRandomGraph } from "../../src/graph/generators.js";
import { ansatzFor, correlations } from "../../src/index.js";
import { loadDevice } from "../compile/devices.js";
import { describeMachine } from "../summary.js";
import { expertCircuits } from "./rival.js";
import { scoreUnderNoise } from "./score.js";
import { type Contest, ratioTable, sizeTable } from "./tables.js";

const { values: flags } = parseArgs({
  options: {
    device: { type: "string", default: "ibm_kingston" },
    sizes: { type: "string", default: "8,9,10,11,12" },
    densities: { type: "string", default: "0.2,0.3,0.4,0.5" },
    gammas: { type: "string", default: "0.4,0.8" },
    betas: { type: "string", default: "0.6,0.35" },
    shots: { type: "string", default: "8192" },
    width: { type: "string", default: "13" },
    seed: { type: "string", default: "1" },
  },
});
const numbers = (list: string): number[] => list.split(",").map(Number);
const [gammas, betas] = [numbers(flags.gammas), numbers(flags.betas)];
const [shots, seed] = [Number(flags.shots), Number(flags.seed)];
const target = loadDevice(flags.device);
const angles = [...gammas, ...betas];

const cases = numbers(flags.sizes)
  .flatMap((size) => numbers(flags.densities).map((density) => ({ size, density })))
  .map(({ size, density }, i) => {
    // With one seed for all, each graph would contain the sparser ones of its size.
    const graph = gnpRandomGraph(size, density, 1000 * seed + i);
    return { size, graph, source: ansatzFor(graph, { depth: gammas.length }).circuit };
  });
const width = Math.max(Number(flags.width), ...numbers(flags.sizes));
const bound = cases.map(({ source }) => bindCircuit(source, angles));
const expert = await expertCircuits(bound, target, { seed, width });

const contests: Contest[] = [];
for (const [i, { size, graph, source }] of cases.entries()) {
  console.error(`Graph ${i + 1} of ${cases.length}: ${size} vertices, ${graph.size} edges`);
  const exact = await correlations(graph, { backend: exactBackend(), gammas, betas });
  const trial = { source, exact, target, shots, seed: 1000 * seed + i };
  const rival = expert.circuits[i];
  contests.push({
    size,
    ours: await scoreUnderNoise(bindCircuit((await compile(source, target)).circuit, angles), trial),
    qiskit: await scoreUnderNoise(rival.circuit, { ...trial, target: rival.target }),
  });
}

console.log(
  `${describeMachine()}; Qiskit ${expert.version}; ${target.name}; ${cases.length} graphs; ${shots} shots; seed ${seed}`,
);
console.log(`\n${sizeTable(contests)}\n\n${ratioTable(contests)}`);
console.log(
  `\nKept to ${width} qubits, the expert's circuits have ${expert.costOfLimit.toFixed(2)} times the gates of its shortest.`,
);
