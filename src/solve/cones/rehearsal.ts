import type { Backend } from "../../backend.js";
import { TooLargeError } from "../../errors.js";
import type { Rules } from "../../problems/problem.js";
import { Random } from "../../random.js";
import type { Values } from "../../training/schedules.js";
import { checkpoint, type WorkOptions } from "../../work.js";
import type { State } from "../state.js";
import { mapMove } from "../steps.js";
import type { ConeCircuit } from "./catalogue.js";
import type { ConeTracker } from "./tracker.js";

/**
 * Measured values will differ from exact ones, and lead the descent elsewhere. So it is rehearsed several times, with
 * the exact values scattered by this much. More rehearsals mean fewer jobs and more cones that are never needed;
 * `npm run bench:cones` judges these.
 */
const REHEARSALS = { count: Number(process.env.RC ?? 3), scatter: Number(process.env.RS ?? 0.02) };

export interface Stage {
  readonly state: State;
  readonly tracker: ConeTracker;
  readonly rules: Rules;
  readonly reductions: boolean;
  /** An exact simulator. */
  readonly exact: Backend;
  readonly angles: Values;
  readonly seed: number;
  readonly work: WorkOptions;
}

/**
 * The cones without a measurement that the rest of the descent is likely to meet. Exact values stand in for theirs,
 * on copies of the state: they choose what to measure, and decide nothing.
 */
export async function conesAhead(stage: Stage): Promise<Set<ConeCircuit>> {
  const met = new Set<ConeCircuit>();
  const random = new Random(stage.seed);
  try {
    for (let done = 0; done < REHEARSALS.count; done++) {
      stage.work.onProgress?.({ message: "Rehearsing the descent", done, total: REHEARSALS.count });
      await rehearse(stage, random, met);
    }
  } catch (error) {
    // A device can run cones that cannot be simulated. Those are measured as they come up.
    if (!(error instanceof TooLargeError)) throw error;
  }
  return met;
}

async function rehearse(stage: Stage, random: Random, met: Set<ConeCircuit>): Promise<void> {
  const [state, tracker] = [stage.state.copy(), stage.tracker.copy()];
  const guesses = new Map<ConeCircuit, number>();
  while (state.size > 0) {
    await checkpoint(stage.work.signal);
    const { instance, observables, cones } = tracker.view(state);
    for (const { circuit } of cones) {
      if (circuit.measurement || guesses.has(circuit)) continue;
      guesses.set(circuit, (await exactValueOf(circuit, stage)) + REHEARSALS.scatter * random.normal());
      met.add(circuit);
    }
    const correlations = cones.map(({ circuit }, k) => ({
      variables: observables[k],
      value: circuit.measurement?.reading.values[0] ?? (guesses.get(circuit) as number),
      error: circuit.measurement?.reading.errors?.[0] ?? REHEARSALS.scatter,
    }));
    const numbers = state.numbersOf(instance);
    state.advance(mapMove(stage.rules.decide(instance, correlations), (v) => numbers[v]));
    Array.from(state.exactMoves("forced"));
    if (stage.reductions) Array.from(state.exactMoves("reduction"));
  }
}

async function exactValueOf(cone: ConeCircuit, { exact, angles, work }: Stage): Promise<number> {
  if (cone.exact === undefined) {
    const experiment = {
      circuit: cone.ansatz.circuit,
      values: angles,
      observables: cone.observables,
      seed: cone.id,
    };
    const [{ expectations = [0] }] = await exact.run([experiment], { signal: work.signal });
    cone.exact = expectations[0];
  }
  return cone.exact;
}
