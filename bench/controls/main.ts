import { parseArgs } from "node:util";
import { type Part, printParts } from "../parts.js";
import { studyFamily } from "../quality/families.js";
import { describeMachine } from "../summary.js";
import { depthTable } from "./depth.js";
import { hardFamilies, SEEDS } from "./graphs.js";
import { METHODS } from "./methods.js";
import { Tables } from "./tables.js";
import { tuningTable } from "./tuning.js";

const { values: flags } = parseArgs({
  options: {
    parts: { type: "string", default: "hard,interference,study,depth" },
    graphs: { type: "string", default: "100" },
    seed: { type: "string", default: String(SEEDS.reporting) },
  },
});
const [graphsEach, seed] = [Number(flags.graphs), Number(flags.seed)];
const families = hardFamilies(seed, graphsEach);
const hard = new Tables(families);

function interference(): Promise<string> {
  return hard.inPairs([
    [METHODS.default, METHODS.dephased],
    [METHODS.inputOrder, METHODS.inputOrderDephased],
    [METHODS.shallow, METHODS.shallowDephased],
    [METHODS.deep, METHODS.deepDephased],
  ]);
}

function study(): Promise<string> {
  const { neither, inputOrder, dephased, greedy, beliefs, annealing, random } = METHODS;
  const methods = [METHODS.default, neither, inputOrder, dephased, greedy, beliefs, annealing, random];
  return new Tables([studyFamily()]).againstFirst(methods);
}

const PARTS: Record<string, Part> = {
  hard: ["The default beside its controls", () => hard.againstFirst(Object.values(METHODS))],
  interference: ["Each circuit beside its dephased form", interference],
  study: ["The study's graphs", study],
  depth: ["Bit-flip QAOA's probability of the optimum", () => depthTable(families)],
  tuning: [
    "Fixed angles, on the tuning graphs",
    () => tuningTable(hardFamilies(SEEDS.tuning, graphsEach).flatMap(({ graphs }) => graphs)),
  ],
};
await printParts(`${describeMachine()}; seed ${seed}`, PARTS, flags.parts);
