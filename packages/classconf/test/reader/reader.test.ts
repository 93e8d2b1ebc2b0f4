import { inspect } from 'node:util';
import { Min } from 'class-validator';
import { ConfigManager, ConfigReader, listOf, mapOf, Setting } from 'classconf';
import { argvSource, dynamicSource, envSource, fileSource, objectSource } from 'classconf/sources';
import { sandbox, stubSource } from 'classconf/testing';
import { thrownBy } from '../../../../test/thrown-by';
import { issuesOf, readerOf } from './reading';

describe('get', () => {
  test('gives a string, as written, unless a type or a default says otherwise', () => {
    const reader = readerOf('pin: 0123\nport: 80\ndebug: no\nwait: 1m\ntags: a, b');
    const got: [string, number, boolean, number, string[], string[], number] = [
      reader.get('pin'),
      reader.get('port', { default: 1 }),
      reader.get('debug', { default: true }),
      reader.get('wait', { type: 'duration', unit: 's' }),
      reader.get('tags', { type: listOf('string') }),
      reader.get('tags', { default: [] }),
      reader.get('pin', { parse: (raw: string) => raw.length }),
    ];
    expect(got).toEqual(['0123', 80, false, 60, ['a', 'b'], ['a', 'b'], 4]);
  });

  test.each([{ DB_POOL_SIZE: '2' }, { DB__POOL_SIZE: '2' }])(
    'takes %j over a file, in any spelling',
    (environ) => {
      expect(readerOf('db: { pool_size: 1 }').get('db.poolSize')).toBe('1');
      expect(readerOf('db: { pool_size: 1 }', environ).get('db.poolSize')).toBe('2');
    },
  );

  test('takes a prefix, aliases, fixed names and _FILE', () => {
    sandbox({ files: { token: 'abc\n' } }, ({ dir }) => {
      const environ = { PORT: '1', APP__PORT: '2', APP__TOKEN_FILE: `${dir}/token`, DATABASE_URL: 'pg://h' };
      const reader = readerOf('db: { hostname: h }', environ, { identifier: 'APP' });
      expect([reader.get('port'), reader.get('token')]).toEqual(['2', 'abc']);
      expect(reader.get('db.host', { aliases: ['hostname'] })).toBe('h');
      expect(reader.get('db.url', { env: 'DATABASE_URL' })).toBe('pg://h');
    });
  });

  test('finds a variable with no prefix by an alias, a fixed name or its _FILE', () => {
    sandbox({ files: { key: 'abc' } }, ({ dir }) => {
      const reader = readerOf('', { OTHER_NAME: 'a', FIXED_FILE: `${dir}/key` });
      expect(reader.get('name', { aliases: ['otherName'] })).toBe('a');
      expect(reader.get('db.key', { env: 'FIXED' })).toBe('abc');
    });
  });

  test('says how to set what is missing', () => {
    const error = thrownBy(() => readerOf('', { DB_HOST: '' }).get('db.host', { doc: 'The server.' }));
    expect(error.name).toBe('ConfigValidationError');
    expect(error.issues).toEqual([
      { code: 'missing', path: 'db.host', message: 'is required; set DB__HOST' },
    ]);
    expect(error.message).toContain('The server.');
  });

  test('gives the issue that the manager gives, and no secret', () => {
    class Same {
      @Setting({ type: 'port' }) port!: number;
    }
    const [sources, environ] = [[envSource({ prefix: 'APP' })], { APP__PORT: '80x' }];
    const reader = new ConfigReader(sources, { environ });
    expect(thrownBy(() => reader.get('port', { type: 'port' })).issues).toEqual(
      thrownBy(() => new ConfigManager(Same, { sources }).load({ environ })).issues,
    );
    const error = thrownBy(() => reader.get('port', { type: 'port', secret: true }));
    expect(inspect(error, { showHidden: true })).not.toContain('80x');
  });

  test('never falls back from a wrong value', () => {
    const reader = readerOf('port: x\ndb: 5', {}, { default: 1 });
    expect(issuesOf(() => reader.get('port', { default: 1 }))).toEqual(['type port']);
    expect(issuesOf(() => reader.get('port', { type: 'port' }))).toEqual(['type port']);
    expect(issuesOf(() => reader.get('db.host'))).toEqual(['type db']);
  });

  test('reads a default like any other value', () => {
    const reader = readerOf('limits: { b: 2 }');
    expect(reader.get('wait', { type: 'duration', default: '2s' })).toBe(2000);
    expect(reader.get('limits', { type: mapOf('integer'), default: { a: 1 } })).toEqual({ a: 1, b: 2 });
    expect(reader.get('x', { parse: JSON.parse, default: '[1]' })).toEqual([1]);
    expect(reader.get('x', { parse: JSON.parse, default: [2] })).toEqual([2]);
    expect(reader.get('x', { default: null })).toBeNull();
    expect(reader.get('x', { optional: true })).toBeUndefined();
    expect(() => reader.get('x', { type: 'port', default: 'y' })).toThrow("doesn't fit its type");
  });

  test("calls a default that is a function with the path, only if needed, and prefers it to the reader's", () => {
    const made = jest.fn((path: string) => (path === 'none' ? undefined : `<${path}>`));
    const reader = readerOf('a: 1', {}, { default: made });
    expect([reader.get('a'), reader.namespace('db').get('host')]).toEqual(['1', '<db.host>']);
    expect(reader.get('long', { default: (path: string) => path.length })).toBe(4);
    expect(reader.get('b', { optional: true })).toBeUndefined();
    expect(issuesOf(() => reader.get('none'))).toEqual(['missing none']);
    expect(made.mock.calls).toEqual([['db.host'], ['none']]);
  });

  test("follows a number into a list's item or a mapping's key", () => {
    const reader = readerOf('servers: [{ host: a }, { port: x }]\ntags: [p, q]\ncodes: { 404: gone }', {
      SERVERS__1__HOST: 'b',
    });
    const paths = ['servers[0].host', 'servers.1.host', 'tags.1', 'codes.404'];
    expect(paths.map((path) => reader.get(path))).toEqual(['a', 'b', 'q', 'gone']);
    expect(reader.get('servers.0.port', { default: 5 })).toBe(5);
    expect(reader.get('servers.7.host', { default: 'none' })).toBe('none');
    expect(issuesOf(() => reader.get('tags.2'))).toEqual(['missing tags.2']);
  });

  test.each(['constructor', '__proto__', 'toJSON'])('takes %s for a key like any other', (key) => {
    expect(readerOf(`${key}: { ${key}: a }`).get(`${key}.${key}`)).toBe('a');
    expect(readerOf('').has(key)).toBe(false);
  });

  test('refuses a mistyped option and an empty path', () => {
    expect(() => readerOf('').get('a', { defualt: 1 } as any)).toThrow('did you mean default?');
    expect(() => readerOf('').get('')).toThrow('needs a path');
  });
});

describe('bind', () => {
  class Db {
    @Setting({ type: 'string' }) host!: string;
    @Setting() @Min(1) poolSize: number = 10;
  }

  test('gives a frozen instance from a path, whatever is beside it', () => {
    const reader = readerOf('db: { host: a }\nother: 1\nall: [{ host: b }, { x: 1 }]', { DB_POOL_SIZE: '2' });
    for (const db of [reader.bind(Db, 'db'), reader.namespace('db').bind(Db)]) {
      expect(db).toBeInstanceOf(Db);
      expect([{ ...db }, Object.isFrozen(db)]).toEqual([{ host: 'a', poolSize: 2 }, true]);
    }
    expect(reader.bind(Db, 'all[0]').host).toBe('b');
    expect(readerOf('', { HOST: 'c', PATH: '/bin' }).bind(Db).host).toBe('c');
  });

  test("has all of the manager's issues, unknown keys too unless the option says otherwise", () => {
    const text = 'db: { hots: a, poolSize: 0 }';
    expect(issuesOf(() => readerOf(text).bind(Db, 'db'))).toEqual([
      'missing db.host',
      'unknown db.hots',
      'invalid db.poolSize',
    ]);
    expect(readerOf('host: a\nother: 1', {}, { unknownKeys: 'ignore' }).bind(Db).host).toBe('a');
  });
});

describe('sources', () => {
  test('are read once, when the reader is made', () => {
    const [stub, environ] = [stubSource({ a: 1 }), { B: '1' }];
    const reader = new ConfigReader([stub, envSource()], { environ });
    stub.set({ a: 2 });
    environ.B = '2';
    expect([reader.get('a'), reader.get('b'), stub.reads]).toEqual(['1', '1', 1]);
  });

  test('that are async need open', async () => {
    const sources = [{ name: 'slow', read: async () => ({ values: { a: 1 } }) }];
    expect(() => new ConfigReader(sources)).toThrow('source "slow": is async: use ConfigReader.open');
    expect((await ConfigReader.open(sources, { environ: {} })).get('a')).toBe('1');
  });

  test('can depend on those below them', async () => {
    const slow = {
      name: 'slow',
      independent: true,
      read: async () => ({ values: { store: { name: 'x' } } }),
    };
    const chosen = dynamicSource(({ earlier }) =>
      objectSource({ from: earlier('store.name'), all: earlier() }),
    );
    expect((await ConfigReader.open([slow, chosen], { environ: {} })).toDict()).toMatchObject({
      from: 'x',
      all: { store: { name: 'x' } },
    });
  });

  test('can be arguments, with --config', () => {
    sandbox({ files: { 'a.yaml': 'name: file\ndb: { port: 1 }' } }, ({ dir }) => {
      const argv = ['--debug', '--db.port', '2', '--config', `${dir}/a.yaml`];
      const reader = new ConfigReader([fileSource('none.yaml'), argvSource({ argv })], { environ: {} });
      expect([reader.get('debug', { default: false }), reader.get('db.port'), reader.get('name')]).toEqual([
        true,
        '2',
        'file',
      ]);
      expect([reader.has('debug'), reader.has('quiet')]).toEqual([true, false]);
    });
    const broken = new ConfigReader([argvSource({ argv: ['--config'] })], { environ: {} });
    expect(issuesOf(() => broken.get('a', { default: 1 }))).toEqual(['type config']);
  });

  test('of basic are .env, if it exists, below the environment', () => {
    sandbox({ files: { 'with/.env': 'A=file\nB=file' } }, ({ dir }) => {
      const cwd = jest.spyOn(process, 'cwd').mockReturnValue(dir);
      const real = require('node:path').resolve;
      const resolve = jest
        .spyOn(require('node:path'), 'resolve')
        .mockImplementation((...parts) => real(process.cwd(), ...parts));
      try {
        expect(ConfigReader.basic({ environ: {} }).has('a')).toBe(false);
        cwd.mockReturnValue(`${dir}/with`);
        expect(ConfigReader.basic({ environ: { B: 'env' } }).toDict()).toEqual({ a: 'file', b: 'env' });
      } finally {
        [cwd, resolve].forEach((spy) => spy.mockRestore());
      }
    });
  });
});
