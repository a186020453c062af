import { parseArgs } from "node:util";
import { InputError } from "../../src/errors.js";
import { type Part, printParts } from "../parts.js";
import { describeMachine } from "../summary.js";
import { ansatzTables } from "./ansatz.js";
import { loadDevice } from "./devices.js";
import { singleGateTable } from "./single-gate.js";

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
  const parts: Record<string, Part> = {
    bitflip: ["Bit-flip mixer", () => ansatzTables("bitflip", targets, seeds)],
    x: ["X mixer", () => ansatzTables("x", targets, seeds)],
    gate: ["One multi-controlled rx", singleGateTable],
  };
  await printParts(`${describeMachine()}; graph seeds ${seeds.join(", ")}`, parts, flags.parts);
  console.log(`\nEvery circuit that qiro compiled from an ansatz gave its source's correlations.`);
}

try {
  await main();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`${error.message}\nThe flags are --devices, --seeds and --parts; see docs/compiler.md.`);
  process.exitCode = 2;
}
