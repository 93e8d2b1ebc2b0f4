import fs from 'node:fs';
import { ConfigFileError, UnsupportedFormatError } from 'classconf';
import { readConfigFile } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { managerOf, posixTest } from './fixtures';

afterEach(() => jest.restoreAllMocks());

const failWith = (code: string) => () => {
  throw Object.assign(new Error(code), { code });
};

test.each([
  ['default', 'defaultFile', 'created'],
  ['default', 'configPath', 'an error'],
  ['always', 'defaultFile', 'created'],
  ['always', 'configPath', 'created'],
  ['never', 'defaultFile', 'skipped'],
  ['never', 'configPath', 'an error'],
])('with createFile %s, a missing %s is %s', (createFile, which, outcome) =>
  sandbox({}, ({ dir, environ }) => {
    const { manager } = managerOf({ createFile, defaultFile: `${dir}/defaultFile.yaml` });
    const load = () =>
      manager.load({ environ, configPath: which === 'configPath' ? `${dir}/configPath.yaml` : undefined });
    if (outcome === 'an error') expect(load).toThrow(ConfigFileError);
    else expect(load().port).toBe(8080);
    expect(fs.readdirSync(dir)).toEqual(outcome === 'created' ? [`${which}.yaml`] : []);
  }),
);

posixTest('a created file is private, gets its folders, and holds no value from a source', () =>
  sandbox({ env: { APP__PORT: '99' } }, ({ dir, environ }) => {
    const { manager } = managerOf({ defaultFile: '~/.config/app/config.yaml' });
    expect(manager.load({ environ: { ...environ, HOME: dir }, overrides: { timeout: 5 } }).port).toBe(99);
    const file = `${dir}/.config/app/config.yaml`;
    expect(fs.statSync(file).mode & 0o777).toBe(0o600);
    expect(readConfigFile(file)).toMatchObject({ port: 8080, timeout: '1s' });
  }),
);

test.each(['hard links', 'no hard links'])(
  'a file that appears meanwhile is kept and read, with %s',
  (system) =>
    sandbox({}, ({ dir, environ }) => {
      const link = system === 'hard links' ? fs.linkSync : failWith('EPERM');
      jest.spyOn(fs, 'linkSync').mockImplementation((from, to) => {
        fs.writeFileSync(to, 'port: 5');
        link(from, to);
      });
      const { manager, warnings } = managerOf({ defaultFile: `${dir}/app.yaml` });
      expect(manager.load({ environ }).port).toBe(5);
      expect([fs.readdirSync(dir), warnings]).toEqual([['app.yaml'], []]);
    }),
);

test('a file is created where there are no hard links', () =>
  sandbox({}, ({ dir, environ }) => {
    jest.spyOn(fs, 'linkSync').mockImplementation(failWith('EPERM'));
    managerOf({ defaultFile: `${dir}/app.yaml` }).manager.load({ environ });
    expect([fs.readdirSync(dir), readConfigFile(`${dir}/app.yaml`).port]).toEqual([['app.yaml'], 8080]);
  }));

test("a file that can't be written is one warning, and reloads go on", () =>
  sandbox({ files: { taken: '' } }, ({ dir, environ }) => {
    const { manager, warnings } = managerOf({ defaultFile: `${dir}/taken/app.yaml` });
    expect([manager.load({ environ }).port, manager.reload().port]).toEqual([8080, 8080]);
    expect(warnings).toMatchObject([{ code: 'notice', message: expect.stringContaining('not a folder') }]);
  }));

test('a full disk leaves no part of a file', () =>
  sandbox({}, ({ dir, environ }) => {
    const write = fs.writeFileSync;
    jest.spyOn(fs, 'writeFileSync').mockImplementation((file, ...rest) => {
      if (!String(file).startsWith(dir)) return write(file, ...rest);
      write(file, 'po');
      failWith('ENOSPC')();
    });
    const { manager, warnings } = managerOf({ defaultFile: `${dir}/app.yaml` });
    manager.load({ environ });
    expect([fs.readdirSync(dir), warnings[0]?.message]).toEqual([
      [],
      expect.stringContaining('disk is full'),
    ]);
  }));

test('a file that vanishes is an error, and is not made again', () =>
  sandbox({}, ({ dir, environ }) => {
    const { manager } = managerOf({ defaultFile: `${dir}/app.yaml`, createFile: 'always' });
    manager.load({ environ });
    fs.rmSync(`${dir}/app.yaml`);
    expect(() => manager.reload()).toThrow('no longer exists');
    expect(() => manager.load({ environ })).toThrow('no longer exists');
    expect(() => manager.reload({ configPath: `${dir}/other.yaml` })).toThrow('does not exist');
    expect(fs.readdirSync(dir)).toEqual([]);
  }));

test('no file is created in a format that is unknown, not allowed or has no stringify', () =>
  sandbox({}, ({ dir, environ }) => {
    const load = (name: string, options = {}) =>
      managerOf({ defaultFile: `${dir}/${name}`, ...options }).manager.load({ environ });
    expect(() => load('app.xyz')).toThrow(UnsupportedFormatError);
    expect(() => load('app.toml', { fileFormats: ['yaml'] })).toThrow(UnsupportedFormatError);
    const format = { name: 'xyz', extensions: ['xyz'], parse: JSON.parse };
    load('app.xyz', { formats: [format] });
    expect(fs.readdirSync(dir)).toEqual([]);
    load('app.xyz', { formats: [{ ...format, stringify: JSON.stringify }] });
    expect(readConfigFile(`${dir}/app.xyz`, { format: 'json' }).port).toBe(8080);
  }));
