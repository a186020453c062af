const waiting = new Set<() => void>();
let busy = false;

/**
 * Runs one simulation at a time on this thread, in order of arrival. Simulations share their scratch memory,
 * and pause for the event loop while it is in use.
 */
export async function exclusively<T>(signal: AbortSignal | undefined, task: () => Promise<T>): Promise<T> {
  signal?.throwIfAborted();
  if (busy) await turn(signal);
  busy = true;
  try {
    return await task();
  } finally {
    busy = waiting.size > 0;
    if (busy) waiting.values().next().value?.();
  }
}

function turn(signal: AbortSignal | undefined): Promise<void> {
  // A signal of its own, because thousands of calls may wait on the caller's, and Node warns of that many listeners.
  const own = signal && AbortSignal.any([signal]);
  return new Promise((resolve, reject) => {
    const leave = (): void => {
      waiting.delete(start);
      reject(own?.reason);
    };
    const start = (): void => {
      waiting.delete(start);
      own?.removeEventListener("abort", leave);
      resolve();
    };
    waiting.add(start);
    own?.addEventListener("abort", leave);
  });
}
