import {
  CreateSecretCommand,
  DeleteSecretCommand,
  PutSecretValueCommand,
  SecretsManagerClient,
} from '@aws-sdk/client-secrets-manager';
import { ConfigManager, Setting } from 'classconf';
import { secretsManagerSource } from 'classconf/sources';
import { startMoto } from '../../../../test/services/aws';
import { everything, failure, load, serve } from './harness';
import { storeRules, WRONG } from './rules';

let moto: any;
beforeAll(async () => (moto = await startMoto()));
afterAll(() => moto?.stop());

const source = (secretId: string, options = {}) =>
  secretsManagerSource({ ...moto.access, secretId, ...options });
const credentials = { accessKeyId: WRONG, secretAccessKey: WRONG };
const client = () => new SecretsManagerClient(moto.access);

async function put(name: string, value: string | Buffer) {
  const content = typeof value === 'string' ? { SecretString: value } : { SecretBinary: value };
  await client()
    .send(new CreateSecretCommand({ Name: name, ...content }))
    .catch(() => client().send(new PutSecretValueCommand({ SecretId: name, ...content })));
}

storeRules({
  server: () => moto,
  source,
  intrude: (name, options, use) => moto.strictly(() => use(source(name, { credentials, ...options }))),
  put: (name, values) => put(name, JSON.stringify(values)),
  many: 2_000,
  secret: true,
});

test('a secret mounted on one setting is its value, as text or as bytes', async () => {
  await put('text', '{not json');
  await put('bytes', Buffer.from('pässword'));
  expect((await load(source('text', { at: 'db.password' }))).db.password).toBe('{not json');
  expect((await load(source('bytes', { at: 'db.password' }))).db.password).toBe('pässword');
});

test('at names a setting by its property, whatever its key', async () => {
  class Keyed {
    @Setting({ key: 'api' }) signature: string = '';
  }
  await put('keyed', 'value');
  const manager = new ConfigManager(Keyed, { sources: [source('keyed', { at: 'signature' })] });
  expect((await manager.loadAsync({ environ: {} })).signature).toBe('value');
});

test('a secret that is not JSON is not quoted, and another format can be named', async () => {
  await put('yaml', 'pin: hunter2');
  expect(everything(await failure(load(source('yaml'))))).not.toContain('hunter2');
  expect((await load(source('yaml', { format: 'yaml' }))).pin).toBe('hunter2');
});

test('a secret that is marked for deletion is not-found', async () => {
  await put('deleted', '{}');
  await client().send(new DeleteSecretCommand({ SecretId: 'deleted' }));
  expect((await failure(load(source('deleted')))).code).toBe('not-found');
});

test("another server's answer is not an empty secret", async () => {
  const { url } = await serve((_, response) => response.end('{}'));
  const error = await failure(load(source('app', { endpoint: url, optional: true })));
  expect(error.message).toContain('holds no secret');
});
