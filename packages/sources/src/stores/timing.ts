import { StoreFailure } from './failure';

/** Who is waiting. A store's sockets never hold the process: only the timers here do, and only for a load. */
export interface Waiter {
  signal?: AbortSignal;
  background?: boolean;
}

/** Ends early, without an error, when the signal is aborted. */
export function sleep(ms: number, { signal, background }: Waiter): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    if (background) timer.unref();
    signal?.addEventListener('abort', end);
  });
}

/** The pause after a number of failures. It is jittered, so that a fleet doesn't come back in step. */
export function backOff(failures: number, maxMs: number): number {
  return Math.min(maxMs, 100 * 2 ** failures) * (0.5 + Math.random() / 2);
}

/** Runs `work` for at most `ms`. Its signal is aborted however it ends, which closes all that it opened. */
export async function within<T>(
  ms: number,
  waiter: Waiter,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const cancelled = (): StoreFailure => new StoreFailure('was not read: the load was cancelled');
  if (waiter.signal?.aborted) throw cancelled();
  const controller = new AbortController();
  let fail: (failure: StoreFailure) => void;
  const cancel = (): void => fail(cancelled());
  const timer = setTimeout(() => fail(new StoreFailure(`gave no answer in ${ms} ms`, 'unreachable')), ms);
  if (waiter.background) timer.unref();
  waiter.signal?.addEventListener('abort', cancel);
  try {
    return await new Promise<T>((resolve, reject) => {
      fail = reject;
      work(controller.signal).then(resolve, reject);
    });
  } finally {
    clearTimeout(timer);
    waiter.signal?.removeEventListener('abort', cancel);
    controller.abort();
  }
}
