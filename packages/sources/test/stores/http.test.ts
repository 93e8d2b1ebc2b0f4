import { ConfigManager } from 'classconf';
import { httpSource } from 'classconf/sources';
import { certificate } from '../../../../test/services/certificate';
import { App, everything, failure, load, managerOf, serve } from './harness';
import { storeRules, WRONG } from './rules';

describe('a web server', () => {
  const documents = new Map<string, string>();
  let server: Awaited<ReturnType<typeof serve>>;
  beforeEach(async () => {
    server = await serve(({ url, headers }, response) => {
      const status = headers.authorization !== 'Bearer right' ? 401 : documents.has(url!) ? 200 : 404;
      response.writeHead(status).end(status === 200 ? documents.get(url!) : headers.authorization);
    });
  });
  const source = (name: string, options: object) =>
    httpSource({ url: `${server.url}/${name}.json`, token: 'right', ...options });

  storeRules({
    server: () => server,
    source,
    intrude: (name, options, use) => use(source(name, { token: WRONG, ...options })),
    put: async (name, values) => documents.set(`/${name}.json`, JSON.stringify(values)),
    many: 10_000,
  });
});

test('a document whose ETag holds is not sent again', async () => {
  let port = 1;
  const { url, requests } = await serve(({ headers }, response) => {
    const same = headers['if-none-match'] === `"${port}"`;
    response.writeHead(same ? 304 : 200, { etag: `"${port}"` }).end(same ? undefined : `port: ${port}`);
  });
  const manager = managerOf(httpSource({ url: `${url}/a.yaml` }));
  await manager.loadAsync({ environ: {} });
  expect((await manager.reloadAsync()).port).toBe(1);
  port = 2;
  expect((await manager.reloadAsync()).port).toBe(2);
  expect(requests.map(({ headers }) => headers['if-none-match'])).toEqual([undefined, '"1"', '"1"']);
});

test.each([
  ['/a', 'application/json; charset=utf-8', '{"port":1}', undefined],
  ['/a', 'application/vnd.app+json', '{"port":1}', undefined],
  ['/a', 'text/x-yaml', 'port: 1', undefined],
  ['/a.toml?v=1.json', 'application/json', 'port = 1', undefined],
  ['/a.env', 'text/plain', 'PORT=1', undefined],
  ['/a.json', 'application/json', 'port = 1', 'ini'],
])('format beats the extension, which beats the content type: %s as %s', async (path, type, body, format) => {
  const { url } = await serve((_, response) => response.setHeader('content-type', type).end(body));
  expect((await load(httpSource({ url: url + path, format }))).port).toBe(1);
});

test('a format is never guessed', async () => {
  const { url } = await serve((_, response) =>
    response.setHeader('content-type', 'text/html').end('port: 1'),
  );
  expect((await failure(load(httpSource({ url })))).name).toBe('UnsupportedFormatError');
});

test("a URL's password is sent, and neither it nor the query is in an error or an origin", async () => {
  const bodies = ['port: 1', 'port: [', 'port: x'];
  const { url, requests, kill } = await serve((_, response) => response.end(bodies.shift()));
  const manager = managerOf(httpSource({ url: `${url.replace('//', '//me:s3cret%40@')}/a.yaml?sig=s3cret` }));
  await manager.loadAsync({ environ: {} });
  expect(requests[0].headers.authorization).toBe(`Basic ${btoa('me:s3cret@')}`);
  const errors = [await failure(manager.reloadAsync()), await failure(manager.reloadAsync())];
  kill();
  errors.push(await failure(manager.reloadAsync()));
  expect(errors.map(({ name }) => name)).toEqual([
    'ConfigFileError',
    'ConfigValidationError',
    'ConfigSourceError',
  ]);
  expect(everything([errors, manager.explain()])).not.toContain('s3cret');
});

test('a private authority is trusted only when it is given', async () => {
  const tls = certificate();
  const url = `${(await serve((_, response) => response.end('port: 1'), tls)).url}/a.yaml`;
  expect((await load(httpSource({ url, ca: tls.cert }))).port).toBe(1);
  expect((await load(httpSource({ url, ca: Buffer.from(tls.cert) }))).port).toBe(1);
  expect((await failure(load(httpSource({ url })))).message).toMatch(/not trusted.*give ca/);
  expect((await failure(load(httpSource({ url, ca: certificate().cert })))).message).toMatch(/not trusted/);
  expect((await failure(load(httpSource({ url, ca: '/no/such.pem' })))).message).toMatch(/ca is neither/);
});

test('a token function is asked before each read', async () => {
  const { url, requests } = await serve((_, response) => response.end());
  let count = 0;
  const manager = managerOf(httpSource({ url: `${url}/a.yaml`, token: async () => `t${++count}\n` }));
  await manager.loadAsync({ environ: {} });
  await manager.reloadAsync();
  expect(requests.map(({ headers }) => headers.authorization)).toEqual(['Bearer t1', 'Bearer t2']);
});

test('a remote document never expands a variable of the reader', async () => {
  const { url } = await serve((_, response) => response.end('pin: ${HOME}'));
  const manager = new ConfigManager(App, {
    sources: [httpSource({ url: `${url}/a.yaml` })],
    interpolate: true,
  });
  expect((await manager.loadAsync({ environ: { HOME: 'home' } })).pin).toBe('${HOME}');
});
