import type { Instance } from "../problems/problem.js";
import { type BacktrackSettings, type BacktrackSummary, backtrack } from "./backtrack.js";
import { descend, recordExactMoves } from "./descent.js";
import { RoundPlanner, WHOLE_WORK } from "./round-planner.js";
import type { Run } from "./run.js";
import { State } from "./state.js";
import type { SolverStep } from "./steps.js";

export interface QiroSettings {
  /** Default: only if the instance does not fit in one circuit. */
  readonly reductions?: boolean;
  readonly backtracking?: BacktrackSettings;
}

export interface QiroSummary {
  /** Whether circuits ran on windows, because the whole did not fit. */
  readonly windowed: boolean;
  /** Whether exact reductions were on. */
  readonly reduced: boolean;
  readonly backtracking?: BacktrackSummary;
}

/** Quantum-informed recursive optimisation (Finžgar et al.), for any problem, mixer and backend. */
export async function qiro(instance: Instance, settings: QiroSettings, run: Run): Promise<QiroSummary> {
  const state = new State(run.problem, instance);
  const steps: SolverStep[] = [];
  const total = instance.labels.length;
  const recording: Run = {
    ...run,
    async record(recorded) {
      steps.push(recorded.step);
      await run.record(recorded);
      run.work.onProgress?.({ message: "Deciding variables", done: total - state.size, total });
    },
  };
  await recordExactMoves(state.exactMoves("forced"), state, recording);
  const planner = new RoundPlanner(state, run, WHOLE_WORK.atStart);
  const wanted = settings.reductions ?? (state.size > 0 && typeof (await planner.whole()) === "string");
  const reductions = await run.choices.keep("reduced", wanted && state.residual.reduction !== undefined);
  await descend({ state, planner, reductions }, recording);
  const summary = { windowed: planner.windowed, reduced: reductions };
  if (!settings.backtracking) return summary;
  return {
    ...summary,
    backtracking: await backtrack(instance, { steps, ...summary }, settings.backtracking, run),
  };
}
