import { parseArgs } from "node:util";
import { type Part, printParts } from "../parts.js";
import { describeMachine } from "../summary.js";
import { familyTable, sparseFamilies, weightedFamily } from "./families.js";
import { fileTable, scaleTable } from "./processes.js";

const { values: flags, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    parts: { type: "string" },
    graphs: { type: "string", default: "12" },
    seed: { type: "string", default: "1" },
  },
});
const [count, seed] = [Number(flags.graphs), Number(flags.seed)];

const PARTS: Record<string, Part> = {
  small: ["Optimal covers, no reductions", () => familyTable([weightedFamily(seed)], "solved")],
  sparse: [
    "Vertices above the optimum, no reductions",
    () => familyTable(sparseFamilies(count, seed), "excess"),
  ],
  scale: ["`qiro solve` on sparse graphs", () => scaleTable(seed)],
  files: ["`qiro solve` on files", () => fileTable(files)],
};

const usual = files.length > 0 ? "files" : "small,sparse,scale";
await printParts(`${describeMachine()}; seed ${seed}`, PARTS, flags.parts ?? usual);
