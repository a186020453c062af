import { deriveSeed } from "../random.js";
import { checkpoint, type WorkOptions } from "../work.js";
import type { Bit, Instance, Optimum, OptimumOptions, Problem } from "./problem.js";
import { isBetter, isValidAnswer } from "./problem.js";

export const DEFAULT_OPTIMUM_SECONDS = 10;

/** Four million answers take some seconds. */
const MAX_ENUMERATED = 22;
const ANSWERS_BETWEEN_CHECKS = 4096;

/** Simulated annealing on the problem's cost, penalties included. */
export async function annealed(
  problem: Problem,
  instance: Instance,
  seed: number,
  sweeps: number | undefined,
  { signal, onWarning }: WorkOptions,
): Promise<{ bits: Bit[]; sweeps: number }> {
  const { anneal } = await import("./classical/annealing.js");
  const found = await anneal(instance.labels.length, problem.cost(instance, false), {
    sweeps,
    seed: deriveSeed(seed, "annealing"),
    signal,
  });
  if (!isValidAnswer(problem, instance, found.bits)) {
    onWarning?.(
      `Annealing ended on an answer that is not valid, so it is no fair rival here. The cost of ${problem.name} may penalise such answers too little.`,
    );
  }
  return found;
}

/** By the problem's own method, or else by trying every answer. */
export function optimumOf(problem: Problem, instance: Instance, options: OptimumOptions): Promise<Optimum> {
  return problem.optimum ? problem.optimum(instance, options) : enumerate(problem, instance, options);
}

async function enumerate(
  problem: Problem,
  instance: Instance,
  { seconds, signal }: OptimumOptions,
): Promise<Optimum> {
  const { labels } = instance;
  if (labels.length > MAX_ENUMERATED) return { bound: null };
  const deadline = performance.now() + 1000 * seconds;
  let best: Optimum = { bound: null };
  for (let answer = 0; answer < 2 ** labels.length; answer++) {
    if (answer % ANSWERS_BETWEEN_CHECKS === 0) {
      await checkpoint(signal);
      if (performance.now() > deadline) return { bound: null };
    }
    const bits = labels.map((_, v) => ((answer >> v) & 1) as Bit);
    if (!isValidAnswer(problem, instance, bits)) continue;
    const bound = problem.evaluate(instance, bits);
    if (best.bound === null || isBetter(problem, bound, best.bound, 0))
      best = { bits, bound, method: "enumeration" };
  }
  return best;
}
