import type { WorkOptions } from "../../src/work.js";
import { type StoredResult, toCounts } from "./counts.js";
import { type PlannedJob, requestFor } from "./plan-jobs.js";
import type { LocalProvider } from "./provider.js";

/** One result for each circuit of the job, which on a simulator holds one experiment. */
export async function executeLocally(
  provider: LocalProvider,
  plan: PlannedJob,
  options: WorkOptions,
): Promise<StoredResult[]> {
  const request = requestFor({ ...plan, loads: plan.loads.filter(([{ groups }]) => !groups) });
  const whole =
    request.circuits.length > 0 ? toCounts(await provider.execute(request, options), request, "execute") : [];
  const results: StoredResult[] = [];
  for (const [{ circuit, groups, summary }] of plan.loads) {
    const marginals =
      groups &&
      (await provider.marginals?.sample(circuit, groups, {
        ...options,
        shots: plan.shots,
        seed: summary.seed,
      }));
    results.push(marginals ? { marginals } : (whole.shift() as StoredResult));
  }
  return results;
}
