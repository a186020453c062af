export interface Progress {
  /** What is going on, in a few words. */
  readonly message: string;
  readonly done?: number;
  readonly total?: number;
}

/** Accepted by every call that can take long. */
export interface WorkOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Receives advice that does not stop the work, such as "this circuit will be mostly noise". */
  readonly onWarning?: (message: string) => void;
}

const MAX_BUSY_MS = 50;
let lastPause = performance.now();

/**
 * Throws if the work was aborted. Awaiting it in a long loop also gives the event loop a turn now and then,
 * without which no abort (and no Ctrl-C) could arrive.
 */
export async function checkpoint(signal: AbortSignal | undefined): Promise<void> {
  if (performance.now() - lastPause > MAX_BUSY_MS) {
    await new Promise<void>(afterOneTurn);
    lastPause = performance.now();
  }
  signal?.throwIfAborted();
}

/** Browsers have no `setImmediate`, and slow their timers to one a second in a hidden tab; so there it is a message. */
function afterOneTurn(resume: () => void): void {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  if (setImmediate) {
    setImmediate(resume);
    return;
  }
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    resume();
  };
  port2.postMessage(undefined);
}
