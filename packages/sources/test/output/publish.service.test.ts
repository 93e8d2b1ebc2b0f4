import { createClient } from '@redis/client';
import { consulSource, publish, redisSource } from 'classconf/sources';
import { startConsul } from '../../../../test/services/consul';
import { startRedis } from '../../../../test/services/redis';
import { App, failure, load, managerOf } from '../stores/harness';

let consul: any;
let redis: any;
beforeAll(async () => {
  consul = await startConsul();
  redis = await startRedis(createClient);
});
afterAll(() => Promise.all([consul?.stop(), redis?.stop()]));

const inConsul = (options: any) => consulSource({ url: consul.url, token: consul.token, ...options });
const inRedis = (options: any) => redisSource({ url: redis.url, ...options });
const labelsOf = (count: number, value = 'v') =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`l${n}`, value]));

describe.each([
  ['Consul, one key a setting', (name: string) => inConsul({ prefix: name })],
  ['Consul, a document', (name: string) => inConsul({ key: `${name}.yaml` })],
  ['Redis, one key a setting', (name: string) => inRedis({ prefix: `${name}:` })],
  ['Redis, a document', (name: string) => inRedis({ key: `${name}.toml` })],
])('%s', (_, source) => {
  test('what is published is read, on top of what was there or in place of it', async () => {
    const values = {
      port: 1,
      pin: '',
      origins: ['a,b'],
      labels: { 'a/b:c': 'é', d: 'e' },
      db: { poolSize: 2 },
    };
    await publish(source('plain'), App, values);
    await publish(source('plain'), App, { port: 2 });
    expect(await load(source('plain'))).toMatchObject({ ...values, port: 2 });
    await publish(source('plain'), App, { port: 3 }, { replace: true });
    expect(await load(source('plain'))).toMatchObject({ port: 3, pin: 'none', db: { poolSize: 10 } });
  });

  test('publishers at the same time lose none of the values', async () => {
    const names = ['a/1:', 'b/2:', 'c/3:', 'd/4:'];
    await Promise.all(names.map((name) => publish(source('raced'), App, { labels: { [name]: 'v' } })));
    expect(Object.keys((await load(source('raced'))).labels).sort()).toEqual(names);
  });

  test('a reader never sees half of a change', async () => {
    const write = (round: number) =>
      publish(source('atomic'), App, { labels: labelsOf(round + 20, `${round}`) });
    await write(0);
    const manager = managerOf(source('atomic'));
    await manager.loadAsync({ environ: {} });
    for (let round = 1; round <= 15; round++) {
      let isWritten = false;
      const writing = write(round).finally(() => (isWritten = true));
      do {
        const { labels } = await manager.reloadAsync();
        expect(labels).toEqual(labelsOf(Number(labels.l0) + 20, labels.l0));
      } while (!isWritten);
      await writing;
    }
  });
});

test.each([
  ['keys', { labels: labelsOf(200) }],
  ['bytes', { pin: 'x'.repeat(600_000) }],
])('more %s than a Consul transaction takes changes nothing', async (_, values) => {
  const source = inConsul({ prefix: 'limit' });
  await publish(source, App, { port: 1 });
  expect((await failure(publish(source, App, { port: 2, ...values }))).message).toMatch(/in one transaction/);
  expect(await consul.api('GET', 'kv/limit/?keys')).toEqual(['limit/port']);
  expect((await load(source)).port).toBe(1);
});

test('more than a reader would take changes nothing', async () => {
  const error = await failure(publish(inRedis({ prefix: 'large' }), App, { pin: 'x'.repeat(2 ** 24 + 1) }));
  expect(error.message).toMatch(/limit of 16 MiB/);
  expect(await redis.send('KEYS', 'large*')).toEqual([]);
});

test('a right to only some of the keys is denied, and changes none', async () => {
  const Rules = 'key_prefix "some/" { policy = "read" } key "some/port" { policy = "write" }';
  await consul.api('PUT', 'acl/policy', { Name: 'some', Rules });
  const token = (await consul.api('PUT', 'acl/token', { Policies: [{ Name: 'some' }] })).SecretID;
  await redis.send('ACL', 'SETUSER', 'some', 'on', '>some', '%R~some/*', '~some/port', '+@all');
  const url = `redis://some:some@127.0.0.1:${redis.port}`;
  for (const source of [inConsul({ prefix: 'some', token }), inRedis({ prefix: 'some', url })]) {
    await publish(source, App, { port: 1 });
    expect((await failure(publish(source, App, { port: 2, pin: 'b' }))).code).toBe('denied');
    expect(await load(source)).toMatchObject({ port: 1, pin: 'none' });
  }
});
