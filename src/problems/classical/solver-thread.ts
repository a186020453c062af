import { inThread } from "#threads";
import type { BlockingCall } from "../../threads.js";
import type { WorkOptions } from "../../work.js";

/** HiGHS looks at its clock only now and then. */
const GRACE_SECONDS = 3;

/** Runs an exact solver apart from the caller, where threads allow. Undefined if it fails, or overruns `seconds`. */
export async function solveInThread<Args extends unknown[], Result>(
  call: BlockingCall<Args, Result>,
  { seconds, signal, onWarning }: WorkOptions & { readonly seconds: number },
): Promise<Result | undefined> {
  try {
    return await inThread(call, { seconds: seconds + GRACE_SECONDS, signal });
  } catch (error) {
    signal?.throwIfAborted();
    // The optimum is only a yardstick: a solver that ran out of memory must not cost the user the answer.
    onWarning?.(`HiGHS failed, so the optimum is not known: ${(error as Error).message}`);
    return undefined;
  }
}
