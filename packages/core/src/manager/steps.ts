// Loading is written once, as a generator that yields whatever it must wait for. One driver waits; the other refuses.
import { ConfigError, ConfigSourceError } from '../errors/errors';

export interface Wait {
  promise: PromiseLike<unknown>;
  /** What is async, for the error of a sync load: `the validator isFree on port`. */
  what: string;
  /** Where it is a source, its name. */
  source?: string;
}

export type Steps<R> = Generator<Wait, R, unknown>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

export function runSync<R>(steps: Steps<R>, remedy = 'use loadAsync or reloadAsync'): R {
  let step = steps.next();
  while (!step.done) {
    const { promise, what, source } = step.value;
    promise.then(undefined, () => undefined);
    const reason = `is async: ${remedy}`;
    step = steps.throw(
      source === undefined ? new ConfigError(`${what} ${reason}`) : new ConfigSourceError(reason, { source }),
    );
  }
  return step.value;
}

export async function runAsync<R>(steps: Steps<R>): Promise<R> {
  let step = steps.next();
  while (!step.done) {
    step = await Promise.resolve(step.value.promise).then(
      (value) => steps.next(value),
      (error: unknown) => steps.throw(error),
    );
  }
  return step.value;
}
