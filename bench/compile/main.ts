import { parseArgs } from "node:util";
import { InputError } from "../../src/errors.js";
import { describeMachine } from "../summary.js";
import { ansatzTables } from "./ansatz.js";
import { loadDevice } from "./devices.js";
import { singleGateTable } from "./single-gate.js";

type Part = readonly [title: string, tables: () => Promise<string>];

async function main(): Promise<void> {
  const { values: flags } = parseArgs({
    options: {
      parts: { type: "string", default: "bitflip,x,gate" },
      seeds: { type: "string", default: "1,2" },
      devices: { type: "string", default: "cx,ibm_kingston,ibm_miami" },
    },
  });
  const seeds = flags.seeds.split(",").map(Number);
  if (!seeds.every(Number.isSafeInteger))
    throw new InputError(`--seeds takes whole numbers, not ${flags.seeds}.`);
  const targets = flags.devices.split(",").map((name) => (name === "cx" ? name : loadDevice(name)));
  const parts = new Map<string, Part>([
    ["bitflip", ["Bit-flip mixer", () => ansatzTables("bitflip", targets, seeds)]],
    ["x", ["X mixer", () => ansatzTables("x", targets, seeds)]],
    ["gate", ["One multi-controlled rx", singleGateTable]],
  ]);
  const chosen = flags.parts.split(",").map((name) => {
    const part = parts.get(name);
    if (!part) throw new InputError(`--parts takes ${[...parts.keys()].join(", ")}, not ${name}.`);
    return part;
  });
  console.log(`${describeMachine()}; graph seeds ${seeds.join(", ")}`);
  for (const [title, tables] of chosen) console.log(`\n### ${title}\n\n${await tables()}`);
  console.log(`\nEvery circuit that qiro compiled from an ansatz gave its source's correlations.`);
}

try {
  await main();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`${error.message}\nThe flags are --devices, --seeds and --parts; see docs/compiler.md.`);
  process.exitCode = 2;
}
