import fs from 'node:fs';
import path from 'node:path';
import { Injectable } from '@nestjs/common';
import { ConfigManager, ConfigSchemaError, ConfigValidationError, Nested, Setting } from 'classconf';
import { SettingsModule } from 'classconf/nest';
import { sandbox, stubSource } from 'classconf/testing';
import { asking, issuesOf, moduleOf, start } from './harness';

class Database {
  @Setting({ type: 'url' }) url = 'postgres://localhost/app';
  @Setting({ type: 'integer' }) poolSize = 10;
}

class AppSettings {
  @Setting({ type: 'port' }) port = 8080;
  @Nested(() => Database) database!: Database;
}

@Injectable()
class Repository {
  readonly portAtStart: number;

  constructor(
    readonly database: Database,
    readonly settings: AppSettings,
    readonly manager: ConfigManager<AppSettings>,
  ) {
    this.portAtStart = manager.current.port;
  }
}

const nextLoad = (manager: ConfigManager<any>) =>
  new Promise((resolve) => manager.registerCallback('postLoad', resolve));

describe('forRoot', () => {
  test('a constructor in any module gets the settings, a section and the loaded manager', () =>
    sandbox(
      { files: { 'app.yaml': 'port: 81\n' }, env: { APP__DATABASE__POOL_SIZE: '3' } },
      async ({ dir, environ }) => {
        const options = { identifier: 'APP', configPath: path.join(dir, 'app.yaml'), environ };
        const app = await start({
          imports: [moduleOf({ providers: [Repository] }), SettingsModule.forRoot(AppSettings, options)],
        });
        const { database, settings, manager, portAtStart } = app.get(Repository);
        expect(settings).toBeInstanceOf(AppSettings);
        expect([portAtStart, database.poolSize]).toEqual([81, 3]);
        expect(database).toBe(settings.database);
        expect(manager.current).toBe(settings);
        expect(Object.isFrozen(database)).toBe(true);
      },
    ));

  test('nothing is read or compiled until an application starts, and then once', async () => {
    class Wrong {
      @Setting() untyped!: unknown;
    }
    const source = stubSource();
    const modules = [
      SettingsModule.forRoot(AppSettings, { sources: [source] }),
      SettingsModule.forRoot(Wrong),
    ];
    expect(source.reads).toBe(0);
    await start({ imports: [modules[0]!], providers: [Repository] });
    expect(source.reads).toBe(1);
    await expect(start({ imports: [modules[1]!] })).rejects.toThrow(ConfigSchemaError);
  });

  test('an async source is awaited', async () => {
    const read = () => new Promise<any>((resolve) => setTimeout(resolve, 5, { values: { port: '82' } }));
    const root = SettingsModule.forRoot(AppSettings, { sources: [{ name: 'slow', read }] });
    const app = await start({ imports: [root], providers: [Repository] });
    expect(app.get(Repository).portAtStart).toBe(82);
  });

  test("a section works in another module's async options", async () => {
    const orm = (options: any) => ({
      module: class Orm {},
      providers: [{ provide: 'orm options', ...options }],
    });
    const app = await start({
      imports: [
        orm({ inject: [Database], useFactory: async (database: Database) => ({ max: database.poolSize }) }),
        SettingsModule.forRoot(AppSettings, { overrides: { database: { poolSize: 4 } } }),
      ],
    });
    expect(app.get('orm options')).toEqual({ max: 4 });
  });

  test('a bad configuration stops the start with our error, logged once, and nothing is constructed', async () => {
    const logger = { log: jest.fn(), warn: jest.fn(), error: jest.fn() };
    const built = jest.fn();
    const sources = [stubSource({ port: 'x', database: { pool: 1 } })];
    const starting = start(
      {
        imports: [SettingsModule.forRoot(AppSettings, { sources })],
        providers: [Repository, { provide: 'other', inject: [Database], useFactory: built }],
      },
      logger,
    );
    expect(await issuesOf(starting)).toEqual(['type port', 'unknown database.pool']);
    expect(logger.error.mock.calls.map(([error]) => error)).toEqual([expect.any(ConfigValidationError)]);
    expect(logger.warn).not.toHaveBeenCalled();
    expect(built).not.toHaveBeenCalled();
  });

  test('two applications of one module share nothing', async () => {
    const imports = [SettingsModule.forRoot(AppSettings, { sources: [] })];
    const [first, second] = await Promise.all([start({ imports }), start({ imports })]);
    first.get(ConfigManager).override({ port: 1 }).load();
    expect(second.get(ConfigManager).load()).toMatchObject({ port: 8080 });
    expect(first.get(AppSettings)).not.toBe(second.get(AppSettings));
  });

  test('fake timers do not hold up the start', async () => {
    jest.useFakeTimers();
    try {
      const app = await start({ imports: [SettingsModule.forRoot(AppSettings)] });
      expect(app.get(AppSettings).port).toBe(8080);
    } finally {
      jest.useRealTimers();
    }
  });

  test('a mistyped option and a missing class are refused', async () => {
    const root = SettingsModule.forRoot(AppSettings, { wacth: true } as any);
    await expect(start({ imports: [root] })).rejects.toThrow('did you mean watch?');
    expect(() => SettingsModule.forRoot(undefined as any)).toThrow('circular import');
  });
});

describe('forRoot with a ready manager', () => {
  test.each([
    ['alone', (manager: ConfigManager<AppSettings>) => SettingsModule.forRoot(manager)],
    [
      'after its class',
      (manager: ConfigManager<AppSettings>) => SettingsModule.forRoot(AppSettings, manager),
    ],
  ])('given %s, it is loaded and injected', async (_, root) => {
    const manager = new ConfigManager(AppSettings, { sources: [stubSource({ port: 83 })] });
    const app = await start({ imports: [root(manager)], providers: [Repository] });
    expect(app.get(Repository).manager).toBe(manager);
    expect(app.get(Repository).portAtStart).toBe(83);
  });

  test('what it has loaded already is not read again', async () => {
    const manager = new ConfigManager(AppSettings, { identifier: 'APP' });
    const settings = manager.load({ environ: { APP__PORT: '84' } });
    expect((await start({ imports: [SettingsModule.forRoot(manager)] })).get(AppSettings)).toBe(settings);
  });

  test("a manager's own option beside it is refused, since it would do nothing", async () => {
    const root = SettingsModule.forRoot(new ConfigManager(AppSettings), { identifier: 'APP' } as any);
    await expect(start({ imports: [root] })).rejects.toThrow('identifier is not an option');
  });
});

describe('forRootAsync', () => {
  const prefixes = moduleOf({
    providers: [{ provide: 'prefix', useFactory: () => new Promise((done) => setTimeout(done, 5, 'SHOP')) }],
    exports: ['prefix'],
  });

  test('its factory gets providers of the modules that it imports', async () => {
    const root = SettingsModule.forRootAsync(AppSettings, {
      imports: [prefixes],
      inject: ['prefix'],
      useFactory: async (identifier: string) => ({ identifier, environ: { SHOP__PORT: '85' } }),
    });
    expect((await start({ imports: [root], providers: [Repository] })).get(Repository).portAtStart).toBe(85);
  });

  test('its factory may give a manager, of that class only', async () => {
    const manager = new ConfigManager(AppSettings, { sources: [] });
    const app = await start({
      imports: [SettingsModule.forRootAsync(AppSettings, { useFactory: () => manager })],
      providers: [asking(ConfigManager)],
    });
    expect(app.get('got')[0]).toBe(manager);
    const wrong = SettingsModule.forRootAsync(Database, { useFactory: () => manager as any });
    await expect(start({ imports: [wrong] })).rejects.toThrow(
      'needs a manager of Database, not of AppSettings',
    );
  });

  test('a factory that gives nothing is refused', async () => {
    const root = SettingsModule.forRootAsync(AppSettings, { useFactory: () => undefined as any });
    await expect(start({ imports: [root] })).rejects.toThrow('takes an object of options');
  });
});

describe('watch', () => {
  test('it starts with the application and stops with it, and injected values stay', async () => {
    const source = stubSource({ port: 1 });
    const app = await start({
      imports: [SettingsModule.forRoot(AppSettings, { sources: [source], watch: true })],
      providers: [Repository],
    });
    const { manager, settings } = app.get(Repository);
    const loaded = nextLoad(manager);
    source.set({ port: 2 });
    await loaded;
    expect([settings.port, manager.current.port]).toEqual([1, 2]);
    await app.close();
    source.set({ port: 3 });
    expect(source.reads).toBe(2);
  });

  test('it follows a file, and its signal is let go on close', () =>
    sandbox({ files: { 'app.yaml': 'port: 1\n' } }, async ({ dir }) => {
      const defaultFile = path.join(dir, 'app.yaml');
      const listeners = process.listenerCount('SIGHUP');
      const manager = new ConfigManager(AppSettings, { defaultFile });
      const app = await start({
        imports: [SettingsModule.forRoot(manager, { watch: { signal: 'SIGHUP' } })],
      });
      expect(process.listenerCount('SIGHUP')).toBe(listeners + 1);
      const loaded = nextLoad(manager);
      fs.writeFileSync(defaultFile, 'port: 22\n');
      expect(await loaded).toMatchObject({ port: 22 });
      await app.close();
      expect(process.listenerCount('SIGHUP')).toBe(listeners);
    }));

  test('it is off unless asked for', async () => {
    const source = stubSource();
    await start({ imports: [SettingsModule.forRoot(AppSettings, { sources: [source] })] });
    source.set({ port: 2 });
    expect(source.reads).toBe(1);
  });
});
