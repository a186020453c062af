import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { type Part, printParts } from "../parts.js";
import { describeMachine } from "../summary.js";
import { energyTable } from "./energy.js";
import { memoryTable, processTable } from "./process.js";

const { values: flags } = parseArgs({
  options: {
    parts: { type: "string", default: "bitflip,x,process,memory" },
    sizes: { type: "string", default: "12,16,20,24" },
    "memory-sizes": { type: "string", default: "24,26,28" },
    threads: { type: "string", default: String(availableParallelism()) },
    seed: { type: "string", default: "1" },
  },
});
const numbers = (list: string): number[] => list.split(",").map(Number);
const settings = { threads: Number(flags.threads), seed: Number(flags.seed) };

const PARTS: Record<string, Part> = {
  bitflip: [
    "One energy at p = 2, bit-flip mixer, in ms",
    () => energyTable("bitflip", numbers(flags.sizes), settings),
  ],
  x: ["One energy at p = 2, X mixer, in ms", () => energyTable("x", numbers(flags.sizes), settings)],
  process: ["`qiro correlations` at 25 qubits, in ms", () => processTable(25, settings)],
  memory: [
    "`qiro correlations --mixer x` at p = 2",
    () => memoryTable(numbers(flags["memory-sizes"]), settings),
  ],
};

const heading = `${describeMachine()}; ${settings.threads} threads on every side; seed ${settings.seed}`;
await printParts(heading, PARTS, flags.parts);
