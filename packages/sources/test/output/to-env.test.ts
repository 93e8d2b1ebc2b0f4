import { execFileSync } from 'node:child_process';
import { ConfigManager, listOf, Nested, Setting } from 'classconf';
import { envSource, toEnv } from 'classconf/sources';
import fc from 'fast-check';
import { seeded } from '../formats/arbitraries';
import { anyValues, Everything, loadValues } from './round-trip';

class Db {
  @Setting({ type: 'url', env: 'DATABASE_URL' }) url = 'postgres://localhost/app';
  @Setting() poolSize: number = 10;
  @Setting({ type: 'string', optional: true }) password?: string;
}
class App {
  @Setting() name: string = 'app';
  @Setting() suffix: string = '';
  @Setting({ type: listOf('string') }) tags = ['a,b'];
  @Nested(() => Db) db!: Db;
}

test.each([
  ['APP', '__'],
  ['APP', '_'],
  ['', '__'],
])('variables load back to the same settings, with the prefix "%s" and %s', (prefix, delimiter) => {
  const manager = new ConfigManager(Everything, { sources: [envSource({ prefix, delimiter })] });
  const property = fc.property(anyValues, (values) => {
    const settings = loadValues(Everything, values);
    const environ = toEnv(settings, { prefix, delimiter, secrets: 'reveal' });
    expect(Object.values(environ).join()).not.toContain('\0');
    expect(manager.load({ environ })).toEqual(settings);
  });
  fc.assert(property, seeded(100));
});

test('a child process gets each setting under its prefixed name, and no secret', () => {
  const env = toEnv(loadValues(App, { db: { password: 'hunter2' } }), { prefix: 'my-app' });
  const printed = execFileSync(process.execPath, ['-p', 'JSON.stringify(process.env)'], { env });
  expect(JSON.parse(String(printed))).toMatchObject(env);
  expect(env).toEqual({
    MY_APP__NAME: 'app',
    MY_APP__TAGS: '["a,b"]',
    MY_APP__DB__URL: 'postgres://localhost/app',
    MY_APP__DB__POOL_SIZE: '10',
  });
});

test('without a prefix, a fixed name is used where there is one', () => {
  expect(Object.keys(toEnv(loadValues(App, {})))).toEqual(['NAME', 'TAGS', 'DATABASE_URL', 'DB__POOL_SIZE']);
});

test('a value that the child would read as another is an error, and is not quoted', () => {
  expect(() => toEnv(loadValues(App, { name: '' }))).toThrow('name cannot be written: an empty variable');
  expect(() => toEnv(loadValues(App, { name: 'hunter2\0' }))).toThrow(/^name cannot be written(?!.*hunter2)/);
});
