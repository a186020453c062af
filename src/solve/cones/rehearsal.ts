import type { Backend } from "../../backend.js";
import { TooLargeError } from "../../errors.js";
import { deriveSeed, Random } from "../../random.js";
import type { Values } from "../../training/schedules.js";
import { checkpoint } from "../../work.js";
import type { Run } from "../run.js";
import { type ConeCircuit, measuredValue } from "./catalogue.js";
import { decideOnCones } from "./decide.js";
import type { ConeEntry, ConeTracker } from "./tracker.js";

/**
 * Measured values will differ from exact ones, and lead the descent elsewhere. So it is rehearsed several times, with
 * the exact values scattered by this much. More rehearsals mean fewer jobs and more cones that are never needed;
 * `npm run bench:cones` judges these.
 */
const REHEARSALS = { count: 3, scatter: 0.02 };

/** A cone contends if its value ever comes this near to deciding a step. */
const CONTENTION = 0.08;

/** Cones without a measurement, and whether each contends. */
export type ConesMet = Map<ConeCircuit, boolean>;

export interface Rehearsal {
  readonly run: Run;
  readonly reductions: boolean;
  /** An exact simulator. */
  readonly exact: Backend;
  readonly angles: Values;
}

/**
 * The cones without a measurement that the rest of the descent is likely to meet. Exact values stand in for theirs,
 * on copies of the state: they choose what to measure, and decide nothing.
 */
export async function conesAhead(tracker: ConeTracker, rehearsal: Rehearsal): Promise<ConesMet> {
  const { seed, work } = rehearsal.run;
  const met: ConesMet = new Map();
  const random = new Random(deriveSeed(seed, "rehearsal", tracker.state.size));
  try {
    for (let done = 0; done < REHEARSALS.count; done++) {
      work.onProgress?.({ message: "Rehearsing the descent", done, total: REHEARSALS.count });
      await rehearse(tracker.copy(), rehearsal, random, met);
    }
  } catch (error) {
    // A device can run cones that cannot be simulated. Those are measured as they come up.
    if (!(error instanceof TooLargeError)) throw error;
  }
  return met;
}

async function rehearse(
  tracker: ConeTracker,
  rehearsal: Rehearsal,
  random: Random,
  met: ConesMet,
): Promise<void> {
  const { state } = tracker;
  const { run, reductions } = rehearsal;
  const guesses = new Map<ConeCircuit, { value: number; error: number }>();
  while (state.size > 0) {
    await checkpoint(run.work.signal);
    tracker.update();
    for (const cone of tracker.byCircuit.keys()) {
      if (cone.measurement || guesses.has(cone)) continue;
      const value = (await exactValueOf(cone, rehearsal)) + REHEARSALS.scatter * random.normal();
      guesses.set(cone, { value, error: REHEARSALS.scatter });
    }
    const decision = decideOnCones(tracker, run, (cone) => guesses.get(cone) ?? measuredValue(cone));
    const { circuit: leader } = tracker.entryOf(decision.entry) as ConeEntry;
    const least =
      Math.abs(leader.measurement ? measuredValue(leader).value : (leader.exact as number)) - CONTENTION;
    for (const cone of tracker.byCircuit.keys())
      if (!cone.measurement) met.set(cone, met.get(cone) || Math.abs(cone.exact as number) >= least);
    state.advance(decision);
    Array.from(state.exactMoves("forced"));
    if (reductions) Array.from(state.exactMoves("reduction"));
  }
}

async function exactValueOf(cone: ConeCircuit, { exact, angles, run }: Rehearsal): Promise<number> {
  if (cone.exact === undefined) {
    const experiment = {
      circuit: cone.ansatz.circuit,
      values: angles,
      observables: cone.observables,
      seed: cone.id,
    };
    const [{ expectations = [0] }] = await exact.run([experiment], { signal: run.work.signal });
    cone.exact = expectations[0];
  }
  return cone.exact;
}
