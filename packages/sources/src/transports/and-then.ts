/** Goes on with a result at once, or when its promise settles, so that a source is async only where it must be. */
export function andThen<T, R>(
  result: T | PromiseLike<T>,
  next: (value: T) => R | PromiseLike<R>,
): R | PromiseLike<R> {
  return isPromise(result) ? result.then(next) : next(result);
}

export function isPromise<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | undefined)?.then === 'function';
}
