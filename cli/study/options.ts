import { type Command, InvalidArgumentError, Option } from "commander";
import { range } from "../../src/arrays.js";
import { MAX_NOISE_SCALE } from "../../src/noise/scale.js";
import { MIXER_NAMES } from "../../src/options/built-in.js";
import { ALGORITHMS, MAX_DEPTH } from "../../src/options/options.js";
import { MAX_GRAPHS, MAX_RADIUS } from "../../src/study/cases.js";
import { FAMILY_NAMES } from "../../src/study/families.js";
import { ascending, PASSED_ON } from "../../src/study/settings.js";
import { addBackendOptions } from "../options/backend.js";
import { addCircuitOptions } from "../options/circuit.js";
import { addInputOptions } from "../options/input.js";
import { mitigationOption } from "../options/mitigation.js";
import { figuresOption } from "../options/report.js";
import { addSearchOptions } from "../options/search.js";
import { addTrainingOptions } from "../options/training.js";
import {
  borrowOptions,
  choiceOption,
  integerFrom,
  listOf,
  nameOrModule,
  numberBetween,
  oneOf,
  seedOption,
} from "../options/values.js";
import type { Shard } from "./shards.js";

const numberList = (max: number) => (text: string) => ascending(listOf(numberBetween(0, max))(text));

/** Such as `4-8,12` or `10-50:10`. */
function integerList(min: number, max?: number): (text: string) => number[] {
  const item = (text: string): number[] => {
    const [, from = text, to = from, by = "1"] = /^\s*(\d+)(?:-|\.\.)(\d+)(?::(\d+))?\s*$/.exec(text) ?? [];
    const [first, last, step] = [integerFrom(min, max)(from), integerFrom(min, max)(to), integerFrom(1)(by)];
    const count = Math.floor((last - first) / step) + 1;
    if (count < 1 || count > MAX_GRAPHS)
      throw new InvalidArgumentError(`Expected a range such as 4-14, of at most ${MAX_GRAPHS} numbers.`);
    return range(count).map((i) => first + i * step);
  };
  return (text) => ascending(listOf(item)(text).flat());
}

function choiceList<T extends string>(choices: readonly T[]): (text: string) => T[] {
  return (text) => {
    const chosen = listOf(oneOf(choices))(text);
    return choices.filter((choice) => chosen.includes(choice));
  };
}

/** The built-in ones in their own order, then modules as they were given. */
function mixerList(text: string): string[] {
  const chosen = listOf(nameOrModule(MIXER_NAMES))(text);
  return [...new Set([...MIXER_NAMES.filter((name) => chosen.includes(name)), ...chosen])];
}

function shard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && Number.isSafeInteger(count)) return { index, count };
  throw new InvalidArgumentError("Expected I/N with I from 1 to N, such as 3/8.");
}

/** Listed from the plainer to the more refined, as the tables set them side by side. */
const ALGORITHM_ORDER = ALGORITHMS.toSorted((a, b) => Number(a === "qiro") - Number(b === "qiro"));

export function addStudyOptions(command: Command): Command {
  command
    .optionsGroup("Sweep options:")
    .option("--sizes <list>", "vertex counts, such as 4-8,12 or 10-50:10; 4-14 by default", integerList(2))
    .addOption(
      choiceOption(
        "--family <name>",
        "the random graphs; by default the one whose list is given, or gnp",
        FAMILY_NAMES,
      ),
    )
    .option("--densities <list>", "gnp: edge probabilities; 0.1,0.3,0.5,0.7,0.9 by default", numberList(1))
    .option("--degree, --degrees <list>", "regular: degrees; 3 by default", integerList(1))
    .option(
      "--radius, --radii <list>",
      "geometric: join points this close; 0.3,0.5,0.7 by default",
      numberList(MAX_RADIUS),
    )
    .option("--seeds <list>", "the graphs' seeds; 1-9 by default", integerList(0))
    .option("--keep-isolated", "gnp: do not join each isolated vertex to a random other one")
    .option(
      "--algorithm, --algorithms <list>",
      "of qaoa, rqaoa and qiro; qaoa,qiro by default",
      choiceList(ALGORITHM_ORDER),
    )
    .option(
      "--mixer, --mixers <list>",
      "of x, bitflip, warm-start and modules' paths; by default x and bitflip, where they suit the problem",
      mixerList,
    )
    .option("-p, --depths <list>", "layers; 1-3 by default", integerList(1, MAX_DEPTH))
    .addOption(
      new Option("--depth <list>").argParser(integerList(1, MAX_DEPTH)).conflicts("depths").hideHelp(),
    );
  for (const add of [addSearchOptions, addCircuitOptions, addTrainingOptions])
    borrowOptions(command, add, (name) => PASSED_ON.includes(name));
  const noiseScale = new Option(
    "--noise-scale <list>",
    "run at each of these multiples of the noise, such as 0,1,4,16; by default on noisy, with --split none",
  ).argParser(numberList(MAX_NOISE_SCALE));
  return addInputOptions(addBackendOptions(command.addOption(mitigationOption()), { noiseScale }))
    .option("-o, --out <folder>", "where results are stored, and continued from", "qiro-study")
    .addOption(figuresOption())
    .option("--shard <I/N>", "do only the I-th of N parts, counted from 1", shard)
    .option("--merge", "finish a sharded study: gather the folders named, if any, into --out")
    .addOption(seedOption());
}
