import fs from 'node:fs';
import { ConfigManager, Nested, Setting } from 'classconf';
import { argvSource } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { thrownBy } from '../../../../../test/thrown-by';
import { load, managerFor, Tool } from './tool';

test('only what was typed beats a file or a variable', () => {
  sandbox({ files: { 'a.yaml': 'port: 1\nname: file\nquiet: true' } }, ({ dir }) => {
    const { manager } = managerFor(['--config', `${dir}/a.yaml`, '--port', '3']);
    const settings = manager.load({ environ: { APP__PORT: '2', APP__DEBUG: 'no' } });
    expect(settings).toMatchObject({ port: 3, name: 'file', quiet: true, debug: false });
    expect(manager.explain('port').origin).toEqual({ source: 'argv', key: '--port' });
  });
});

test('the file of --config must exist, and there is only one', () => {
  sandbox({ files: { 'a.yaml': '' } }, ({ dir }) => {
    expect(() => load(['--config', `${dir}/b.yaml`])).toThrow('b.yaml: does not exist');
    expect(() => load([`--config=${dir}/a.yaml`, '--config=b.yaml'])).toThrow('is given twice');
  });
});

test('--config can be renamed or taken away, and a setting of that name wins', () => {
  class Own {
    @Setting() config: string = '';
    @Setting({ flag: { short: 'h' } }) host: string = '';
  }
  sandbox({ files: { 'a.yaml': 'port: 1' } }, ({ dir }) => {
    expect(load(['-c', `${dir}/a.yaml`], {}, { config: { short: 'c' } }).port).toBe(1);
  });
  expect(() => load('--config a.yaml', {}, { config: false })).toThrow('is not a flag');
  const settings = managerFor('--config x -h y', {}, Own).manager.load({ environ: {} });
  expect({ ...settings }).toEqual({ config: 'x', host: 'y' });
});

test('--help comes before any file is read or created', () => {
  sandbox({}, ({ dir }) => {
    const manager = new ConfigManager(Tool, { defaultFile: `${dir}/config.yaml` });
    const help = (text: string) => {
      throw new Error(text.split('\n')[0]);
    };
    manager.sources.add(argvSource({ argv: ['--typo', '-h'], program: 'tool', help }));
    expect(() => manager.load({ environ: {} })).toThrow('Usage: tool');
    expect(fs.readdirSync(dir)).toEqual([]);
  });
});

test("flags: 'declared' offers only the settings that have a flag option", () => {
  expect(load('-p 1 --level warn', {}, { flags: 'declared' })).toMatchObject({ port: 1, logLevel: 'warn' });
  const { issues } = thrownBy(() => load('--name x db.poolSize=1', {}, { flags: 'declared' }));
  expect(issues.map(({ code }: any) => code)).toEqual(['unknown', 'unknown']);
});

test("unknownKeys holds for flags, and a section's beats the source's", () => {
  class Loose {
    @Setting() size: number = 1;
  }
  class Root {
    @Nested(() => Loose, { unknownKeys: 'ignore' }) loose!: Loose;
  }
  expect(load('--other x -z --port 1 stray', {}, { unknownKeys: 'ignore' }).port).toBe(1);
  const { manager } = managerFor('--loose.other 1 --other 2', { unknownKeys: 'warn' }, Root);
  const warned: string[] = [];
  manager.registerCallback('warning', ({ path }) => warned.push(path));
  manager.load({ environ: {} });
  expect(warned).toEqual(['other']);
});

test('an old name works with a warning', () => {
  const { manager } = managerFor('--db.connections 3');
  const warning = jest.fn();
  manager.registerCallback('warning', warning);
  expect(manager.load({ environ: {} }).db.poolSize).toBe(3);
  expect(warning.mock.calls).toMatchObject([[{ code: 'deprecated', origin: { key: '--db.connections' } }]]);
});

test('a mounted section has flags, and can be a command', () => {
  class Plugin {
    @Setting() depth: number = 1;
  }
  const { manager, source } = managerFor('--plugins.lint.depth 2 fix --depth 3');
  manager.mount('plugins.lint', Plugin).mount('plugins.fix', Plugin, { command: true }).load({ environ: {} });
  expect(manager.toDict().plugins).toEqual({ lint: { depth: 2 }, fix: { depth: 3 } });
  expect(source.command).toBe('plugins.fix');
});

test.each([{ flags: 'declare' }, { args: [] }, { argv: '--port 1' }, { config: 'c' }, { help: 'Usage' }])(
  'the options %j are refused',
  (options) => {
    expect(thrownBy(() => argvSource(options as any)).name).toBe('ConfigError');
  },
);
