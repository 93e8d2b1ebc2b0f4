import path from 'node:path';
import { ConfigManager, ConfigSourceError, Nested, Setting, type SourceContext } from 'classconf';
import { attempt, giving, load, loaded } from '../loading';

class Db {
  @Setting() password: string = 'default';
}
class App {
  @Setting({ type: 'port' }) port = 1;
  @Nested(Db) db!: Db;
}

/** A source that answers when the test says so. */
function gated(name: string, more = {}) {
  const reads: { context: SourceContext; resolve(port: number): void; reject(error: Error): void }[] = [];
  const read = (context: SourceContext) =>
    new Promise<any>((resolve, reject) =>
      reads.push({ context, reject, resolve: (port) => resolve({ values: { port } }) }),
    );
  return { name, read, reads, ...more };
}
const tick = () => new Promise(setImmediate);

test('the smallest source is one line, and a source may give several layers or none', () => {
  expect(load(App, { sources: [{ name: 'mine', read: () => ({ values: { port: '80' } }) }] }).port).toBe(80);
  const sources = [
    giving('a', [{ values: { port: 2 } }, { values: { port: 3 } }]),
    giving('b', undefined),
    giving('c', null),
    giving('d', { values: null }),
  ];
  expect(load(App, { sources }).port).toBe(3);
});

test('a result that is no layer is an error, not a source that sets nothing', () => {
  expect(attempt(App, { sources: [giving('mine', { port: 80 })] }).error.message).toBe(
    'source "mine": read must return { values: … }, but gave "port"',
  );
  expect(attempt(App, { sources: [giving('mine', 'port: 80')] }).error.message).toMatch(/gave "string"/);
  const loop: any = {};
  loop.db = loop;
  expect(attempt(App, { sources: [giving('mine', { values: loop })] }).error).toMatchObject({
    source: 'mine',
    message: expect.stringMatching(/contains itself/),
  });
});

test('its context has the schema, the environment, and the values from the layers below', () => {
  let seen: any;
  const read = ({ name, schema, identifier, environ, earlier, warn }: SourceContext) => {
    seen = { name, identifier, environ, type: schema.type, port: earlier('port'), all: earlier() };
    warn('slow: a://u:p@h', { key: 'k' });
    return undefined;
  };
  const sources = [
    giving('low', { values: { port: '2' } }),
    { name: 'mine', read },
    giving('high', { values: { port: 3 } }),
  ];
  const { warnings } = loaded(App, { sources, env: { A: 'b' } });
  expect(seen).toEqual({
    name: 'mine',
    identifier: 'APP',
    environ: { A: 'b' },
    type: App,
    port: 2,
    all: { port: 2, db: { password: 'default' } },
  });
  expect(warnings).toEqual([
    { code: 'notice', path: '', message: 'slow: a://u:***@h', origin: { source: 'mine', key: 'k' } },
  ]);
});

test('what a source throws is a ConfigSourceError that names it', async () => {
  const manager = new ConfigManager(App, {
    sources: [{ name: 'api', read: () => Promise.reject(new Error('down')) }],
  });
  const error = await manager.loadAsync().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ConfigSourceError);
  expect(error).toMatchObject({ source: 'api', message: 'source "api": down', cause: new Error('down') });
});

test('load meets an async source with an error that names it and loadAsync, and aborts it', () => {
  const source = gated('api');
  const signals: AbortSignal[] = [];
  const read = (context: SourceContext) => (signals.push(context.signal), source.read(context));
  expect(attempt(App, { sources: [{ name: 'api', read }] }).error.message).toBe(
    'source "api": is async: use loadAsync or reloadAsync',
  );
  expect(signals[0]!.aborted).toBe(true);
  source.reads[0]!.reject(new Error('no one is left to hear this'));
});

test('independent sources are read at the same time, and the others in turn', async () => {
  const [a, b, c] = [gated('a', { independent: true }), gated('b'), gated('c', { independent: true })];
  const loading = new ConfigManager(App, { sources: [a, b, c] }).loadAsync();
  expect([a, b, c].map(({ reads }) => reads.length)).toEqual([1, 0, 1]);
  c.reads[0]!.resolve(30);
  a.reads[0]!.resolve(10);
  await tick();
  expect(b.reads[0]!.context.earlier('port')).toBe(10);
  b.reads[0]!.resolve(20);
  expect((await loading).port).toBe(30);
});

test('of several that fail, the lowest is reported', async () => {
  const [a, b] = [gated('a', { independent: true }), gated('b', { independent: true })];
  const c = { name: 'c', independent: true, read: () => JSON.parse('') };
  const loading = new ConfigManager(App, { sources: [a, b, c] }).loadAsync();
  b.reads[0]!.reject(new Error('second'));
  await tick();
  a.reads[0]!.reject(new Error('first'));
  await expect(loading).rejects.toThrow('source "a": first');
});

test('async loads queue, also past one that fails, and a sync one during them is an error', async () => {
  const source = gated('api');
  const manager = new ConfigManager(App, { sources: [source] });
  const loads = [manager.loadAsync(), manager.reloadAsync(), manager.reloadAsync()].map((each) =>
    each.then(
      ({ port }) => port,
      () => 'failed',
    ),
  );
  expect(() => manager.load()).toThrow('An async load is under way');
  await tick();
  expect(source.reads).toHaveLength(1);
  source.reads[0]!.resolve(10);
  await tick();
  expect(manager.load().port).toBe(10);
  expect(() => manager.reload()).toThrow('An async load is under way');
  source.reads[1]!.reject(new Error('down'));
  await tick();
  source.reads[2]!.resolve(30);
  expect(await Promise.all(loads)).toEqual([10, 'failed', 30]);
  manager.sources.remove('api');
  expect(manager.reload().port).toBe(1);
});

test('an override made during an async load is not lost', async () => {
  const source = gated('api');
  const manager = new ConfigManager(App, { sources: [source] });
  const loading = manager.loadAsync();
  manager.override({ port: 5 });
  source.reads[0]!.resolve(10);
  await loading;
  const next = manager.loadAsync();
  await tick();
  source.reads[1]!.resolve(10);
  expect((await next).port).toBe(5);
});

test('only the source named file is given configPath, with ~ from the environment of that load', () => {
  const [file, other] = [jest.fn(), jest.fn()];
  const manager = new ConfigManager(App, {
    sources: [
      { name: 'file', read: file },
      { name: 'other', read: other },
    ],
  });
  manager.load({ configPath: '~/a.yaml', environ: { HOME: '/home/me', USERPROFILE: '/home/me' } });
  expect([file, other].map((read) => read.mock.calls[0][0].configPath)).toEqual([
    path.resolve('/home/me/a.yaml'),
    undefined,
  ]);
});

test('earlier sees the layers below alone, even when it is asked after the load', () => {
  const read = jest.fn();
  load(App, {
    sources: [giving('low', { values: { port: 2 } }), { name: 'mine', read }],
    overrides: { port: 3 },
  });
  expect(read.mock.calls[0][0].earlier('port')).toBe(2);
});

test('an independent source that throws at once fails an async load, under its name', async () => {
  const manager = new ConfigManager(App, {
    sources: [{ name: 'mine', independent: true, read: () => JSON.parse('') }],
  });
  await expect(manager.loadAsync()).rejects.toMatchObject({ source: 'mine', cause: { name: 'SyntaxError' } });
});

test('a sync load that came before does not let one through during an async load', async () => {
  const read = jest.fn().mockReturnValueOnce(undefined).mockResolvedValueOnce(undefined);
  const manager = new ConfigManager(App, { sources: [{ name: 'mine', read }] });
  manager.load();
  const pending = manager.reloadAsync();
  expect(() => manager.reload()).toThrow(/under way/);
  await pending;
});
