import fs from 'node:fs';
import { ConfigManager, discriminated, importOf, listOf, Nested } from 'classconf';
import { sandbox } from 'classconf/testing';
import { classOf, load, problems } from '../loading';

const type = classOf({ code: { type: importOf() } });
const files = {
  'code.js': 'exports.greet = () => "hello"; exports.default = 42;',
  'plain.js': 'module.exports = () => "whole";',
  'broken.js': 'const password = "hunter2" oops',
  'node_modules/plugin/index.js': 'exports.Plugin = class Plugin {};',
};

test('names an export of a module beside the file, or of a package', () => {
  expect(load(type, { yaml: 'code: ./code.js#greet', files }).code()).toBe('hello');
  expect(load(type, { yaml: 'code: plugin#Plugin', files }).code.name).toBe('Plugin');
});

test('with no export named, gives the default one or else the module', () => {
  expect(load(type, { yaml: 'code: ./code.js', files }).code).toBe(42);
  expect(load(type, { yaml: 'code: ./plain.js', files }).code()).toBe('whole');
});

test.each([
  ['./code.js#toString', /no export of its module, which has greet, default/],
  ['./absent.js#a', /can't be loaded \(Cannot find module/],
  ['./broken.js', /it has a syntax error/],
  ['" "', /must name code/],
])('%s is an issue', (name, cause) => {
  expect(problems(type, { yaml: `code: ${name}`, files })).toEqual([expect.stringMatching(cause)]);
});

describe('as the kind of a section', () => {
  class App {
    @Nested(discriminated('use', importOf())) store!: any;
  }
  const Disk = classOf({ size: { type: 'size' } });
  const plugin = { 'disk.js': 'exports.Disk = process.classconfTestPlugin; exports.five = 5;' };
  beforeAll(() => Object.assign(process, { classconfTestPlugin: Disk }));
  afterAll(() => Reflect.deleteProperty(process, 'classconfTestPlugin'));

  test("the named class's own settings load", () => {
    const { store } = load(App, {
      yaml: 'store: { use: ./disk.js#Disk }',
      files: plugin,
      env: { APP__STORE__SIZE: '1kb' },
    });
    expect(store).toBeInstanceOf(Disk);
    expect(store.size).toBe(1000);
  });

  test('and are checked', () => {
    expect(problems(App, { yaml: 'store: { use: ./disk.js#Disk, sise: 1 }', files: plugin })).toEqual([
      'unknown store.sise: is not a setting; did you mean size?',
      expect.stringMatching(/^missing store.size/),
    ]);
  });

  test('it must name a class', () => {
    expect(problems(App, { yaml: 'store: { use: ./disk.js#five }', files: plugin })).toEqual([
      'type store.use: must name a class, got "./disk.js#five"',
    ]);
  });

  test('code that a higher layer replaced is never run', () => {
    const env = { APP__STORE__USE: '$DIR/disk.js#Disk', APP__STORE__SIZE: '1' };
    expect(
      load(App, { yaml: 'store: { use: ./absent.js#Old, old: 1 }', files: plugin, env }).store.size,
    ).toBe(1);
  });
});

test('a class that a higher layer hides is never loaded', () => {
  class Plugins {
    @Nested(listOf(discriminated('kind', importOf()))) list: any;
  }
  const module = `require('node:fs').writeFileSync(__dirname + '/ran', '')`;
  const ran = sandbox(
    { files: { 'config.yaml': 'list: [{ kind: ./hidden.js }]', 'hidden.js': module } },
    ({ dir }) => {
      new ConfigManager(Plugins).load({
        configPath: `${dir}/config.yaml`,
        environ: {},
        overrides: { list: [] },
      });
      return fs.existsSync(`${dir}/ran`);
    },
  );
  expect(ran).toBe(false);
});
