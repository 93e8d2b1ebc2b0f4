import fs from 'node:fs';
import { Min } from 'class-validator';
import {
  ConfigError,
  ConfigFileError,
  ConfigManager,
  ConfigSchemaError,
  ConfigValidationError,
  listOf,
  Nested,
  Setting,
} from 'classconf';
import { sandbox, stubSource, withOverrides } from 'classconf/testing';
import { loaded } from '../loading';

class Db {
  @Setting() host: string = 'localhost';
  @Setting() @Min(1) size: number = 1;
}
class App {
  @Setting({ type: 'port' }) port = 80;
  @Nested(Db) db!: Db;
  @Nested(listOf(Db)) replicas!: Db[];
}

function stubbed(values = {}) {
  const source = stubSource(values);
  return { source, manager: new ConfigManager(App, { sources: [source] }) };
}

describe('load', () => {
  test('nothing is read until it is called, and nothing can be asked before', () => {
    const { source, manager } = stubbed();
    expect(source.reads).toBe(0);
    for (const ask of [
      () => manager.current,
      () => manager.get('port'),
      () => manager.toDict(),
      () => manager.explain(),
    ]) {
      expect(ask).toThrow(new ConfigError('The settings are not loaded yet: call load or loadAsync first'));
    }
  });

  test('with no arguments it gives the cached instance', async () => {
    const { source, manager } = stubbed();
    const settings = manager.load({ overrides: { port: 1 } });
    expect(manager.load()).toBe(settings);
    expect(await manager.loadAsync()).toBe(settings);
    expect(manager.current).toBe(settings);
    expect(source.reads).toBe(1);
  });

  test('with arguments it starts afresh from those alone', () => {
    const manager = new ConfigManager(App, { identifier: 'APP' });
    manager.load({ overrides: { port: 1 }, environ: { APP__DB__HOST: 'a' } });
    expect(manager.load({ environ: {} })).toMatchObject({ port: 80, db: { host: 'localhost' } });
  });

  test('it reloads once the sources have changed', () => {
    const { manager } = stubbed({ port: 1 });
    manager.load();
    manager.sources.replace('stub', stubSource({ port: 2 }));
    expect(manager.load().port).toBe(2);
    manager.sources.add(stubSource({ port: 3 }), { after: 'override' });
    expect(manager.load().port).toBe(3);
    manager.sources.remove('stub2');
    expect(manager.load().port).toBe(2);
  });

  test('without environ it reads process.env', () => {
    const replaced = jest.replaceProperty(process, 'env', { APP__PORT: '5' });
    expect(new ConfigManager(App, { identifier: 'APP' }).load().port).toBe(5);
    replaced.restore();
  });

  test('configPath must exist, and needs a source named file', () => {
    sandbox({}, ({ dir }) => {
      expect(() => new ConfigManager(App).load({ configPath: `${dir}/a.yaml` })).toThrow(ConfigFileError);
      expect(() => stubbed().manager.load({ configPath: `${dir}/a.yaml` })).toThrow(
        'needs a source named "file"',
      );
      expect(() => new ConfigManager(App).load({ configPath: '' })).toThrow('configPath is empty');
    });
  });

  test('one that fails leaves the manager as it was', () => {
    const { source, manager } = stubbed();
    const settings = manager.load({ overrides: { port: 1 } });
    expect(() => manager.load({ overrides: { db: { size: 0 } } })).toThrow(ConfigValidationError);
    expect(manager.load()).toBe(settings);
    source.set({ db: { host: 'a' } });
    expect(manager.reload()).toMatchObject({ port: 1, db: { host: 'a', size: 1 } });
  });
});

test('reload repeats the last good load, with any argument in place of its own; null drops one', async () => {
  await sandbox({ files: { 'a.yaml': 'db.host: a', 'b.yaml': 'db.host: b' } }, async ({ dir }) => {
    const manager = new ConfigManager(App, { identifier: 'CLASSCONF_TEST' });
    manager.load({
      configPath: `${dir}/a.yaml`,
      environ: { CLASSCONF_TEST__DB__SIZE: '2' },
      overrides: { port: 1 },
    });
    fs.writeFileSync(`${dir}/a.yaml`, 'db.host: edited');
    expect(manager.reload()).toMatchObject({ port: 1, db: { host: 'edited', size: 2 } });
    expect(await manager.reloadAsync({ configPath: `${dir}/b.yaml` })).toMatchObject({
      db: { host: 'b', size: 2 },
    });
    expect(manager.reload({ environ: { CLASSCONF_TEST__DB__SIZE: '3' } }).db).toMatchObject({
      host: 'b',
      size: 3,
    });
    expect(manager.reload({ configPath: null, environ: null })).toMatchObject({
      port: 1,
      db: { host: 'localhost', size: 1 },
    });
  });
});

describe('override', () => {
  test("is deep-merged, in force from the next load on, and below that load's own", () => {
    const { manager } = stubbed({ port: 1 });
    manager.load();
    manager.override({ port: 2, db: { host: 'a' } }).override({ db: { size: 2 } });
    expect(manager.current.port).toBe(1);
    expect(manager.load()).toMatchObject({ port: 2, db: { host: 'a', size: 2 } });
    expect(manager.load({ overrides: { port: 3 } }).port).toBe(3);
    expect(manager.clearOverrides().load()).toMatchObject({ port: 3, db: { host: 'localhost' } });
    expect(manager.current).toBe(manager.clearOverrides().load());
  });

  test('takes a copy, and instances as well as plain data', () => {
    const { manager } = stubbed();
    const values = { port: 2, db: undefined, replicas: [Object.assign(new Db(), { host: 'r' })] };
    manager.override(values);
    values.port = 3;
    expect(manager.load()).toMatchObject({ port: 2, replicas: [{ host: 'r' }] });
    expect(Object.isFrozen(values.replicas[0])).toBe(false);
  });

  test('a wrong key or type throws at once and stores nothing', () => {
    const { manager } = stubbed();
    expect(() => manager.override({ port: 2, db: { hots: 'a' } } as any)).toThrow(/did you mean host/);
    expect(() => manager.override({ port: 70_000 })).toThrow(ConfigValidationError);
    expect(() => manager.override(null as any)).toThrow('Overrides must be an object');
    const loop: any = {};
    loop.db = loop;
    expect(() => manager.override(loop)).toThrow(/^An override .* contains itself/);
    expect(manager.load().port).toBe(80);
  });

  test('may edit an item of a list that a source will give', () => {
    const { manager } = stubbed({ replicas: [{}, { host: 'b' }] });
    expect(manager.override({ replicas: { 1: { size: 5 } } }).load().replicas[1]).toMatchObject({
      host: 'b',
      size: 5,
    });
  });
});

describe('mount', () => {
  class Cache {
    @Setting({ type: 'duration', env: 'CACHE_TTL' }) ttl = 1;
  }

  test('adds a section that gets values and checks like any other', () => {
    const manager = new ConfigManager(App, { identifier: 'APP' })
      .mount('plugins.cache', Cache)
      .mount('plugins.db', Db, { doc: 'A second one.' });
    manager.load({ environ: { CACHE_TTL: '1s', APP__PLUGINS__DB__HOST: 'p' } });
    expect(manager.get(Cache).ttl).toBe(1000);
    expect(manager.toDict().plugins).toEqual({ cache: { ttl: 1000 }, db: { host: 'p', size: 1 } });
    expect(() => manager.load({ environ: { APP__PLUGINS__DB__SIZE: '0' } })).toThrow('A second one.');
  });

  test('after a load it counts from the next, and for this manager alone', () => {
    const { manager } = stubbed();
    manager.load();
    expect(manager.mount('db.cache', Cache).load()).toMatchObject({
      db: { cache: { ttl: 1 } },
      replicas: [],
    });
    expect(stubbed().manager.load().db).not.toHaveProperty('cache');
  });

  test.each(['port', 'db', 'port.x', 'replicas.x', 'toString', ''])('refuses the path %j', (path) => {
    expect(() => stubbed().manager.mount(path, Cache)).toThrow(ConfigSchemaError);
  });
});

test('a mistyped option is an error that names the one that was meant', () => {
  expect(() => new ConfigManager(App, { identifer: 'A' } as any)).toThrow(
    'identifer is not an option of ConfigManager; did you mean identifier?',
  );
  expect(() => new ConfigManager(App, { createFile: 'no' as any })).toThrow(
    "must be 'default', 'always', or 'never'",
  );
  expect(() => new ConfigManager({} as any)).toThrow('needs a class');
  expect(() => new ConfigManager(App).load('a.yaml' as any)).toThrow('load takes an object of options');
  expect(() => new ConfigManager(App).reload({ overrides: {} } as any)).toThrow(
    /overrides is not an option of reload$/,
  );
  expect(new ConfigManager(App, { unknownKeys: undefined }).load({ environ: {} }).port).toBe(80);
});

test('overrides and options that are no objects are refused', () => {
  const { manager } = stubbed();
  expect(() => manager.override('port' as any)).toThrow(/must be an object/);
  expect(() => manager.load(null as any)).toThrow(ConfigError);
});

test("inside withOverrides, values still expand from the last load's environment", () => {
  const { manager } = loaded(App, { yaml: 'db.host: ${DB}', env: { DB: 'db' }, interpolate: true });
  expect(withOverrides(manager, { port: 1 }, () => manager.current.db.host)).toBe('db');
});
