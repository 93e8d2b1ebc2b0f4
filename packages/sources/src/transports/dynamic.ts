import { ConfigSourceError, type Source, type SourceContext, type SourceResult } from 'classconf/core';
import { andThen, isPromise } from './and-then';
import { checkSourceOptions, identity, type SourceOptions } from './options';

type Choice = Source | undefined | null | false;

interface Subscription {
  changed(): void;
  stop?(): void;
}

/** Reads the source that `choose` picks, in each load, from the values so far. Nothing picked sets nothing. */
export function dynamicSource(
  choose: (context: SourceContext) => Choice | PromiseLike<Choice>,
  options: SourceOptions = {},
): Source {
  checkSourceOptions('dynamic', options);
  const subscriptions = new Set<Subscription>();
  let chosen: Source | undefined;

  function follow(source: Source | undefined): void {
    if (source === chosen) return;
    chosen = source;
    for (const subscription of subscriptions) {
      subscription.stop?.();
      subscription.stop = source?.watch?.(subscription.changed);
    }
  }

  /** Followed after the read, which tells it what to watch, and also if that fails, so that its recovery is seen. */
  function readAndFollow(source: Source | undefined, context: SourceContext): ReturnType<Source['read']> {
    let result: SourceResult | PromiseLike<SourceResult>;
    try {
      result = source?.read(context);
    } finally {
      if (!isPromise(result)) follow(source);
    }
    return isPromise(result) ? Promise.resolve(result).finally(() => follow(source)) : result;
  }

  return {
    ...identity('dynamic', options),
    get unknownKeys() {
      return options.unknownKeys ?? chosen?.unknownKeys;
    },
    read: (context) =>
      andThen(choose(context), (source) => {
        if (source && typeof source.read !== 'function') {
          throw new ConfigSourceError('its function must return a source, or nothing', {
            source: context.name,
          });
        }
        return readAndFollow(source || undefined, context);
      }),
    watch(changed) {
      const subscription: Subscription = { changed, stop: chosen?.watch?.(changed) };
      subscriptions.add(subscription);
      return () => {
        if (subscriptions.delete(subscription)) subscription.stop?.();
      };
    },
  };
}
