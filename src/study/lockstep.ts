import type { Backend, Experiment, Outcome } from "../backend.js";
import { withOverrides } from "../overrides.js";
import type { WorkOptions } from "../work.js";

/** Work that awaits each call of `backend.run` before it makes the next. */
export type Member = (backend: Backend) => Promise<void>;

/** A member that waits for outcomes. */
interface Request {
  readonly experiments: readonly Experiment[];
  /** Lets it go on, up to its next request or its end. */
  answer(outcomes: Outcome[]): Promise<Request | undefined>;
}

/**
 * Runs the members so that their circuits share jobs, and so waits in a provider's queue. Only one of them works
 * at a time, in the order given: a continued run then asks for the same circuits in the same calls.
 */
export async function inLockstep(
  members: readonly Member[],
  backend: Backend,
  options: WorkOptions,
): Promise<void> {
  let waiting: (Request | undefined)[] = [];
  for (const member of members) waiting.push(await start(member, backend));
  for (;;) {
    const requests = waiting.filter((request) => request !== undefined);
    if (requests.length === 0) return;
    const outcomes = await backend.run(
      requests.flatMap(({ experiments }) => experiments),
      options,
    );
    waiting = [];
    for (const { experiments, answer } of requests) {
      waiting.push(await answer(outcomes.splice(0, experiments.length)));
    }
  }
}

function start(member: Member, backend: Backend): Promise<Request | undefined> {
  let pause: (request: Request | undefined) => void;
  let fail: (error: unknown) => void;
  const turn = (begin: () => void): Promise<Request | undefined> =>
    new Promise((resolve, reject) => {
      [pause, fail] = [resolve, reject];
      begin();
    });
  const run: Backend["run"] = (experiments) =>
    new Promise((resume) => pause({ experiments, answer: (outcomes) => turn(() => resume(outcomes)) }));
  return turn(() =>
    member(withOverrides(backend, { run })).then(
      () => pause(undefined),
      (error: unknown) => fail(error),
    ),
  );
}
