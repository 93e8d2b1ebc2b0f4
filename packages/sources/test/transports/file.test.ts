import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { ConfigError, ConfigFileError, UnsupportedFormatError } from 'classconf';
import { envSource, fileSource } from 'classconf/sources';
import { withProfile } from 'classconf/sources/internal';
import { sandbox } from 'classconf/testing';
import { thrownBy } from '../../../../test/thrown-by';
import { load, managerOf } from './fixtures';

const files = { 'a.yaml': 'port: 1\ndb:\n  host: a\n', 'b.toml': 'port = 2\n' };

test('a path may be a URL or start with ~', () =>
  sandbox({ files }, ({ dir }) => {
    expect(load(fileSource(pathToFileURL(`${dir}/a.yaml`))).port).toBe(1);
    expect(load(fileSource('~/b.toml'), { HOME: dir, USERPROFILE: dir }).port).toBe(2);
  }));

test('a missing file is an error unless it is optional', () =>
  sandbox({}, ({ dir }) => {
    expect(() => load(fileSource(`${dir}/no.yaml`))).toThrow(ConfigFileError);
    expect(load(fileSource(`${dir}/no.yaml`, { optional: true })).port).toBe(8080);
  }));

test('of candidates only the first that exists is read, and an error lists them all', () =>
  sandbox({ files }, ({ dir }) => {
    const settings = load(fileSource([`${dir}/no.yaml`, `${dir}/b.toml`, `${dir}/a.yaml`]));
    expect(settings).toMatchObject({ port: 2, db: { host: 'localhost' } });
    expect(() => load(fileSource([`${dir}/x.yaml`, `${dir}/y.yaml`]))).toThrow(/x\.yaml.*y\.yaml/);
  }));

test('a stack merges each file on the one before, and each keeps its origin', () =>
  sandbox({ files }, ({ dir, environ }) => {
    const { manager } = managerOf({
      sources: [fileSource([`${dir}/a.yaml`, `${dir}/b.toml`], { stack: true })],
    });
    expect(manager.load({ environ })).toMatchObject({ port: 2, db: { host: 'a' } });
    expect(manager.explain('port')).toMatchObject({ origin: { file: `${dir}/b.toml`, line: 1 } });
    expect(manager.explain('port').shadowed[0]).toMatchObject({ file: `${dir}/a.yaml` });
    expect(() => load(fileSource([`${dir}/a.yaml`, `${dir}/no.yaml`], { stack: true }))).toThrow('no.yaml');
  }));

test('a path from a variable beats the given one, must exist, and is no unknown variable', () =>
  sandbox({ files }, ({ dir }) => {
    const sources = [
      fileSource(`${dir}/a.yaml`, { pathVariable: 'APP__CONFIG', optional: true }),
      envSource(),
    ];
    expect(load(sources, { APP__CONFIG: `${dir}/b.toml` }).port).toBe(2);
    expect(load(sources, { APP__CONFIG: '' }).port).toBe(1);
    expect(() => load(sources, { APP__CONFIG: `${dir}/no.yaml` })).toThrow('APP__CONFIG names it');
    const environ = { APP__CONFIG: `${dir}/b.toml` };
    expect(managerOf({ sources }).manager.load({ environ, configPath: `${dir}/a.yaml` }).port).toBe(1);
  }));

test('scope makes one key the root, and a document without it sets nothing', () =>
  sandbox({ files: { 'package.json': '{"name": "x", "app": {"port": 5}}' } }, ({ dir }) => {
    expect(load(fileSource(`${dir}/package.json`, { scope: 'app' })).port).toBe(5);
    expect(load(fileSource(`${dir}/package.json`, { scope: 'other' })).port).toBe(8080);
  }));

test('text or a buffer stands in place of a path, and needs a format', () => {
  expect(load(fileSource({ text: 'port: 3' }, { format: 'yaml' })).port).toBe(3);
  expect(load(fileSource({ text: '' }, { format: 'yaml' })).port).toBe(8080);
  expect(load(fileSource(Buffer.from('\ufeffport = 4', 'utf16le'), { format: 'ini' })).port).toBe(4);
  expect(() => load(fileSource({ text: 'port: 3' }))).toThrow(UnsupportedFormatError);
  const error = thrownBy(() => load(fileSource({ text: '\nport: x' }, { format: 'yaml' })));
  expect(error.issues[0].origin).toMatchObject({ source: 'file', line: 2 });
});

test.each([undefined, null, '', {}, [undefined], { folder: undefined }])(
  '%j is refused as a path',
  (path) => {
    expect(() => fileSource(path as never)).toThrow(ConfigError);
  },
);

describe('a folder', () => {
  test('is read in name order, without hidden files, leftovers and subfolders', () => {
    const noise = ['.hidden.yaml', '30.yaml~', '30.yaml.dpkg-old', 'README', 'sub/40.yaml'];
    const folder = { '20.json': '{"port": 2}', '10.yaml': 'port: 1\ntimeout: 5s' };
    return sandbox(
      { files: { ...folder, ...Object.fromEntries(noise.map((name) => [name, 'port: 9'])) } },
      ({ dir, environ }) => {
        const { manager, warnings } = managerOf({ sources: [fileSource({ folder: dir })] });
        expect(manager.load({ environ })).toMatchObject({ port: 2, timeout: 5000 });
        expect(warnings).toEqual([]);
      },
    );
  });

  test('warns of a file in no known format, unless the format is given', () =>
    sandbox({ files: { '10.conf': 'port = 1' } }, ({ dir, environ }) => {
      const { manager, warnings } = managerOf({ sources: [fileSource({ folder: dir })] });
      expect(manager.load({ environ }).port).toBe(8080);
      expect(warnings).toMatchObject([{ origin: { file: `${dir}/10.conf` } }]);
      expect(load(fileSource({ folder: dir }, { format: 'ini' })).port).toBe(1);
    }));

  test('must exist unless it is optional, and must be a folder', () =>
    sandbox({ files }, ({ dir }) => {
      expect(() => load(fileSource({ folder: `${dir}/no` }))).toThrow('does not exist');
      expect(load(fileSource({ folder: `${dir}/no` }, { optional: true })).port).toBe(8080);
      expect(() => load(fileSource({ folder: `${dir}/a.yaml` }, { optional: true }))).toThrow('not a folder');
    }));
});

describe('profiles', () => {
  const files = {
    'config.yaml': 'port: 1\ntimeout: 1\ndb: { host: base }',
    'config.production.yaml': 'port: 2\ntimeout: 2',
    'config.eu.yaml': 'port: 4',
    'config.local.yaml': 'timeout: 3',
  };

  test('go on top of the base, and the local file on top of them', () =>
    sandbox({ files }, ({ dir }) => {
      const read = (profile?: string) => load(fileSource(`${dir}/config.yaml`, { profile }));
      expect(read('production')).toMatchObject({ port: 2, timeout: 3, db: { host: 'base' } });
      expect(read('production, eu').port).toBe(4);
      expect(read(undefined)).toMatchObject({ port: 1, timeout: 3 });
      expect(load(fileSource(`${dir}/config.yaml`)).timeout).toBe(1);
      fs.rmSync(`${dir}/config.local.yaml`);
      expect(read('production').timeout).toBe(2);
    }));

  test('come from the variable before the option, and withProfile beats both', () =>
    sandbox({ files }, ({ dir }) => {
      const file = fileSource(`${dir}/config.yaml`, {
        profile: 'production',
        profileVariable: 'APP__PROFILE',
      });
      expect(load([file, envSource()], { APP__PROFILE: 'eu' }).port).toBe(4);
      expect(load(withProfile([file], 'production'), { APP__PROFILE: 'eu' }).port).toBe(2);
    }));

  test('must have a file, unless NODE_ENV names them, and are never paths', () =>
    sandbox({ files }, ({ dir }) => {
      const by = (name: string, value: string) =>
        load(fileSource(`${dir}/config.yaml`, { profileVariable: name }), { [name]: value });
      expect(() => by('STAGE', 'prodution')).toThrow(/config\.prodution\.yaml.*STAGE/);
      expect(by('NODE_ENV', 'test').port).toBe(1);
      expect(() => by('STAGE', '../x')).toThrow('not a path');
    }));
});
