import type { ServerResponse } from 'node:http';
import { consulSource, httpSource, redisSource, s3Source, sopsSource, vaultSource } from 'classconf/sources';
import { everything, failure, load, managerOf, serve, until } from './harness';

test('a store that never answers times out as unreachable, and is hung up on', async () => {
  const { url, requests } = await serve(() => {});
  const error = await failure(load(httpSource({ url, timeoutMs: 200 })));
  expect(error).toMatchObject({
    code: 'unreachable',
    message: expect.stringContaining('no answer in 200 ms'),
  });
  await until(() => requests.every(({ socket }) => socket.destroyed));
});

test('waitMs retries a store that is starting, but not a denial, and not a reload', async () => {
  const statuses = [503, 503, 200, 503, 403];
  const { url } = await serve((_, response) => response.writeHead(statuses.shift()!).end('port: 1'));
  const source = () => httpSource({ url: `${url}/a.yaml`, waitMs: 50_000 });
  const manager = managerOf(source());
  expect((await manager.loadAsync({ environ: {} })).port).toBe(1);
  expect((await failure(manager.reloadAsync())).code).toBe('unreachable');
  expect((await failure(load(source()))).code).toBe('denied');
});

test('waitMs ends', async () => {
  const { url } = await serve((_, response) => response.writeHead(503).end());
  expect((await failure(load(httpSource({ url, waitMs: 200 })))).code).toBe('unreachable');
});

test('stores are read at the same time, and merged in their order', async () => {
  const waiting = new Map<string, ServerResponse>();
  const { url } = await serve((request, response) => {
    if (waiting.set(request.url!, response).size < 2) return;
    waiting.get('/high.yaml')!.end('port: 2');
    waiting.get('/low.yaml')!.end('port: 1\npin: low');
  });
  const manager = managerOf(httpSource({ url: `${url}/low.yaml` }), httpSource({ url: `${url}/high.yaml` }));
  expect(await manager.loadAsync({ environ: {} })).toMatchObject({ port: 2, pin: 'low' });
  expect(manager.explain('port').origin).toMatchObject({ source: 'http2', key: `${url}/high.yaml` });
});

test('a sync load names loadAsync, and asks the store nothing', async () => {
  const { url, requests } = await serve((_, response) => response.end());
  const manager = managerOf(httpSource({ url: `${url}/a.yaml` }));
  expect(() => manager.load({ environ: {} })).toThrow(/loadAsync/);
  await manager.loadAsync({ environ: {} });
  expect(requests).toHaveLength(1);
});

test('a mistyped at is refused, even where unknown keys are ignored', async () => {
  const { url } = await serve((_, response) => response.end('host: h'));
  const mounted = (at: string) => load(httpSource({ url: `${url}/a.yaml`, at, unknownKeys: 'ignore' }));
  for (const at of ['dbb', 'db.host.x']) expect((await failure(mounted(at))).message).toContain(`at ${at},`);
  expect((await mounted('DB')).db.host).toBe('h');
  expect((await mounted('labels')).labels).toEqual({ host: 'h' });
});

test.each([
  [() => consulSource({} as any), /either key.*or prefix/],
  [() => consulSource({ key: 'a', prefix: 'b' } as any), /either key.*or prefix/],
  [() => consulSource({ prefix: '/' }), /prefix must be a string that is not empty/],
  [() => consulSource({ prefix: 'a', format: 'yaml' } as any), /format goes with key/],
  [() => consulSource({ prefix: 'a', url: 'me:s3cret@localhost:8500' }), /starts with http/],
  [() => consulSource({ prefix: 'a', pollMs: 0 }), /pollMs must be a number/],
  [() => consulSource({ prefix: 'a', timeoutMs: '10s' as any }), /timeoutMs must be a number/],
  [() => consulSource({ prefix: 'a', tokn: 's3cret' } as any), /tokn is not an option.*token/],
  [() => redisSource({ prefix: 'a', url: 'redis://:s3cret@localhost/app' }), /database's number/],
  [() => redisSource({ prefix: 'a', url: 'redis://:s3cret@localhost?db=2' }), /takes no \?/],
  [() => vaultSource({ path: 'a', token: 's3cret', appRole: { roleId: 'r' } }), /only one of/],
  [() => s3Source({ bucket: 'a' } as any), /key must be a string/],
  [() => sopsSource(undefined as any), /path must be a string/],
])('wrong options are refused at once: %#', async (make, message) => {
  const error = await failure((async () => make())());
  expect(error).toMatchObject({ name: 'ConfigError', message: expect.stringMatching(message) });
  expect(error.message).not.toContain('s3cret');
});

test('a token that cannot be sent, or fetched, is not shown', async () => {
  const { url } = await serve((_, response) => response.end());
  for (const token of ['s3cret\nmore', () => Promise.reject(new Error('s3cret'))]) {
    expect(everything(await failure(load(httpSource({ url, token }))))).not.toContain('s3cret');
  }
});
