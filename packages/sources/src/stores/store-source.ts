import type { Layer, Source, SourceContext } from 'classconf/core';
import { checkSize } from '../formats/limits';
import { failureOf, sourceError, StoreFailure } from './failure';
import { checkMount } from './mount';
import { checkStoreOptions, type StoreOptions } from './options';
import type { Change, Content, Item, Publisher, Setup, Store, Writer } from './store';
import { backOff, sleep, within } from './timing';
import { StoreWatch } from './watch';

const MAX_WRITE_TRIES = 10;

/** Makes a source of a store: adds the time-out, the wait, `optional`, `at`, the errors and watching. */
export function storeSource(options: StoreOptions, store: Store): Source & { publisher?: Publisher } {
  checkStoreOptions(store.kind, options, store.takes);
  const { name = store.kind, at, timeoutMs = 10_000, waitMs = 0 } = options;
  const { pushes = false } = store;
  const pollMs = options.pollMs ?? (pushes ? 300_000 : 30_000);
  let lastSetup: Setup = { name, environ: process.env };
  let hasAnswered = false;

  const watch = new StoreWatch({ pollMs, pushes }, (signal, after) =>
    // Consul adds up to a sixteenth to a blocking query's wait.
    within(timeoutMs + Math.ceil((after?.ms ?? 0) * (17 / 16)), { signal, background: true }, (inner) =>
      store.fetch({ ...lastSetup, signal: inner, polling: true, after }),
    ),
  );

  /** Only a store that has never answered is waited for: a reload must not hang on one that went down. */
  async function fetchWhenUp(setup: Setup, load?: SourceContext): Promise<Content> {
    const signal = load?.signal;
    const until = performance.now() + (hasAnswered ? 0 : waitMs);
    for (let failures = 0; ; failures++) {
      try {
        const content = await within(timeoutMs, { signal }, (inner) =>
          store.fetch({ ...setup, load, signal: inner }),
        );
        hasAnswered = true;
        return content;
      } catch (error) {
        const left = until - performance.now();
        if (left <= 0 || failureOf(error).code !== 'unreachable') throw error;
        await sleep(Math.min(left, backOff(failures, 2_000)), { signal });
      }
    }
  }

  async function reporting<T>(setup: Setup, work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw sourceError(error, setup.name, store.address(setup.environ));
    }
  }

  async function read(context: SourceContext): Promise<Layer[]> {
    const { signal } = context;
    // A sync load aborts as soon as it sees a promise. By waiting for that, it loads and opens nothing.
    await undefined;
    if (at) checkMount(context.schema, at, context.name);
    const setup = (lastSetup = { name: context.name, environ: context.environ, schema: context.schema });
    const items = await reporting(setup, async () => {
      const content = await watch.noting(fetchWhenUp(setup, context), signal);
      if (content.items.length > 0 || options.optional) return content.items;
      throw new StoreFailure(content.missing ?? 'is not there', 'not-found');
    });
    if (items.length === 0) return [];
    const size = items.reduce((sum, item) => sum + item.value.length, 0);
    checkSize(size, store.address(context.environ));
    return store.layers(items, context).map((layer) => ({ at, ...layer }));
  }

  async function update(writer: Writer, plan: (items: Item[]) => Change[]): Promise<void> {
    const setup = { name, environ: process.env };
    for (let tries = 0; tries < MAX_WRITE_TRIES; tries++) {
      const changes = plan((await reporting(setup, () => fetchWhenUp(setup))).items);
      if (changes.length === 0) return;
      const write = (signal: AbortSignal): Promise<boolean> => writer.write(changes, { ...setup, signal });
      if (await reporting(setup, () => within(timeoutMs, {}, write))) return;
      await sleep(backOff(tries, 500), {});
    }
    const failure = new StoreFailure('was not changed: others kept writing the same keys');
    throw sourceError(failure, name, store.address(setup.environ));
  }

  const { writer } = store;
  return {
    name,
    kind: store.kind,
    unknownKeys: options.unknownKeys,
    independent: true,
    read,
    watch: (changed) => watch.start(changed),
    publisher: writer && { place: writer.place, at, update: (plan) => update(writer, plan) },
  };
}
