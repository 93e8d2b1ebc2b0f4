import { createClient } from '@redis/client';
import { redisSource } from 'classconf/sources';
import { startRedis } from '../../../../test/services/redis';
import { storeSchemes } from '../../src/stores/schemes';
import { failure, load, until, watching } from './harness';
import { flat, storeRules, WRONG } from './rules';

let redis: any;
beforeAll(async () => (redis = await startRedis(createClient)));
afterAll(() => redis?.stop());

const source = (options: any) => redisSource({ url: redis.url, ...options });
const as = (login: string) => `redis://${login}@127.0.0.1:${redis.port}`;

describe('one key a setting', () => {
  storeRules({
    server: () => redis,
    source: (prefix, options) => source({ prefix, ...options }),
    intrude: (prefix, options, use) => use(source({ prefix, url: as(`:${WRONG}`), ...options })),
    put: (prefix, values) => redis.send('MSET', ...flat(values, `${prefix}/`).flat()),
    many: 3_500,
  });
});

describe('one document', () => {
  storeRules({
    server: () => redis,
    source: (key, options) => source({ key, format: 'json', ...options }),
    intrude: (key, options, use) => use(source({ key, format: 'json', url: as(`:${WRONG}`), ...options })),
    put: (key, values) => redis.send('SET', key, JSON.stringify(values)),
    many: 5_000,
  });
});

test('a prefix is no pattern', async () => {
  await redis.send('MSET', 'a*[x]/port', '1', 'abx/pin', 'other');
  expect(await load(source({ prefix: 'a*[x]' }))).toMatchObject({ port: 1, pin: 'none' });
});

test('a prefix that ends in a colon splits at colons', async () => {
  await redis.send('MSET', 'colons:db:pool_size', '3', 'colons:labels:a/b', 'c');
  expect(await load(source({ prefix: 'colons:' }))).toMatchObject({
    db: { poolSize: 3 },
    labels: { 'a/b': 'c' },
  });
});

test('a key that is no string, or no text, is an error and is never skipped', async () => {
  await redis.send('HSET', 'hash/db', 'host', 'h');
  expect((await failure(load(source({ prefix: 'hash', optional: true })))).message).toMatch(
    /string: hash\/db/,
  );
  expect((await failure(load(source({ key: 'hash/db', format: 'json' })))).message).toMatch(
    /not a Redis string/,
  );
  await redis.send('SET', 'bytes/pin', Buffer.from([0xff, 0x41]));
  expect((await failure(load(source({ prefix: 'bytes' })))).message).toMatch(/bytes\/pin is not UTF-8/);
});

test('no password, and a user without the right to the keys, are denied', async () => {
  await redis.send('SET', 'private/port', '1');
  await redis.send('ACL', 'SETUSER', 'guest', 'on', '>guest', '~public/*', '+@all');
  for (const url of [`redis://127.0.0.1:${redis.port}`, as('guest:guest')]) {
    expect((await failure(load(source({ url, prefix: 'private', optional: true })))).code).toBe('denied');
  }
});

test('TLS trusts a private authority only when it is given', async () => {
  await redis.send('SET', 'tls/port', '1');
  expect((await load(source({ url: redis.tlsUrl, prefix: 'tls', ca: redis.ca }))).port).toBe(1);
  expect((await failure(load(source({ url: redis.tlsUrl, prefix: 'tls' })))).message).toMatch(/not trusted/);
});

test('a document over the limit is refused', async () => {
  await redis.send('SETRANGE', 'large.json', String(16 * 2 ** 20), 'x');
  expect((await failure(load(source({ key: 'large.json' })))).message).toMatch(/limit of 16 MiB/);
  await redis.send('DEL', 'large.json');
});

test('a URL names the database and the prefix', async () => {
  await redis.send('SET', 'second/port', '2');
  await redis.send('MOVE', 'second/port', '1');
  expect((await load(storeSchemes.redis(new URL(`${redis.url}/1/second`)))).port).toBe(2);
  expect((await load(storeSchemes.redis(new URL(`${redis.url}/1?prefix=second`)))).port).toBe(2);
  expect((await failure(load(storeSchemes.redis(new URL(`${redis.url}/second`))))).code).toBe('not-found');
});

test('a flushed database keeps the last good settings', async () => {
  await redis.send('SET', 'flushed/port', '1');
  const { manager, errors } = await watching(source({ prefix: 'flushed', pollMs: 100 }));
  await redis.send('FLUSHDB');
  await until(() => errors.length > 0);
  expect([errors[0].code, manager.current.port]).toEqual(['not-found', 1]);
});
