import crypto from 'node:crypto';
import fs from 'node:fs';
import { ConfigManager, Nested, Setting } from 'classconf';
import { vaultSource } from 'classconf/sources';
import { certificate } from '../../../../test/services/certificate';
import { startVault } from '../../../../test/services/vault';
import { storeSchemes } from '../../src/stores/schemes';
import { everything, failure, load, managerOf, serve, until, watching } from './harness';
import { storeRules, WRONG } from './rules';

let vault: any;
beforeAll(async () => {
  vault = await startVault();
  await vault.api('PUT', 'sys/policy/app', { policy: 'path "secret/data/app*" { capabilities = ["read"] }' });
  await put('app', { port: 1 });
});
afterAll(() => vault?.stop());

const source = (path: string, options = {}) =>
  vaultSource({ url: vault.url, token: vault.token, path, ...options });
const put = (name: string, data: object) => vault.api('POST', `secret/data/${name}`, { data });

describe.each([
  ['version 2', 'secret', put],
  ['version 1', 'old', (name: string, data: object) => vault.api('POST', `old/${name}`, data)],
])('%s', (_, mount, write) => {
  storeRules({
    server: () => vault,
    source: (name, options) => source(`${mount}/${name}`, options),
    intrude: (name, options, use) => use(source(`${mount}/${name}`, { token: WRONG, ...options })),
    put: write,
    many: 3_000,
    secret: true,
  });
});

test('each way of being missing is named', async () => {
  await put('deleted', { port: 1 });
  await vault.api('DELETE', 'secret/data/deleted');
  await put('destroyed', { port: 1 });
  await vault.api('POST', 'secret/destroy/destroyed', { versions: [1] });
  for (const [path, reason] of Object.entries({
    'secret/none': /is not there$/,
    'secret/deleted': /was deleted/,
    'secret/destroyed': /was destroyed/,
    'nowhere/app': /no engine is mounted/,
    'secret/data/app': /leave data\/ out/,
    secret: /is an engine/,
  })) {
    expect(await failure(load(source(path)))).toMatchObject({
      code: 'not-found',
      message: expect.stringMatching(reason),
    });
  }
});

test('a token without the right is denied, in a mount that it can see and in one that it cannot', async () => {
  const token = (await vault.api('POST', 'auth/token/create', { policies: ['app'] })).auth.client_token;
  expect((await load(source('secret/app', { token }))).port).toBe(1);
  for (const path of ['secret/other', 'old/other']) {
    expect((await failure(load(source(path, { token, optional: true })))).code).toBe('denied');
  }
});

test('a sealed Vault says so', async () => {
  await vault.api('PUT', 'sys/seal');
  const error = await failure(load(source('secret/app')));
  await vault.unseal();
  expect(error).toMatchObject({ code: 'unreachable', message: expect.stringContaining('is sealed') });
});

// Version 2 rounds it as it is written.
test('a long number keeps its digits', async () => {
  await vault.api('POST', 'old/long', '{"pin":9007199254740993}');
  expect((await load(source('old/long'))).pin).toBe('9007199254740993');
});

test('an engine that is upgraded to version 2 is followed, and never read as empty', async () => {
  await vault.api('POST', 'sys/mounts/team/kv', { type: 'kv' });
  await vault.api('POST', 'team/kv/app', { port: 1 });
  const { manager } = await watching(source('team/kv/app', { optional: true, pollMs: 50 }));
  const ports: number[] = [];
  manager.registerCallback('postLoad', (next) => void ports.push(next.port));
  await vault.api('POST', 'sys/mounts/team/kv/tune', { options: { version: '2' } });
  // Vault refuses writes until the upgrade has ended.
  const write = (): Promise<void> =>
    vault.api('POST', 'team/kv/data/app', { data: { port: 2 } }).catch(write);
  await write();
  await until(() => manager.current.port === 2);
  expect(ports).toEqual([2]);
});

test('an engine that issues credentials is refused', async () => {
  await vault.api('POST', 'sys/mounts/database', { type: 'database' });
  expect((await failure(load(source('database/creds/app')))).message).toMatch(/not in a key-value engine/);
});

test("a setting's own key names a field of a secret below the path", async () => {
  class Mail {
    @Setting({ keys: { vault: 'smtp/login' } }) user: string = '';
  }
  class Own {
    @Setting({ keys: { vault: 'db/password' } }) databasePassword: string = '';
    @Nested(() => Mail) mail!: Mail;
  }
  await put('own/db', { password: 'one', unrelated: 'x' });
  await put('own/smtp', { login: 'two' });
  const manager = new ConfigManager(Own, { sources: [source('secret/own')] });
  await manager.loadAsync({ environ: {} });
  expect(manager.toDict()).toEqual({ databasePassword: 'one', mail: { user: 'two' } });
  expect(manager.explain('mail.user').value).toBe('***');
});

test('AppRole logs in once, and again when its token has ended', async () => {
  await vault.api('POST', 'sys/auth/approle', { type: 'approle' });
  await vault.api('POST', 'auth/approle/role/app', { token_policies: ['app'] });
  const roleId = (await vault.api('GET', 'auth/approle/role/app/role-id')).data.role_id;
  const secretId = (await vault.api('POST', 'auth/approle/role/app/secret-id')).data.secret_id;
  const logins = async () =>
    (await vault.api('LIST', 'sys/leases/lookup/auth/approle/login')).data.keys.length;
  const manager = managerOf(
    vaultSource({ url: vault.url, path: 'secret/app', appRole: { roleId, secretId } }),
  );
  await manager.loadAsync({ environ: {} });
  await manager.reloadAsync();
  expect(await logins()).toBe(1);
  await vault.api('PUT', 'sys/leases/revoke-prefix/auth/approle', { sync: true });
  expect((await manager.reloadAsync()).port).toBe(1);

  const url = new URL(`vault+${vault.url}/secret/app?roleId=${roleId}&secretId=${WRONG}`);
  const error = await failure(load(storeSchemes['vault+http'](url)));
  expect(error).toMatchObject({ code: 'denied', message: expect.stringContaining('auth/approle') });
  expect(everything(error)).not.toContain(WRONG);
});

test("Kubernetes logs in with the service account's token", async () => {
  // Vault is real; the cluster that it asks about the token is not.
  const tls = certificate();
  const user = { username: 'system:serviceaccount:default:app', uid: 'u1' };
  const review = JSON.stringify({ status: { authenticated: true, user } });
  const cluster = await serve(
    (_, response) => response.setHeader('content-type', 'application/json').end(review),
    tls,
  );
  await vault.api('POST', 'sys/auth/kubernetes', { type: 'kubernetes' });
  const config = { kubernetes_host: cluster.url, kubernetes_ca_cert: tls.cert, disable_local_ca_jwt: true };
  await vault.api('POST', 'auth/kubernetes/config', config);
  await vault.api('POST', 'auth/kubernetes/role/app', {
    bound_service_account_names: 'app',
    bound_service_account_namespaces: 'default',
    token_policies: ['app'],
  });
  const claims = { 'kubernetes.io': { namespace: 'default', serviceaccount: { name: 'app', uid: 'u1' } } };
  const signed = [{ alg: 'ES256' }, { ...claims, sub: user.username, nbf: 1, exp: 2 ** 32 }]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  const signature = crypto.sign('sha256', Buffer.from(signed), { key: tls.key, dsaEncoding: 'ieee-p1363' });
  const tokenFile = `${vault.dir}/jwt`;
  fs.writeFileSync(tokenFile, `${signed}.${signature.toString('base64url')}\n`);

  const as = (role: string) =>
    vaultSource({ url: vault.url, path: 'secret/app', kubernetes: { role, tokenFile } });
  expect((await load(as('app'))).port).toBe(1);
  expect((await failure(load(as('other')))).code).toBe('denied');
});

test("Vault's own variables name the server and the token", async () => {
  const environ = { VAULT_ADDR: vault.url, VAULT_TOKEN: vault.token };
  expect((await load(storeSchemes.vault(new URL('vault:///secret/app')), environ)).port).toBe(1);
});
