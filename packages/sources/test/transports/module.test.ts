import { execFileSync } from 'node:child_process';
import { inspect } from 'node:util';
import { listPresets, moduleSource, objectSource } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { thrownBy } from '../../../../test/thrown-by';
import { bundleScript } from './bundle';
import { load, managerOf } from './fixtures';

const manifest = (presets: object) => JSON.stringify({ classconf: { presets } });

test('each function gets the converted values of the sources and modules before it', () => {
  const files = {
    'sub/a.js': `module.exports = { timeout: '2s', data: 'x', db: { pool_size: 3 }, labels: { a: '1' } };`,
    'b.js': `exports.next = (v) => ({ timeout: v.timeout * v.db.poolSize + v.port, db: { host: v.db.host + v.labels.a + v.data } });`,
  };
  return sandbox({ files }, ({ dir }) => {
    const settings = load([
      objectSource({ port: '7' }),
      moduleSource(['./sub/a.js', 'b.js#next'], { from: dir }),
    ]);
    expect(settings).toMatchObject({
      timeout: 6007,
      data: `${dir}/sub/x`,
      db: { host: `localhost1${dir}/sub/x` },
    });
  });
});

test("a package's export is found from the given folder, and its file is the origin", () =>
  sandbox(
    { files: { 'node_modules/@acme/cfg/index.js': 'exports.eu = { port: 1 };' } },
    ({ dir, environ }) => {
      const { manager } = managerOf({ sources: [moduleSource('@acme/cfg#eu', { from: dir })] });
      expect(manager.load({ environ }).port).toBe(1);
      expect(manager.explain('port').origin?.file).toBe(`${dir}/node_modules/@acme/cfg/index.js`);
    },
  ));

test('ES modules load, and one with a top-level await or an async function loads asynchronously', () => {
  const files = {
    'a.mjs': 'export default { port: 1 };',
    'b.mjs': 'export const port = await 2;',
    'c.mjs': 'export default async ({ port }) => ({ port: port + 1 });',
  };
  return sandbox({ files }, ({ dir }) => {
    const { script, options } = bundleScript(
      dir,
      `import { ConfigManager, Setting } from 'classconf';
       import { moduleSource } from 'classconf/sources';
       class App { @Setting() port = 0; }
       const of = (...names) => new ConfigManager(App, { sources: [moduleSource(names)] });
       of('./b.mjs', './c.mjs').loadAsync().then(({ port }) => console.log(of('./a.mjs').load().port, port));`,
    );
    expect(String(execFileSync(process.execPath, [script], options))).toBe('1 3\n');
  });
});

test.each([
  ['./no.js', /no\.js does not exist/],
  ['no-such-package', /no file or package no-such-package/],
  ['./a.js#nope', /no export "nope"; it has port/],
  ['./a.js#port', /must export an object/],
  ['./forgot.js', /must export an object/],
  ['./needs.js', /needs\.js.*failed to load/],
  ['./broken.js', /broken\.js.*syntax error/],
  ['preset:nope', /no installed package offers the preset "nope"/],
])('%s is an error that names the cause and quotes no code', (reference, reason) => {
  const files = {
    'a.js': 'exports.port = 1;',
    'forgot.js': 'module.exports = () => {};',
    'needs.js': 'require("./absent");',
    'broken.js': 'module.exports = { password: "hunter2" oops };',
  };
  return sandbox({ files }, ({ dir }) => {
    const error = thrownBy(() => load(moduleSource(reference, { from: dir })));
    expect(error.message).toMatch(reason);
    expect(inspect(error)).not.toContain('hunter2');
  });
});

test('optional excuses a missing module, but not one whose own import is missing', () =>
  sandbox({ files: { 'needs.js': 'require("./absent");' } }, ({ dir }) => {
    expect(load(moduleSource('./no.js', { from: dir, optional: true })).port).toBe(8080);
    expect(() => load(moduleSource('./needs.js', { from: dir, optional: true }))).toThrow('failed to load');
  }));

test('presets are listed and loaded by name, and a name that two packages use needs its package', () => {
  const files = {
    'node_modules/@acme/a/package.json': manifest({ eu: './p.js#eu', us: './p.js#us' }),
    'node_modules/@acme/a/p.js': 'exports.eu = { port: 1 }; exports.us = { port: 2 };',
    'app/node_modules/b/package.json': manifest({ us: 'us.js' }),
    'app/node_modules/b/us.js': 'module.exports = { port: 3 };',
    'node_modules/b/package.json': manifest({ hidden: 'x.js' }),
    'node_modules/broken/package.json': '{',
  };
  return sandbox({ files }, ({ dir }) => {
    const from = `${dir}/app`;
    expect(listPresets({ from }).map((preset) => `${preset.package} ${preset.name}`)).toEqual([
      '@acme/a eu',
      '@acme/a us',
      'b us',
    ]);
    expect(load(moduleSource('preset:eu', { from })).port).toBe(1);
    expect(load(moduleSource('preset:b/us', { from })).port).toBe(3);
    expect(() => load(moduleSource('preset:us', { from }))).toThrow('preset:@acme/a/us or preset:b/us');
  });
});
