import { storeSchemes } from '../../src/stores/schemes';

jest.mock(
  '../../src/stores/index',
  () =>
    new Proxy(
      {},
      {
        get:
          (_, name) =>
          (...args: unknown[]) => [name, ...args],
      },
    ),
);

function parse(text: string) {
  const url = new URL(text);
  return storeSchemes[url.protocol.slice(0, -1)](url);
}

test.each([
  ['consul://c:8500/app/live', 'consulSource', { url: 'http://c:8500', prefix: 'app/live' }],
  ['consul://c/app/v1.2/', 'consulSource', { url: 'http://c', prefix: 'app/v1.2/' }],
  [
    'consul+https://c/a%20b.yaml?optional',
    'consulSource',
    { url: 'https://c', key: 'a b.yaml', optional: true },
  ],
  ['consul:///app?format=toml&waitMs=5', 'consulSource', { key: 'app', format: 'toml', waitMs: 5 }],
  ['rediss://u:p%40@r:1/2/app:', 'redisSource', { url: 'rediss://u:p%40@r:1/2', prefix: 'app:' }],
  [
    'redis://r?key=a.json&optional=false',
    'redisSource',
    { url: 'redis://r/', key: 'a.json', optional: false },
  ],
  ['vault://v/secret/app?at=db', 'vaultSource', { url: 'https://v', path: 'secret/app', at: 'db' }],
  [
    'vault:///a/b?role=r&authMount=eu',
    'vaultSource',
    { path: 'a/b', kubernetes: { role: 'r', mount: 'eu' } },
  ],
  ['ssm:///app/live?region=eu', 'ssmSource', { path: '/app/live', region: 'eu' }],
  ['ssm://App/live', 'ssmSource', { path: 'App/live' }],
  ['secretsmanager:arn:aws:x:a/b', 'secretsManagerSource', { secretId: 'arn:aws:x:a/b' }],
  ['s3://bucket/a/b.yaml', 's3Source', { bucket: 'bucket', key: 'a/b.yaml' }],
  [
    'https://h/a?x=1#format=yaml',
    'httpSource',
    { url: new URL('https://h/a?x=1#format=yaml'), format: 'yaml' },
  ],
])('%s is a source', (url, name, options) => {
  expect(parse(url)).toEqual([name, options]);
});

test('a sops URL holds a relative or an absolute path', () => {
  expect(parse('sops:a.yaml?optional')).toEqual(['sopsSource', 'a.yaml', { optional: true }]);
  expect(parse('sops:///etc/a.yaml')).toEqual(['sopsSource', '/etc/a.yaml', {}]);
});

test.each([
  ['consul://c/app?s3cret', /none of name, unknownKeys, at/],
  ['consul://c/app?token=a#s3cret', /%23/],
  ['consul://c/app?optional=s3cret', /true or false/],
  ['consul://c/app?token=s3cret&token=b', /token twice/],
  ['consul://c/app?prefix=s3cret', /both a path and/],
  ['vault://v/a/b?secretId=s3cret', /without roleId/],
  ['vault://v/a/b?tokenFile=s3cret', /without role/],
  ['vault://v/a/b?authMount=s3cret', /without roleId or role/],
])('%s is refused, and not quoted', (url, message) => {
  expect(() => parse(url)).toThrow(message);
  expect(() => parse(url)).not.toThrow(/s3cret/);
});
