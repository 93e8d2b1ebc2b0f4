import { isSecretName, maskUrls } from '../../src/secrets/detect';

test.each(
  'password dbPassword DB_PASSWD smtp-pass pwd clientSecret token awsCredentials apiKey APIKEY privateKey secretKey accessKey signing_key encryptionKey PGPASSWORD'.split(
    ' ',
  ),
)('%s names a secret', (name) => expect(isSecretName(name)).toBe(true));

test.each(
  'passwordPolicy tokenUrl bypass compass key cacheKey publicKey maxTokens secretary accessKeyId'.split(' '),
)('%s does not', (name) => {
  expect(isSecretName(name)).toBe(false);
});

test.each([
  ['postgres://app:s3cret@db:5432/app', 'postgres://app:***@db:5432/app'],
  ['redis://:s3cret@cache', 'redis://:***@cache'],
  ['amqp://app:p@ss/w#rd@mq', 'amqp://app:***@mq'],
  ['see a://u:p@h and b://u:q@h', 'see a://u:***@h and b://u:***@h'],
  ['https://h/a?user=u&api_key=k&page=1', 'https://h/a?user=u&api_key=***&page=1'],
  ['jdbc:sqlserver://h;password=p;x=1', 'jdbc:sqlserver://h;password=***;x=1'],
])('the password in %s is masked', (url, masked) => expect(maskUrls(url)).toBe(masked));

test.each([
  'https://h:8080/@scope/name',
  'https://h/a:b@c',
  'ssh://git@h:22/repo',
  'http://[::1]:80/@a',
  'user:name@example.com',
  'a://u:@h',
])('%s has none', (text) => expect(maskUrls(text)).toBe(text));

test('all of a password in a query is masked, and one that has digits and a slash inside', () => {
  expect(maskUrls('https://h?token=abc&a=1')).toBe('https://h?token=***&a=1');
  expect(maskUrls('a://u:p1/x@h')).toBe('a://u:***@h');
});

test.each(['me:you@h a://h', 'a:// me:you@h', 'a://git@h'])('%s has no password either', (text) =>
  expect(maskUrls(text)).toBe(text),
);
