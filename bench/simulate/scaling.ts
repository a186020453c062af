import { range } from "../../src/arrays.js";
import { timeCommand } from "../process.js";
import { markdownTable } from "../summary.js";
import { BIT_FLIP_2, type ConeForm, checkMethod, coneCase, X_2, X_3 } from "./cone-case.js";
import type { Settings } from "./energy.js";
import { figure, median, medianMs } from "./peers.js";

const GROWTH = 10;
const ROUNDS = 3;
const MB_PER_MIB = 2 ** 20 / 1e6;

async function measure(form: ConeForm, n: number, { threads, seed }: Settings) {
  const { graph, evaluate } = coneCase(form, n, seed);
  const { mixer, depth, mixerOrder } = form.options;
  const flags = [`--mixer=${mixer}`, `--depth=${depth}`, `--threads=${threads}`, `--seed=${seed}`];
  if (mixerOrder) flags.push(`--mixer-order=${mixerOrder}`);
  const { result, ms, peakMiB } = timeCommand<{ method: string }>(["correlations", "-", ...flags], graph);
  checkMethod(result.method);
  return { seconds: ms / 1000, peak: peakMiB * MB_PER_MIB, inProcess: await medianMs(() => evaluate()) };
}

/** The whole command, training included, and one evaluation with its planning in a process that is warm. */
export async function scalingTable(n: number, settings: Settings): Promise<string> {
  const sizes = [n, GROWTH * n];
  const rows = [];
  for (const form of [X_2, X_3, BIT_FLIP_2]) {
    const runs = sizes.map((): Awaited<ReturnType<typeof measure>>[] => []);
    // In turns, so that a slow spell of the machine falls on both sizes.
    for (const _ of range(ROUNDS))
      for (const [i, size] of sizes.entries()) runs[i].push(await measure(form, size, settings));
    const [seconds, peak, inProcess] = (["seconds", "peak", "inProcess"] as const).map((key) =>
      runs.map((turns) => median(turns.map((run) => run[key]))),
    );
    const withRatio = ([small, large]: number[]): number[] => [small, large, large / small];
    rows.push([form.name, ...[...withRatio(seconds), ...peak, ...withRatio(inProcess)].map(figure)]);
  }
  const atSizes = (what: string): string[] =>
    sizes.map((size) => `${what} at ${size.toLocaleString("en-US")}`);
  return markdownTable(
    [
      "Circuit",
      ...atSizes("Process, s"),
      "Ratio",
      ...atSizes("Peak MB"),
      ...atSizes("In process, ms"),
      "Ratio",
    ],
    rows,
  );
}
