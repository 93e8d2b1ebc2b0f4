import fs from 'node:fs';
import { Injectable } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { ConfigManager, ConfigSourceError, Nested, Setting } from 'classconf';
import { SettingsModule, settingsToken } from 'classconf/nest';
import { sandbox, stubSource, testSettings, withOverrides } from 'classconf/testing';
import { moduleOf } from './harness';

class Database {
  @Setting() host!: string;
  @Setting({ type: 'integer' }) poolSize = 10;
}
class AppSettings {
  @Setting({ type: 'port' }) port = 8080;
  @Nested(() => Database) database!: Database;
}
class Cache {
  @Setting({ type: 'duration' }) ttl = 1000;
}

@Injectable()
class Service {
  constructor(
    readonly settings: AppSettings,
    readonly database: Database,
    readonly cache: Cache,
  ) {}
}

const vault = {
  name: 'vault',
  read(): never {
    throw new Error('the real store was read');
  },
};
const stub = (host: string) => stubSource({ database: { host } }, { name: 'vault' });
const FeatureModule = moduleOf({
  imports: [SettingsModule.forFeature(Cache, { path: 'cache' })],
  providers: [Service],
});
const AppModule = moduleOf({
  imports: [
    SettingsModule.forRoot(AppSettings, { sources: [vault], overrides: { port: 81 } }),
    FeatureModule,
  ],
});
const testing = (...imports: any[]) => Test.createTestingModule({ imports });

describe('forTest', () => {
  test("it does not create the application's file", () =>
    sandbox({}, async ({ dir }) => {
      const root = SettingsModule.forRoot(Cache, { defaultFile: `${dir}/config.yaml` });
      const app = await testing(root, SettingsModule.forTest({ environ: {} })).compile();
      expect([app.get(Cache).ttl, fs.readdirSync(dir)]).toEqual([1000, []]);
    }));

  test('a stub replaces the source of its name, for that application alone', async () => {
    const [first, second] = await Promise.all(
      ['one', 'two'].map((host) =>
        testing(AppModule, SettingsModule.forTest({ sources: [stub(host)] })).compile(),
      ),
    );
    expect([first!, second!].map((app) => app.get(Service).database.host)).toEqual(['one', 'two']);
    expect(first!.get(ConfigManager).sources.names).toEqual(['vault', 'override']);
    await expect(testing(AppModule).compile()).rejects.toThrow(ConfigSourceError);
  });

  test('a stub with no name goes on top, and a name that matches nothing is refused', async () => {
    const sources = [stubSource({ cache: { ttl: '5s' } }), stub('db')];
    const app = await testing(SettingsModule.forTest({ sources }), AppModule).compile();
    expect(app.get(Service).cache.ttl).toBe(5000);
    const mistyped = SettingsModule.forTest({ sources: [stubSource({}, { name: 'valut' })] });
    await expect(testing(AppModule, mistyped).compile()).rejects.toThrow('no source named "valut"');
  });

  test("its overrides are merged over the root's", async () => {
    const overrides = { database: { poolSize: 1 } };
    const forTest = SettingsModule.forTest<AppSettings>({ sources: [stub('db')], overrides });
    const app = await testing(AppModule, forTest).compile();
    expect(app.get(AppSettings)).toMatchObject({ port: 81, database: { host: 'db', poolSize: 1 } });
  });

  test('it replaces the environment and turns the watch off, also under forRootAsync', async () => {
    const source = stubSource();
    const root = SettingsModule.forRootAsync(AppSettings, {
      useFactory: () => ({ identifier: 'APP', watch: true, environ: { APP__PORT: '1' } }),
    });
    const environ = { APP__DATABASE__HOST: 'db' };
    const app = await testing(
      root,
      SettingsModule.forTest({ environ, watch: false, sources: [source] }),
    ).compile();
    await app.init();
    source.set({});
    expect(app.get(AppSettings)).toMatchObject({ port: 8080, database: { host: 'db' } });
    expect(source.reads).toBe(1);
  });

  test('a ready manager is left as it was, and its copy has its sources and overrides', async () => {
    const manager = new ConfigManager(AppSettings, { sources: [vault] }).override({ port: 82 });
    manager.sources.add(stubSource({ database: { poolSize: 2 } }), { after: 'override' });
    const imports = [SettingsModule.forRoot(manager), FeatureModule];
    const app = await testing(...imports, SettingsModule.forTest({ sources: [stub('db')] })).compile();
    expect(app.get(AppSettings)).toMatchObject({ port: 82, database: { host: 'db', poolSize: 2 } });
    expect(app.get(ConfigManager).sources.names).toEqual(['vault', 'override', 'stub']);
    expect(manager.sources.get('vault')).toBe(vault);
    expect(() => manager.current).toThrow('not loaded');
  });

  test('withOverrides of a ready manager holds for its copy', async () => {
    const manager = new ConfigManager(AppSettings, { sources: [vault] });
    const builder = testing(
      SettingsModule.forRoot(manager),
      SettingsModule.forTest({ sources: [stub('db')] }),
    );
    const app = await withOverrides(manager, { port: 83 }, () => builder.compile());
    expect(app.get(AppSettings).port).toBe(83);
  });

  test('it needs a root', async () => {
    await expect(testing(SettingsModule.forTest({})).compile()).rejects.toThrow(
      'needs SettingsModule.forRoot',
    );
  });
});

describe('overrideProvider', () => {
  test('of the root class reads no source, and its sections follow', async () => {
    const settings = testSettings(AppSettings, { database: { host: 'db' } });
    const app = await testing(AppModule).overrideProvider(AppSettings).useValue(settings).compile();
    expect(app.get(Service).database).toBe(settings.database);
    expect(app.get(Service).cache).toEqual({ ttl: 1000 });
  });

  test('of a section also replaces its path and what is in it', async () => {
    const database = testSettings(Database, { host: 'fake' });
    const app = await testing(AppModule, SettingsModule.forTest({ sources: [stub('db')] }))
      .overrideProvider(Database)
      .useValue(database)
      .compile();
    expect(app.get(Service).database).toBe(database);
    expect(app.get(settingsToken('database'))).toBe(database);
    expect(app.get(settingsToken('database.host'))).toBe('fake');
  });

  test('of ConfigManager makes that manager the one that is loaded', async () => {
    const manager = new ConfigManager(AppSettings, {
      sources: [stub('db'), stubSource({ cache: { ttl: 5 } })],
    });
    const app = await testing(AppModule).overrideProvider(ConfigManager).useValue(manager).compile();
    expect(app.get(Service).settings).toBe(manager.current);
    expect(app.get(Service).cache.ttl).toBe(5);
  });

  test("of a feature's class needs no root", async () => {
    const cache = testSettings(Cache, { ttl: 1 });
    const builder = testing(SettingsModule.forFeature(Cache, { path: 'cache' }));
    expect((await builder.overrideProvider(Cache).useValue(cache).compile()).get(Cache)).toBe(cache);
  });
});

test("withOverrides of a class reaches the manager that Nest makes, and a feature's section", async () => {
  const builder = testing(AppModule, SettingsModule.forTest({ sources: [stub('db')] }));
  const app = await withOverrides(AppSettings, { port: 84 }, () =>
    withOverrides(Cache, { ttl: 7 }, () => builder.compile()),
  );
  expect(app.get(Service)).toMatchObject({ settings: { port: 84 }, cache: { ttl: 7 } });
});
