// What a warm start achieves by itself, so that the circuit is not credited with it.

import { largest, sum } from "../arrays.js";
import type { Backend } from "../backend.js";
import { type Start, startProbabilities, warmStartMixer } from "../mixers/warm-start/mixer.js";
import type { SourceName } from "../mixers/warm-start/sources.js";
import type {
  CircuitSettings,
  Extended,
  Extensions,
  SolveOptions,
  SolveSettings,
} from "../options/options.js";
import type { Setup } from "../options/setup.js";
import { betweenAnswerAndQubits } from "../options/warm-start.js";
import { type Instance, isValidAnswer } from "../problems/problem.js";
import type { QiroSummary } from "../solve/qiro.js";
import { isMeasured, type SolverStep } from "../solve/steps.js";

interface Score {
  /** For a cover, an independent set or a clique, its weight. */
  readonly objective: number;
  readonly valid: boolean;
}

/** The classical start of the mixer `warm-start`, and how good it is before any layer acts on it. */
export interface WarmStartSummary {
  readonly source: SourceName | "given";
  readonly epsilon: number;
  /** By label, before clipping. They can be given as `warmStart` again. */
  readonly values: Readonly<Record<string, number>>;
  /** The mean cost of the start state: the circuit's `energy` at angles of 0. */
  readonly energy: number;
  /** The start state's most likely answer. A half is rounded to a qubit's 1, which puts a vertex in the cover. */
  readonly rounded: Score;
  /** From `solve`: what the same algorithm answers on the start state, with no layers. In QAOA that is `rounded`. */
  readonly alone?: Score;
}

/** Has nothing for any other mixer. `instance` is the one that the circuit was built for. */
export function warmStartOf(
  instance: Instance,
  { start, problem, settings }: Setup<CircuitSettings>,
  options: Pick<Extensions, "problem">,
): { warmStart?: WarmStartSummary } {
  if (!start) return {};
  const { labels } = instance;
  const forUser = (values: readonly number[]) => betweenAnswerAndQubits(values, options.problem);
  const values = labels.map((label) => start.values.get(label) as number);
  const shown = forUser(values);
  const bits = values.map((value) => (value >= 0.5 ? 1 : 0));
  const z = startProbabilities(start, instance).map((probability) => 1 - 2 * probability);
  const { constant, terms } = problem.cost(instance, false);
  return {
    warmStart: {
      source: typeof settings.warmStart === "string" ? settings.warmStart : "given",
      epsilon: start.epsilon,
      values: Object.fromEntries(labels.map((label, v) => [label, shown[v]])),
      energy: constant + sum(terms.map(({ bits, coefficient }) => coefficient * productOver(bits, z))),
      rounded: {
        objective: problem.evaluate(instance, forUser(bits) as typeof bits) + 0,
        valid: isValidAnswer(problem, instance, bits),
      },
    },
  };
}

const productOver = (bits: readonly number[], z: readonly number[]): number =>
  bits.reduce((product, bit) => product * z[bit], 1);

interface Solved extends QiroSummary {
  readonly steps: readonly SolverStep[];
  /** Solves the same input with other options. */
  solveAgain(options: Extended<SolveOptions>): Promise<Score | { weight: number; valid: boolean }>;
}

/**
 * As `warmStartOf`, for `solve`. Rules, reductions and backtracking can turn a poor rounding into a good answer with no
 * help from a circuit, so the algorithm runs again, with all of them, on the correlations of the start state.
 */
export async function warmStartOfRun(
  instance: Instance,
  setup: Setup<SolveSettings>,
  { problem, rules }: Extended<SolveOptions>,
  { steps, windowed, reduced, solveAgain }: Solved,
): Promise<{ warmStart?: WarmStartSummary }> {
  const { start, settings, work } = setup;
  const { warmStart } = warmStartOf(instance, setup, { problem });
  if (!start || !warmStart || settings.randomCorrelations) return {};
  if (settings.algorithm === "qaoa") return { warmStart: { ...warmStart, alone: warmStart.rounded } };
  work.onProgress?.({ message: "Solving from the warm start alone" });
  const { algorithm, maximise, penalty, split, cutoff, backtrack, backtrackBudget, preset, seed } = settings;
  const widest = largest(steps.filter(isMeasured).map(({ qubits }) => qubits));
  const alone = await solveAgain({
    ...{
      problem,
      rules,
      algorithm,
      maximise,
      penalty,
      split,
      cutoff,
      backtrack,
      backtrackBudget,
      preset,
      seed,
    },
    ...withoutLayers(start),
    reductions: reduced,
    maxQubits: windowed ? Math.max(2, widest) : undefined,
    optimumSeconds: 0,
    annealingSweeps: 0,
    signal: work.signal,
  });
  const objective = "weight" in alone ? alone.weight : alone.objective;
  return { warmStart: { ...warmStart, alone: { objective, valid: alone.valid } } };
}

function withoutLayers(start: Start): Pick<Extended<SolveOptions>, "mixer" | "gammas" | "betas" | "backend"> {
  return {
    mixer: { ...warmStartMixer(start), layer: () => [] },
    gammas: [0],
    betas: [0],
    backend: startState,
  };
}

/** Exact values at any size, for circuits that are one ry on each qubit and then only phases. */
const startState: Backend = {
  name: "start state",
  assess: async () => ({}),
  run: async (experiments) =>
    experiments.map(({ circuit, observables }) => {
      const tilts = new Map(
        circuit.operations
          .filter(({ gate }) => gate === "ry")
          .map(({ qubits, angles }) => [qubits[0], angles[0]]),
      );
      const z = circuit.measurements.map((qubit) => Math.cos(Number(tilts.get(qubit as number))));
      return { method: "product state", expectations: observables.map((bits) => productOver(bits, z)) };
    }),
};
