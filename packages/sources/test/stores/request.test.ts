import { consulSource, httpSource, vaultSource } from 'classconf/sources';
import { certificate } from '../../../../test/services/certificate';
import { everything, failure, load, serve } from './harness';

const redirectTo = (location: string, tls?: object) =>
  serve((_, response) => response.writeHead(307, { location }).end(), tls);

test('no credential follows a redirect to another origin', async () => {
  const other = await serve((_, response) => response.end('port: 1'));
  const { url } = await redirectTo(`${other.url}/b`);
  const sources = [
    httpSource({ url: `${url}/a.yaml`, token: 's3cret', headers: { 'X-Api-Key': 's3cret' } }),
    httpSource({ url: `${url.replace('//', '//me:s3cret@')}/a.yaml` }),
  ];
  for (const source of sources) expect((await load(source)).port).toBe(1);
  expect(other.requests.map(({ headers }) => Object.keys(headers).sort())).toEqual([
    ['connection', 'host'],
    ['connection', 'host'],
  ]);
});

test('Consul and Vault follow no redirect to another origin, with a token or a login', async () => {
  const other = await serve((_, response) => response.end());
  const { url } = await redirectTo(`${other.url}/?token=s3cret`);
  for (const source of [
    consulSource({ url, prefix: 'app', token: 's3cret' }),
    vaultSource({ url, path: 'secret/app', token: 's3cret' }),
    vaultSource({ url, path: 'secret/app', appRole: { roleId: 'r', secretId: 's3cret' } }),
  ]) {
    const error = await failure(load(source));
    expect(error.message).toContain(`redirects to ${other.url}`);
    expect(everything(error)).not.toContain('s3cret');
  }
  expect(other.requests).toEqual([]);
});

test('a token follows a redirect within its origin', async () => {
  const { url } = await serve(({ url, headers }, response) =>
    url === '/b'
      ? response.end(`pin: ${headers.authorization}`)
      : response.writeHead(302, { location: 'b' }).end(),
  );
  expect((await load(httpSource({ url: `${url}/a.yaml`, token: 't' }))).pin).toBe('Bearer t');
});

test('a redirect out of HTTPS, and one without end, are refused', async () => {
  const tls = certificate();
  const secure = await redirectTo((await serve((_, response) => response.end())).url, tls);
  expect((await failure(load(httpSource({ url: secure.url, ca: tls.cert })))).message).toMatch(/not HTTPS/);
  const { url } = await redirectTo('/');
  expect((await failure(load(httpSource({ url })))).message).toMatch(/redirects more than 5/);
});

test('half an answer is never applied', async () => {
  const { url } = await serve((_, response) => {
    response.writeHead(200, { 'content-length': 100 }).write('port: 80', () => response.destroy());
  });
  expect((await failure(load(httpSource({ url: `${url}/a.yaml` })))).code).toBe('unreachable');
});

test('an answer without end stops at the limit', async () => {
  const chunk = Buffer.alloc(2 ** 20, '#');
  const { url } = await serve((_, response) =>
    response.on('drain', () => response.write(chunk)).write(chunk),
  );
  const error = await failure(load(httpSource({ url: `${url}/a.yaml` })));
  expect(error).toMatchObject({
    name: 'ConfigFileError',
    message: expect.stringContaining('limit of 16 MiB'),
  });
});

test.each([
  [401, 'denied'],
  [403, 'denied'],
  [404, 'not-found'],
  [410, 'not-found'],
  [429, 'unreachable'],
  [503, 'unreachable'],
  [204, undefined],
  [304, undefined],
  [400, undefined],
])('HTTP %i is %s', async (status, code) => {
  const { url } = await serve((_, response) => response.writeHead(status).end());
  const error = await failure(load(httpSource({ url: `${url}/a.yaml` })));
  expect([error.name, error.source, error.code]).toEqual(['ConfigSourceError', 'http', code]);
});

test("another server's 404 is not an empty Consul or Vault", async () => {
  const { url } = await serve((_, response) => response.writeHead(404).end('{}'));
  for (const source of [
    consulSource({ url, prefix: 'app', optional: true }),
    vaultSource({ url, path: 'secret/app', optional: true }),
  ]) {
    expect((await failure(load(source))).message).toMatch(/check the address/);
  }
});
