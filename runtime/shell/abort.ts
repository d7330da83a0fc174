/** One listener for each signal, however many wait on it. */
const abortions = new WeakMap<AbortSignal, Promise<never>>();

/** Rejects, with the signal's reason, once it aborts. */
export function aborted(signal: AbortSignal): Promise<never> {
  const abortion =
    abortions.get(signal) ??
    new Promise<never>((_, reject) => {
      if (signal.aborted) reject(signal.reason);
      signal.addEventListener("abort", () => reject(signal.reason));
    });
  abortions.set(signal, abortion);
  return abortion;
}

export function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return Promise.race([aborted(signal), work]);
}

export async function sleep(ms: number, signal: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await untilAborted(new Promise((resolve) => (timer = setTimeout(resolve, ms))), signal);
  } finally {
    clearTimeout(timer);
  }
}
