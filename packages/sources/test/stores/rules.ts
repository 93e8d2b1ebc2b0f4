import { randomUUID } from 'node:crypto';
import type { Source } from 'classconf/core';
import type { StoreOptions } from 'classconf/sources';
import { everything, failure, load, managerOf, until, watching } from './harness';

export const WRONG = 'wr0ng-credential';

/** One way of using one real store. `place` is a name that no other test uses. */
export interface Subject {
  server(): { kill(): Promise<unknown>; start(): Promise<unknown> };
  source(place: string, options: StoreOptions): Source;
  /** Runs `use` with a source whose credentials are `WRONG`. */
  intrude(place: string, options: StoreOptions, use: (source: Source) => Promise<void>): Promise<void>;
  put(place: string, values: object): Promise<unknown>;
  /** More keys than the store sends at once. */
  many: number;
  secret?: boolean;
}

/** `{ db: { host } }` as `[['db/host', host]]`. */
export function flat(values: object, above = ''): [string, string][] {
  return Object.entries(values).flatMap(([key, value]): [string, string][] =>
    typeof value === 'object' ? flat(value, `${above}${key}/`) : [[above + key, String(value)]],
  );
}

/** What holds for every store. */
export function storeRules({ server, source, intrude, put, many, secret = false }: Subject) {
  let place: string;
  beforeEach(() => (place = `t${randomUUID().slice(0, 8)}`));
  afterEach(() => server().start());

  test('values are read by their declared types, and say where they came from', async () => {
    await put(place, { port: '8080', pin: '0123', db: { host: 'héllo', pool_size: '5' } });
    const manager = managerOf(source(place, { name: 'shared' }));
    await manager.loadAsync({ environ: {} });
    expect(manager.toDict()).toMatchObject({ port: 8080, pin: '0123', db: { host: 'héllo', poolSize: 5 } });
    expect(manager.explain('db.host')).toMatchObject({
      value: secret ? '***' : 'héllo',
      origin: { source: 'shared', key: expect.stringContaining(place) },
    });
  });

  test('at mounts the store on a section', async () => {
    await put(place, { host: 'mounted' });
    expect((await load(source(place, { at: 'db' }))).db.host).toBe('mounted');
  });

  test('nothing there is not-found, and sets nothing when optional', async () => {
    await put(`${place}2`, { port: '1' });
    expect(await failure(load(source(place, {})))).toMatchObject({
      name: 'ConfigSourceError',
      code: 'not-found',
    });
    expect((await load(source(place, { optional: true }))).port).toBe(80);
  });

  test('wrong credentials are denied, even when optional, and are not shown', async () => {
    await put(place, { port: '1' });
    await intrude(place, { optional: true }, async (intruder) => {
      const error = await failure(load(intruder));
      expect(error).toMatchObject({ name: 'ConfigSourceError', code: 'denied' });
      expect(everything(error)).not.toContain(WRONG);
    });
  });

  test('more keys than one page are all read', async () => {
    const labels = Object.fromEntries(Array.from({ length: many }, (_, n) => [`Label${n}`, `v${n}`]));
    await put(place, { labels });
    expect((await load(source(place, { timeoutMs: 60_000 }))).labels).toEqual(labels);
  });

  test('a watcher takes a first value and a change, and keeps its settings through a bad value', async () => {
    const { manager, errors } = await watching(source(place, { optional: true, pollMs: 200 }));
    await put(place, { port: '1' });
    await until(() => manager.current.port === 1);
    await put(place, { port: 'n0-port' });
    await until(() => errors.some((error) => error.name === 'ConfigValidationError'));
    expect(manager.current.port).toBe(1);
    if (secret) expect(everything(errors)).not.toContain('n0-port');
    await put(place, { port: '2' });
    await until(() => manager.current.port === 2);
  });

  test('a watcher outlives a killed store, and waitMs waits for it to start', async () => {
    await put(place, { port: '1' });
    const { manager, errors } = await watching(source(place, { pollMs: 200 }));
    const before = manager.current;
    await server().kill();
    await until(() => errors.length > 0);
    expect(errors[0]).toMatchObject({ name: 'ConfigSourceError', code: 'unreachable' });
    expect(manager.current).toBe(before);
    expect((await failure(load(source(place, { optional: true })))).code).toBe('unreachable');

    const waiting = load(source(`${place}-none`, { optional: true, waitMs: 120_000 }));
    const [waited] = await Promise.all([waiting, server().start()]);
    expect(waited.port).toBe(80);
    await put(place, { port: '2' });
    await until(() => manager.current.port === 2);
  });
}
