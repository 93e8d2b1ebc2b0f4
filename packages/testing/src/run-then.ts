import { isThenable } from 'classconf/core/internal';

/** Gives `fn`'s result, and calls `end` once it has returned or thrown, or its promise has settled. */
export function runThen<R>(fn: () => R, end: () => void): R {
  let result: R;
  try {
    result = fn();
  } catch (error) {
    end();
    throw error;
  }
  if (isThenable(result)) return Promise.resolve(result).finally(end) as R;
  end();
  return result;
}
