import { parseArgs } from "node:util";
import { InputError } from "../../src/errors.js";
import { describeMachine } from "../summary.js";
import { BITFLIP_SUITES } from "./tune-bitflip.js";
import { tuneConstants } from "./tune-constants.js";
import { ROUTING_SUITES } from "./tune-routing.js";
import type { Suite } from "./tune-suite.js";

const SUITES: readonly Suite[] = [...BITFLIP_SUITES, ...ROUTING_SUITES];

function chosen(flag: string, list: string | undefined, known: readonly string[]): readonly string[] {
  const names = list?.split(",") ?? known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new InputError(`--${flag} takes ${known.join(", ")}, not ${unknown}.`);
  return names;
}

async function main(): Promise<void> {
  const { values: flags } = parseArgs({
    options: {
      suites: { type: "string" },
      constants: { type: "string" },
      seeds: { type: "string", default: "2" },
      descend: { type: "boolean", default: false },
    },
  });
  const seeds = Number(flags.seeds);
  if (!Number.isSafeInteger(seeds) || seeds < 1)
    throw new InputError(`--seeds takes how many seeds to compile with, not ${flags.seeds}.`);
  const names = chosen(
    "suites",
    flags.suites,
    SUITES.map(({ name }) => name),
  );
  const suites = SUITES.filter(({ name }) => names.includes(name));
  const known = new Set(suites.flatMap(({ fields }) => Object.keys(fields)));
  const constants = chosen("constants", flags.constants, [...known]);
  console.log(`${describeMachine()}; changes of geometric means, each with its standard error`);
  for (const suite of suites.filter(({ fields }) => constants.some((field) => field in fields))) {
    console.log(`\n### ${suite.name}: ${suite.cases().length} circuits on ${suite.targets.join(", ")}\n`);
    console.log(await tuneConstants(suite, { constants, seeds, descend: flags.descend }));
  }
}

try {
  await main();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(
    `${error.message}\nThe flags are --suites, --constants, --seeds and --descend; see docs/routing.md.`,
  );
  process.exitCode = 2;
}
