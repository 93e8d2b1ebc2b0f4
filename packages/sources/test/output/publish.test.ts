import { ConfigManager, discriminated, listOf, mapOf, Nested, Setting } from 'classconf';
import { consulSource, httpSource, publish } from 'classconf/sources';
import fc from 'fast-check';
import { App, everything, failure, load, serve } from '../stores/harness';

/** As much of Consul as publishing uses. The service tests cover its real transactions. */
async function consulWith(initial: Record<string, string> = {}) {
  const keys = new Map(Object.entries(initial));
  const transactions: string[][] = [];
  const { url, requests } = await serve(async (request, response) => {
    if (request.method === 'PUT') {
      const operations = JSON.parse((await request.toArray()).join('')).map(({ KV }: any) => KV);
      transactions.push(operations.map(({ Key }: any) => Key));
      for (const { Key, Value } of operations) {
        if (Value === undefined) keys.delete(Key);
        else keys.set(Key, Buffer.from(Value, 'base64').toString());
      }
    }
    const pairs = [...keys].map(([Key, text]) => ({ Key, Value: Buffer.from(text).toString('base64') }));
    response.writeHead(200, { 'x-consul-index': 1 }).end(JSON.stringify(pairs));
  });
  const source = (options: any = { prefix: 'app' }) => consulSource({ url, token: 't', ...options });
  return { keys, transactions, requests, source, stored: () => Object.fromEntries(keys) };
}

test('a setting is one key of plain text, and a list is marked YAML', async () => {
  const { source, stored } = await consulWith();
  await publish(source(), App, { port: 1, pin: '0123', origins: ['a,b'], db: { poolSize: 2 } });
  expect(stored()).toEqual({
    'app/port': '1',
    'app/pin': '0123',
    'app/origins': '::YAML::\n- a,b\n',
    'app/db/poolSize': '2',
  });
});

test('wrong values are refused before the store is asked', async () => {
  const { source, requests } = await consulWith();
  const error = await failure(
    publish(source(), App, { port: 70_000, prot: 1, db: { password: ['s3cret'] } } as any),
  );
  expect(error.issues.map(({ path }: any) => path).sort()).toEqual(['db.password', 'port', 'prot']);
  expect(everything(error)).not.toContain('s3cret');
  expect(requests).toEqual([]);
});

test('what is not given stays, and a setting keeps the key that it has', async () => {
  const { source, stored, transactions } = await consulWith({
    'app/DB/pool_size': '1',
    'app/pin': 'a',
    'app/port': '5',
  });
  await publish(source(), App, { port: 5, db: { poolSize: 2 } });
  expect(stored()).toEqual({ 'app/DB/pool_size': '2', 'app/pin': 'a', 'app/port': '5' });
  await publish(source(), App, { port: 5 });
  expect(transactions).toEqual([['app/DB/pool_size']]);
});

test('a dotted key is found, and single items of a list are refused', async () => {
  const { source, stored } = await consulWith({ 'app/db.pool_size': '1', 'app/origins': 'a,b' });
  await publish(source(), App, { db: { poolSize: 2 } });
  expect((await failure(publish(source(), App, { origins: { 0: 'c' } }))).message).toMatch(/whole list/);
  expect(stored()).toEqual({ 'app/db.pool_size': '2', 'app/origins': 'a,b' });
});

test("a map's keys that a reader would take for one are refused", async () => {
  const { source, stored } = await consulWith({ 'app/labels/a-b': '1' });
  for (const labels of [{ A_B: '2' }, { c: '1', C: '2' }] as Record<string, string>[]) {
    expect((await failure(publish(source(), App, { labels }))).message).toMatch(/only in spelling/);
  }
  expect(stored()).toEqual({ 'app/labels/a-b': '1' });
});

test('replace removes all else', async () => {
  const { source, stored } = await consulWith({ 'app/gone': '1', 'app/pin': 'a' });
  await publish(source(), App, { port: 5 }, { replace: true });
  expect(stored()).toEqual({ 'app/port': '5' });
});

test("a list's old items go, and a section that is one value is edited in place", async () => {
  const { source, stored } = await consulWith({
    'app/origins/0': 'a',
    'app/origins/1': 'b',
    'app/db': '::YAML::\nhost: 1.10 # kept\npool_size: 1\n',
    'app/labels': '{"a": "1"}',
  });
  await publish(source(), App, { origins: ['c'], db: { poolSize: 2 }, labels: { a: '2' } });
  expect(stored()).toEqual({
    'app/origins': '::YAML::\n- c\n',
    'app/db': '::YAML::\nhost: 1.10 # kept\npool_size: 2\n',
    'app/labels': '{"a": "2"}',
  });
});

test('a document keeps its comments and its other values', async () => {
  const { source, stored } = await consulWith({ 'a.yaml': '# Ours.\npin: 0123\nport: 1 # public\n' });
  await publish(source({ key: 'a.yaml' }), App, { port: 2 });
  expect(stored()).toEqual({ 'a.yaml': '# Ours.\npin: 0123\nport: 2 # public\n' });
});

test('a mounted source takes its own section, and refuses the rest', async () => {
  const { source, stored } = await consulWith();
  const mounted = source({ prefix: 'app', at: 'db' });
  await publish(mounted, App, { db: { host: 'h' } });
  expect((await failure(publish(mounted, App, { port: 1, db: { host: 'i' } }))).message).toMatch(
    /fills only db/,
  );
  expect(stored()).toEqual({ 'app/host': 'h' });
});

test("old names, a setting's own key and another kind leave one value", async () => {
  class Disk {
    @Setting() folder: string = '/';
  }
  class Bucket {
    @Setting() bucket: string = '';
  }
  class Odd {
    @Setting({ deprecated: ['threads'] }) workers: number = 1;
    @Setting({ keys: { consul: 'legacy/listen' } }) port: number = 1;
    @Nested(() => discriminated('kind', { disk: Disk, s3: Bucket })) storage!: any;
  }
  const { source, stored } = await consulWith({
    'app/threads': '1',
    'app/port': '1',
    'app/storage/kind': 'disk',
    'app/storage/folder': '/a',
  });
  const values = { workers: 2, port: 3, storage: { kind: 's3', bucket: 'b' } };
  await publish(source(), Odd, values);
  expect(Object.keys(stored()).sort()).toEqual(['app/legacy/listen', 'app/storage', 'app/threads']);
  expect(
    await new ConfigManager(Odd, { sources: [source()], callbacks: { warning: [() => {}] } }).loadAsync({
      environ: {},
    }),
  ).toMatchObject(values);
});

test('a source that cannot be written, and a format that would lose values, are refused', async () => {
  const { source, stored } = await consulWith({ 'app/labels': 'a=1' });
  const http = httpSource({ url: 'http://127.0.0.1:1/a.yaml' });
  expect((await failure(publish(http, App, { port: 1 }))).message).toMatch(/only Consul and Redis/);
  expect((await failure(publish(source({ key: 'a.ini' }), App, { port: 1 }))).name).toBe(
    'UnsupportedFormatError',
  );
  expect((await failure(publish(source(), App, { labels: { b: '2' } }))).message).toMatch(
    /neither YAML nor JSON/,
  );
  expect((await load(source())).labels).toEqual({ a: '1' });
  expect(stored()).toEqual({ 'app/labels': 'a=1' });
});

class Everything {
  @Setting() text: string = 'default';
  @Setting({ type: 'string', nullable: true }) maybe: string | null = 'default';
  @Setting({ type: 'number' }) ratio = 1;
  @Setting({ type: 'bigint' }) id = 1n;
  @Setting({ type: 'date' }) since = new Date(0);
  @Setting({ type: listOf('string') }) list = ['default'];
  @Setting({ type: mapOf('string') }) map: Record<string, string> = {};
  @Setting({ type: 'json' }) data: unknown = 1;
}

test.each([{ prefix: 'app' }, { key: 'a.yaml' }, { key: 'a.json' }])(
  'what is published to %j is what is read',
  async (place) => {
    const { source, keys } = await consulWith();
    const awkward = [
      '',
      'null',
      '::YAML::',
      '::YAML::\na',
      ' a ',
      'a/b',
      'a.b',
      'A_b',
      'ab',
      '0',
      '0123',
      '[',
      '__proto__',
    ];
    const text = fc.oneof(fc.constantFrom(...awkward), fc.string({ unit: 'binary', maxLength: 5 }));
    const values = fc.record({
      text,
      maybe: fc.option(text),
      ratio: fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((number) => number + 0),
      id: fc.bigInt(),
      since: fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }),
      list: fc.array(text, { maxLength: 3 }),
      map: fc.dictionary(text, text, { maxKeys: 4, noNullPrototype: true }),
      data: fc.oneof(text, fc.integer(), fc.array(text), fc.constant({ a: { b: [null] } })),
    });
    const property = fc.asyncProperty(values, values, async (first, second) => {
      keys.clear();
      const refusal = await publish(source(place), Everything, first)
        .then(() => publish(source(place), Everything, second))
        .catch((error) => error);
      fc.pre(!/only in spelling/.test(refusal?.message));
      expect(refusal).toBeUndefined();
      const manager = new ConfigManager(Everything, { sources: [source(place)] });
      await manager.loadAsync({ environ: {} });
      expect(manager.toDict()).toEqual({ ...second, map: { ...first.map, ...second.map } });
    });
    await fc.assert(property, { seed: 6, numRuns: 60 });
  },
);
