import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { sopsSource } from 'classconf/sources';
import { program } from '../../../../test/services/programs';
import { QUIET } from '../../../../test/services/server';
import { storeSchemes } from '../../src/stores/schemes';
import { everything, failure, load, managerOf, until, watching } from './harness';

const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'classconf-sops-'));
afterAll(() => fs.rmSync(dir, { recursive: true }));

const newKey = () => execFileSync(program('age-keygen'), { encoding: 'utf8', stdio: 'pipe' });
const key = newKey();
const environ = { ...QUIET, HOME: dir, TMPDIR: dir, PATH: path.dirname(program('sops')), SOPS_AGE_KEY: key };

function encrypt(name: string, text: string, ...flags: string[]) {
  const [plain, file] = [path.join(dir, `plain-${name}`), path.join(dir, name)];
  fs.writeFileSync(plain, text);
  const args = ['--disable-version-check', '--encrypt', '--age', /age1\w+/.exec(key)![0], ...flags, plain];
  fs.writeFileSync(file, execFileSync(program('sops'), args, { env: environ, cwd: dir }));
  fs.rmSync(plain);
  return file;
}

function alter(file: string, from: RegExp, to: string) {
  const text = fs.readFileSync(file, 'utf8');
  expect(text).toMatch(from);
  fs.writeFileSync(file, text.replace(from, to));
}

test.each([
  ['a.yaml', 'port: 8080\ndb:\n  host: "hunter#2"\n'],
  ['a.json', '{ "port": 8080, "db": { "host": "hunter#2" } }'],
  ['a.toml', 'port = 8080\n[db]\nhost = "hunter#2"\n'],
  ['a.ini', 'port = 8080\n[db]\nhost = `hunter#2`\n'],
  ['a.env', 'PORT=8080\nDB__HOST=hunter#2\n'],
  ['.env.production', 'PORT=8080\nDB__HOST=hunter#2\n'],
])('%s is decrypted, its values are secret, and none reaches the disk', async (name, text) => {
  const file = encrypt(name, text);
  const manager = managerOf(sopsSource(file));
  await manager.loadAsync({ environ });
  expect(manager.toDict()).toMatchObject({ port: 8080, db: { host: 'hunter#2' } });
  expect(manager.explain('db.host')).toMatchObject({ value: '***', origin: { source: 'sops', file } });
  for (const entry of fs.readdirSync(dir, { recursive: true, withFileTypes: true })) {
    if (entry.isFile())
      expect(fs.readFileSync(path.join(entry.parentPath, entry.name), 'utf8')).not.toContain('hunter');
  }
});

test('format names what a file without a known extension holds, however it was encrypted', async () => {
  const whole = encrypt('whole.enc', 'port: 1');
  const byValue = encrypt('values.enc', 'port: 2', '--input-type', 'yaml', '--output-type', 'yaml');
  expect((await load(sopsSource(whole, { format: 'yaml' }), environ)).port).toBe(1);
  expect((await load(storeSchemes.sops(new URL(`sops:${byValue}?format=yaml`)), environ)).port).toBe(2);
});

test('a wrong key is denied, even when optional', async () => {
  const source = sopsSource(encrypt('key.yaml', 'port: 1'), { optional: true });
  const error = await failure(load(source, { ...environ, SOPS_AGE_KEY: newKey() }));
  expect(error).toMatchObject({ name: 'ConfigSourceError', code: 'denied' });
  expect(everything(error)).not.toContain('AGE-SECRET-KEY');
});

test.each([
  ['a removed value', /^pin: .*\n/m, ''],
  ['a changed value', /^(pin: ENC\[AES256_GCM,data:)/m, '$1AAAA'],
  ['a value moved to another key', /^pin:/m, 'origins:'],
  ['a removed MAC', /^ +mac: .*\n/m, ''],
])('a file with %s is refused', async (_, from, to) => {
  const file = encrypt('tampered.yaml', 'port: 1\npin: hunter2\n');
  alter(file, from, to);
  expect((await failure(load(sopsSource(file), environ))).message).toMatch(/was altered/);
});

test('a file that is not encrypted is refused, and not quoted', async () => {
  fs.writeFileSync(path.join(dir, 'clear.yaml'), 'pin: s3cret\n');
  const error = await failure(load(sopsSource(path.join(dir, 'clear.yaml')), environ));
  expect(error.message).toMatch(/no file that sops can decrypt/);
  expect(everything(error)).not.toContain('s3cret');
});

test('a missing file is not-found, and a missing program says what to install', async () => {
  const missing = path.join(dir, 'none.yaml');
  expect((await failure(load(sopsSource(missing), environ))).code).toBe('not-found');
  expect((await load(sopsSource(missing, { optional: true }), environ)).port).toBe(80);
  const source = sopsSource(encrypt('b.yaml', 'port: 1'));
  expect((await failure(load(source, { ...environ, PATH: dir }))).message).toMatch(/install SOPS/);
});

test('a file larger than a pipe holds is read whole', async () => {
  const labels = Object.fromEntries(Array.from({ length: 5_000 }, (_, n) => [`Label${n}`, `value ${n}`]));
  const source = sopsSource(encrypt('many.json', JSON.stringify({ labels })), { timeoutMs: 60_000 });
  expect((await load(source, environ)).labels).toEqual(labels);
});

test('a watcher keeps its settings through a tampered and a deleted file, and takes the next good one', async () => {
  const file = encrypt('watched.yaml', 'port: 1\npin: a\n');
  const { manager, errors } = await watching(sopsSource(file), environ);
  alter(file, /^pin: .*\n/m, '');
  await until(() => errors.length > 0);
  fs.rmSync(file);
  await until(() => errors.some((error) => error.code === 'not-found'));
  expect(manager.toDict()).toMatchObject({ port: 1, pin: 'a' });
  encrypt('watched.yaml', 'port: 2\n');
  await until(() => manager.current.port === 2);
});
