import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { type Part, printParts } from "../parts.js";
import { describeMachine } from "../summary.js";
import { conesTable } from "./cones.js";
import { energyTable } from "./energy.js";
import { memoryTable, processTable } from "./process.js";
import { scalingTable } from "./scaling.js";

const { values: flags } = parseArgs({
  options: {
    parts: { type: "string", default: "bitflip,x,process,memory,cones,scaling" },
    sizes: { type: "string", default: "12,16,20,24" },
    "memory-sizes": { type: "string", default: "24,26,28" },
    "cone-size": { type: "string", default: "156" },
    threads: { type: "string", default: String(availableParallelism()) },
    seed: { type: "string", default: "1" },
  },
});
const numbers = (list: string): number[] => list.split(",").map(Number);
const settings = { threads: Number(flags.threads), seed: Number(flags.seed) };
const coneSize = Number(flags["cone-size"]);

const PARTS: Record<string, Part> = {
  bitflip: [
    "One energy at p = 2, bit-flip mixer, in ms",
    () => energyTable("bitflip", numbers(flags.sizes), settings),
  ],
  x: [
    "One energy at p = 2, X mixer on a dense state, in ms",
    () => energyTable("x", numbers(flags.sizes), settings),
  ],
  process: ["`qiro correlations` at 25 qubits, in ms", () => processTable(25, settings)],
  memory: [
    "`qiro correlations --mixer x` at p = 2",
    () => memoryTable(numbers(flags["memory-sizes"]), settings),
  ],
  cones: [
    `Every ⟨Z⟩ and edge ⟨ZZ⟩ of a 3-regular graph of ${coneSize} vertices at p = 2, in ms, on one thread`,
    () => conesTable(coneSize, settings),
  ],
  scaling: ["Light cones on 3-regular graphs of two sizes", () => scalingTable(coneSize, settings)],
};

const heading = `${describeMachine()}; ${settings.threads} threads on every side; seed ${settings.seed}`;
await printParts(heading, PARTS, flags.parts);
