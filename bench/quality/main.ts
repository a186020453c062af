import { parseArgs } from "node:util";
import { describeMachine } from "../summary.js";
import { familyTable, sparseFamilies, studyFamily, weightedFamily } from "./families.js";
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

const PARTS: Record<string, readonly [title: string, table: () => string | Promise<string>]> = {
  small: [
    "Optimal covers, no reductions",
    () => familyTable([studyFamily(), weightedFamily(seed)], "solved"),
  ],
  sparse: [
    "Vertices above the optimum, no reductions",
    () => familyTable(sparseFamilies(count, seed), "excess"),
  ],
  scale: ["`qiro solve` on sparse graphs", () => scaleTable(seed)],
  files: ["`qiro solve` on files", () => fileTable(files)],
};

console.log(`${describeMachine()}; seed ${seed}`);
for (const part of (flags.parts ?? (files.length > 0 ? "files" : "small,sparse,scale")).split(",")) {
  if (!Object.hasOwn(PARTS, part))
    throw new Error(`--parts takes ${Object.keys(PARTS).join(", ")}, not ${part}.`);
  const [title, table] = PARTS[part];
  console.log(`\n### ${title}\n\n${await table()}`);
}
