import { consulSource } from 'classconf/sources';
import { startConsul } from '../../../../test/services/consul';
import { storeSchemes } from '../../src/stores/schemes';
import { failure, load, until, watching } from './harness';
import { flat, storeRules, WRONG } from './rules';

let consul: any;
beforeAll(async () => (consul = await startConsul()));
afterAll(() => consul?.stop());

const source = (options: any) => consulSource({ url: consul.url, token: consul.token, ...options });

async function tokenFor(name: string, Rules: string): Promise<string> {
  await consul.api('PUT', 'acl/policy', { Name: name, Rules });
  return (await consul.api('PUT', 'acl/token', { Policies: [{ Name: name }] })).SecretID;
}

describe('one key a setting', () => {
  storeRules({
    server: () => consul,
    source: (prefix, options) => source({ prefix, ...options }),
    intrude: (prefix, options, use) => use(source({ prefix, token: WRONG, ...options })),
    async put(prefix, values) {
      for (const [key, value] of flat(values)) await consul.put(`${prefix}/${key}`, value);
    },
    many: 300,
  });
});

describe('one document', () => {
  storeRules({
    server: () => consul,
    source: (key, options) => source({ key, format: 'json', ...options }),
    intrude: (key, options, use) => use(source({ key, format: 'json', token: WRONG, ...options })),
    put: (key, values) => consul.put(key, JSON.stringify(values)),
    many: 5_000,
  });
});

test('a change is pushed, with no poll due for minutes', async () => {
  await consul.put('pushed/port', '1');
  const { manager } = await watching(source({ prefix: 'pushed' }));
  for (const port of [2, 3, 4]) {
    await consul.put('pushed/port', String(port));
    await until(() => manager.current.port === port);
  }
  await consul.put('pushed/pin', 'kept');
  await consul.api('DELETE', 'kv/pushed/port');
  await until(() => manager.current.port === 80);
});

test('a watcher follows an index that went backwards', async () => {
  await consul.put('restored/port', '1');
  const headers = { 'x-consul-token': consul.token };
  const snapshot = await (await fetch(`${consul.url}/v1/snapshot`, { headers })).arrayBuffer();
  await consul.put('restored/port', '2');
  // A restore that falls between two queries shows only when the second one ends.
  const { manager } = await watching(source({ prefix: 'restored', pollMs: 2_000 }));
  await consul.api('PUT', 'snapshot', new Uint8Array(snapshot));
  await until(() => manager.current.port === 1);
  await consul.put('restored/port', '3');
  await until(() => manager.current.port === 3);
});

test('folders and empty values set nothing, and a marked value is YAML', async () => {
  await consul.put('mixed/db/', '');
  await consul.put('mixed/port', '');
  await consul.put('mixed/origins', '::YAML::\n- a,b\n- 0123\n');
  await consul.put('mixed/labels/a%20b%3Fc', '::YAML:: is only a mark on a line of its own');
  const settings = await load(source({ prefix: '/mixed/' }));
  expect(settings).toMatchObject({ port: 80, origins: ['a,b', '0123'] });
  expect(settings.labels).toEqual({ 'a b?c': '::YAML:: is only a mark on a line of its own' });
});

test('a prefix that an ACL hides is denied, not empty', async () => {
  await consul.put('hidden/port', '1');
  await consul.put('open/port', '2');
  const token = await tokenFor('open', 'key_prefix "open/" { policy = "read" }');
  expect((await load(source({ prefix: 'open', token }))).port).toBe(2);
  for (const each of [token, undefined]) {
    const hidden = source({ prefix: 'hidden', token: each, optional: true });
    expect((await failure(load(hidden))).code).toBe('denied');
  }
});

test("Consul's own variables, and a URL, name the agent and the token", async () => {
  await consul.put('named/config.yaml', 'port: 7');
  const { host } = new URL(consul.url);
  const environ = { CONSUL_HTTP_ADDR: host, CONSUL_HTTP_TOKEN: consul.token };
  expect((await load(consulSource({ key: 'named/config.yaml' }), environ)).port).toBe(7);
  const url = new URL(`consul://${host}/named/config.yaml?token=${consul.token}`);
  expect((await load(storeSchemes.consul(url))).port).toBe(7);
});
