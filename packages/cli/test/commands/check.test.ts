import fs from 'node:fs';
import { ConfigManager, Setting } from 'classconf';
import { check, explain } from 'classconf/cli';
import { argvSource, dotenvSource, envSource } from 'classconf/sources';
import { App, withApp } from '../app';

test('every issue is listed with its place, and warnings apart', () =>
  withApp({ 'config.yaml': 'port: x\ntimout: 1\ndatabase:\n  pool: 0\n' }, async ({ manager, environ }) => {
    const { issues, warnings } = await check(manager, { environ });
    expect(issues.map(({ code, path, origin }) => [code, path, origin?.line])).toEqual([
      ['invalid', 'database.poolSize', 4],
      ['type', 'port', 1],
      ['unknown', 'timout', 2],
    ]);
    expect(warnings).toMatchObject([{ code: 'deprecated' }]);
  }));

test('it creates no file, fires no callback and leaves the manager unloaded', () =>
  withApp({}, async ({ manager, dir, environ }) => {
    const postLoad = jest.fn();
    manager.registerCallback('postLoad', postLoad);
    expect(await check(manager, { environ })).toEqual({ issues: [], warnings: [] });
    expect(fs.readdirSync(dir)).toEqual([]);
    expect(postLoad).not.toHaveBeenCalled();
    expect(() => manager.current).toThrow('not loaded');
  }));

test("a file that can't be parsed, and a source that fails, are each an issue", () =>
  withApp({ 'config.json': '{\n"port" 1}', 'good.json': '{}' }, async ({ manager, at, environ }) => {
    const [syntax] = (await check(manager, { environ })).issues;
    expect(syntax).toMatchObject({ code: 'invalid', path: '', origin: { file: at('config.json'), line: 2 } });
    manager.sources.add({ name: 'store', read: () => Promise.reject(new Error('is down')) });
    const { issues } = await check(manager, { environ, configPath: at('good.json') });
    expect(issues).toMatchObject([{ message: 'source "store": is down', origin: { source: 'store' } }]);
  }));

test('a class takes an identifier, and a manager refuses another', async () => {
  const environ = { X__PORT: 'x' };
  expect((await check(App, { environ, identifier: 'X' })).issues).toMatchObject([{ path: 'port' }]);
  await expect(check(new ConfigManager(App), { identifier: 'X' })).rejects.toThrow('only for a class');
});

test('.env files go below the environment, keep their lines, and serve ${…}', () =>
  withApp(
    { 'config.yaml': 'name: ${WHO}\n', 'a.env': 'WHO=me\nAPP__PORT=1\nAPP__DEBUG=1', 'b.env': 'APP__PORT=2' },
    async ({ manager, at }) => {
      const all = await explain(manager, {
        environ: { APP__DEBUG: '0' },
        envFiles: [at('a.env'), at('b.env')],
      });
      expect(Object.fromEntries(all.map((each) => [each.path, each]))).toMatchObject({
        name: { value: 'me' },
        port: { value: 2, origin: { file: at('b.env'), line: 1 } },
        debug: { value: false, origin: { source: 'env' }, shadowed: [{ line: 3 }, { source: 'default' }] },
      });
    },
    () => ({ interpolate: true }),
  ));

test("a .env file replaces the manager's own, and is read with its options", () =>
  withApp(
    { '.env': 'MY_PORT=1\nMY_NAME=own', 'other.env': 'MY_PORT=2' },
    async ({ manager, at, environ }) => {
      const all = await explain(manager, { environ, envFiles: [at('other.env')] });
      expect(Object.fromEntries(all.map(({ path, value }) => [path, value]))).toMatchObject({
        port: 2,
        name: 'app',
      });
    },
    (dir) => ({ sources: [dotenvSource(`${dir}/.env`, { prefix: 'MY', delimiter: '_' }), envSource()] }),
  ));

test('a source of arguments reads only those given, and still reads its own afterwards', async () => {
  class Tool {
    @Setting() port = 1;
  }
  const manager = new ConfigManager(Tool, { sources: [argvSource({ argv: ['--port', '2'] })] });
  expect(await explain(manager)).toMatchObject([{ value: 1 }]);
  expect(await explain(manager, { argv: ['--port', '3'] })).toMatchObject([{ value: 3 }]);
  expect(manager.load().port).toBe(2);
});
