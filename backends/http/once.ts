/** Keeps the first result. A failure is not kept, so the next call tries again. */
export function once<Arguments extends unknown[], T>(
  make: (...values: Arguments) => Promise<T>,
): (...values: Arguments) => Promise<T> {
  let pending: Promise<T> | undefined;
  return (...values) => {
    pending ??= make(...values).catch((error: unknown) => {
      pending = undefined;
      throw error;
    });
    return pending;
  };
}
