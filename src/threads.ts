// `#threads` wherever Node's modules are missing.

/** A function that blocks its thread. Its arguments and result must survive `structuredClone`. */
export interface BlockingCall<Args extends unknown[], Result> {
  readonly run: (...args: Args) => Promise<Result>;
  /** The built file that exports `run` under its own name, from the package's root. */
  readonly module: string;
  readonly args: Args;
}

export interface ThreadOptions {
  /** After this long, a call on its own thread is ended, and gives undefined. */
  readonly seconds: number;
  readonly signal?: AbortSignal;
}

/** Here the call runs on the caller's thread, so nothing can end it early. */
export async function inThread<Args extends unknown[], Result>(
  { run, args }: BlockingCall<Args, Result>,
  { signal }: ThreadOptions,
): Promise<Result | undefined> {
  signal?.throwIfAborted();
  return run(...args);
}
