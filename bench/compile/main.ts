import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { InputError } from "../../src/errors.js";
import { type Part, printParts } from "../parts.js";
import { describeMachine } from "../summary.js";
import { bitflipFullDevice, bitflipSix, bitflipSweep, bitflipWide } from "./bitflip.js";
import { type Compiler, nameOf, type Setting } from "./contest.js";
import { loadDevice } from "./devices.js";
import { barrierCost, generalCircuits } from "./general.js";
import { singleGateTable } from "./single-gate.js";
import { type Findings, type Goal, goalTable } from "./tables.js";
import { xSix, xSweep, xWide } from "./x-mixer.js";

const CONTESTS: Readonly<
  Record<string, readonly [title: string, run: (setting: Setting) => Promise<Findings>]>
> = {
  "bitflip-six": ["Bit-flip mixer, six small graphs", bitflipSix],
  bitflip: ["Bit-flip mixer, G(n, q) up to 20 vertices", bitflipSweep],
  "bitflip-wide": ["Bit-flip mixer, 50 to 150 vertices", bitflipWide],
  cubic150: ["Routing alone, on a full device", bitflipFullDevice],
  "x-six": ["X mixer, six small graphs", xSix],
  x: ["X mixer, G(n, q) up to 20 vertices", xSweep],
  "x-wide": ["X mixer, 50 to 150 vertices", xWide],
  general: ["General circuits", generalCircuits],
  barrier: ["A barrier before the measurements", barrierCost],
};

async function loadBaseline(dist: string): Promise<Compiler> {
  const file = resolve(dist, "src/compiler/compile.js");
  if (!existsSync(file))
    throw new InputError("There is no such file.", {
      file,
      hint: "Give --baseline the dist folder of a built checkout.",
    });
  return ((await import(pathToFileURL(file).href)) as { compile: Compiler }).compile;
}

async function main(): Promise<void> {
  const { values: flags } = parseArgs({
    options: {
      parts: { type: "string", default: [...Object.keys(CONTESTS), "gate"].join(",") },
      seeds: { type: "string", default: "1,2" },
      devices: { type: "string", default: "ibm_kingston" },
      baseline: { type: "string" },
    },
  });
  if (!/^\d{1,9}(,\d{1,9})*$/.test(flags.seeds))
    throw new InputError(`--seeds takes whole numbers, such as 1,2, not ${flags.seeds}.`);
  const seeds = flags.seeds.split(",").map(Number);
  const targets = flags.devices.split(",").map((name) => (name === "cx" ? name : loadDevice(name)));
  const baseline = flags.baseline === undefined ? undefined : await loadBaseline(flags.baseline);

  const goals = new Map(targets.map((target) => [nameOf(target), [] as Goal[]]));
  async function onEachDevice(run: (setting: Setting) => Promise<Findings>): Promise<string> {
    const blocks: string[] = [];
    for (const target of targets) {
      const findings = await run({ target, seeds, baseline });
      if (targets.length > 1) blocks.push(`On ${nameOf(target)}:`);
      blocks.push(...findings.blocks);
      goals.get(nameOf(target))?.push(...findings.goals);
    }
    return blocks.join("\n\n");
  }
  const parts: Record<string, Part> = {};
  for (const [name, [title, run]] of Object.entries(CONTESTS)) parts[name] = [title, () => onEachDevice(run)];
  parts.gate = ["One multi-controlled rx", singleGateTable];

  const heading = `${describeMachine()}; ${targets.map(nameOf).join(", ")}; seeds ${seeds.join(", ")}`;
  await printParts(heading, parts, flags.parts);
  if ([...goals.values()].flat().length > 0) console.log(`\n### Goals\n\n${goalTable(goals)}`);
}

try {
  await main();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(
    `${error.message}\nThe flags are --devices, --seeds, --parts and --baseline; see docs/compiler-benchmark.md.`,
  );
  process.exitCode = 2;
}
