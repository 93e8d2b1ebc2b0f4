import { forwardRef, Injectable } from '@nestjs/common';
import { LazyModuleLoader } from '@nestjs/core';
import { ConfigManager, ConfigSchemaError, Nested, Setting } from 'classconf';
import { SettingsModule } from 'classconf/nest';
import { stubSource } from 'classconf/testing';
import { asking, issuesOf, moduleOf, start } from './harness';

class AppSettings {
  @Setting({ type: 'port' }) port = 8080;
}
class Retry {
  @Setting({ type: 'integer' }) times = 3;
}
class Mail {
  @Setting() host!: string;
  @Nested(() => Retry) retry!: Retry;
}
class Cache {
  @Setting({ type: 'duration' }) ttl = 1000;
}

@Injectable()
class Mailer {
  constructor(
    readonly mail: Mail,
    readonly retry: Retry,
  ) {}
}

const MailModule = moduleOf({
  imports: [SettingsModule.forFeature(Mail, { path: 'mail' })],
  providers: [Mailer],
});
const CacheModule = moduleOf({ imports: [SettingsModule.forFeature(Cache, { path: 'plugins.cache' })] });
const root = (values: object) => SettingsModule.forRoot(AppSettings, { sources: [stubSource(values)] });

test('features are filled from the shared sources in one read, wherever they are imported', async () => {
  const source = stubSource({
    mail: { host: 'smtp', retry: { times: 5 } },
    plugins: { cache: { ttl: '2s' } },
  });
  let deep = moduleOf({ imports: [forwardRef(() => CacheModule)] });
  for (let level = 0; level < 30; level++) deep = moduleOf({ imports: [deep] });
  const app = await start({
    imports: [MailModule, SettingsModule.forRoot(AppSettings, { sources: [source] }), deep],
  });
  expect(app.get(Mailer)).toMatchObject({ mail: { host: 'smtp' }, retry: { times: 5 } });
  expect(app.get(Cache).ttl).toBe(2000);
  expect(app.get(ConfigManager).get(Mail)).toBe(app.get(Mailer).mail);
  expect(source.reads).toBe(1);
});

test('a feature in a module that arrives as a promise is in the same load', async () => {
  const late = new Promise<any>((resolve) =>
    setTimeout(resolve, 10, { module: class {}, imports: [MailModule] }),
  );
  expect((await start({ imports: [root({ mail: { host: 'smtp' } }), late] })).get(Mail).host).toBe('smtp');
});

test('the root and all features fail with one error, unknown keys included', async () => {
  const values = { port: 'x', mial: {}, plugins: { cache: { ttl: 'soon', size: 1 } } };
  expect(await issuesOf(start({ imports: [root(values), MailModule, CacheModule] }))).toEqual([
    'missing mail.host',
    'type plugins.cache.ttl',
    'type port',
    'unknown mial',
    'unknown plugins.cache.size',
  ]);
});

test("what forRootAsync's factory throws is the error, also with features", async () => {
  const failing = SettingsModule.forRootAsync(AppSettings, {
    useFactory: () => Promise.reject(new Error('no token')),
  });
  await expect(start({ imports: [MailModule, failing] })).rejects.toThrow('no token');
});

test("one application's feature is unknown to another, also when they start together", async () => {
  const shared = root({ mail: { host: 'smtp' } });
  const [app, issues] = await Promise.all([
    start({ imports: [shared, MailModule] }),
    issuesOf(start({ imports: [shared] })),
  ]);
  expect(app.get(Mail).host).toBe('smtp');
  expect(issues).toEqual(['unknown mail']);
});

test('one class at two paths gives each module its own', async () => {
  const at = (path: string) =>
    moduleOf({ imports: [SettingsModule.forFeature(Cache, { path })], providers: [asking(Cache)] });
  const modules = [at('pages'), at('users')];
  const app = await start({ imports: [root({ pages: { ttl: 1 }, users: { ttl: 2 } }), ...modules] });
  expect(modules.map((each) => app.select(each).get('got', { strict: true })[0].ttl)).toEqual([1, 2]);
});

test('a module passes its section on by exporting SettingsModule', async () => {
  const imports = [SettingsModule.forFeature(Cache, { path: 'cache' })];
  const withExports = (exports: any[]) =>
    start({ imports: [root({}), moduleOf({ imports, exports })], providers: [asking(Cache)] });
  expect((await withExports([SettingsModule])).get('got')).toEqual([{ ttl: 1000 }]);
  await expect(withExports([])).rejects.toThrow('Cache');
});

test("it takes @Nested's options", async () => {
  const optional = SettingsModule.forFeature(Mail, { path: 'mail', optional: true });
  const app = await start({ imports: [root({}), optional], providers: [asking(Mail)] });
  expect(app.get('got')).toEqual([undefined]);
});

describe("a subclass at a feature's path is what the feature gets", () => {
  class SignedMail extends Mail {
    @Setting() signature = 'none';
  }
  const values = { mail: { host: 'smtp', signature: 'Shop' } };

  test('from the root class', async () => {
    class Extended {
      @Nested(() => SignedMail, { key: 'mail' }) outgoing!: SignedMail;
    }
    const extended = SettingsModule.forRoot(Extended, { sources: [stubSource(values)] });
    const app = await start({ imports: [MailModule, extended] });
    expect(app.get(Mailer).mail).toBe(app.get(Extended).outgoing);
  });

  test('from another forFeature', async () => {
    const signed = SettingsModule.forFeature(SignedMail, { path: 'mail' });
    const app = await start({ imports: [root(values), MailModule, signed] });
    expect(app.get(Mailer).mail).toMatchObject({ signature: 'Shop' });
  });
});

test('a path that holds something else is refused', async () => {
  const at = (path: string) =>
    start({ imports: [root({}), MailModule, SettingsModule.forFeature(Cache, { path })] });
  await expect(at('mail')).rejects.toThrow("can't mount Cache at mail: Mail is there");
  await expect(at('port')).rejects.toThrow(ConfigSchemaError);
});

test('it needs a path and a root', async () => {
  expect(() => SettingsModule.forFeature(Mail, {} as any)).toThrow('needs a path for Mail');
  await expect(start({ imports: [MailModule] })).rejects.toThrow(
    'forFeature(Mail) needs SettingsModule.forRoot',
  );
});

test("a lazy module's feature is mounted when it loads, and a bad one leaves the manager working", async () => {
  const app = await start({ imports: [root({})] });
  const loader = app.get(LazyModuleLoader);
  expect(await issuesOf(loader.load(() => MailModule))).toEqual(['missing mail.host']);
  expect((await loader.load(() => CacheModule)).get(Cache, { strict: false }).ttl).toBe(1000);
  expect(app.get(ConfigManager).reload()).toMatchObject({ plugins: { cache: { ttl: 1000 } } });
});

describe('with a ready manager', () => {
  const ready = () => new ConfigManager(AppSettings, { sources: [stubSource({ port: 1 })] });

  test('a section that it has mounted already is used as it is', async () => {
    const manager = ready().mount('plugins.cache', Cache);
    const cache = manager.load() && manager.get(Cache);
    const app = await start({ imports: [SettingsModule.forRoot(manager), CacheModule] });
    expect(app.get(Cache)).toBe(cache);
  });

  test('applications with the same features both get that manager', async () => {
    const manager = ready();
    const imports = [SettingsModule.forRoot(manager), CacheModule];
    for (const app of [await start({ imports }), await start({ imports })])
      expect(app.get(ConfigManager)).toBe(manager);
  });

  test('an application with other features gets a copy while the first is running', async () => {
    const manager = ready();
    const first = await start({ imports: [SettingsModule.forRoot(manager), CacheModule] });
    const second = await start({ imports: [SettingsModule.forRoot(manager)] });
    expect(second.get(ConfigManager).toDict()).toEqual({ port: 1 });
    expect(() => second.get(Cache)).toThrow();
    expect(first.get(ConfigManager).reload()).toEqual({ port: 1, plugins: { cache: { ttl: 1000 } } });
  });

  test('the features of one that has closed or failed are gone for the next', async () => {
    const manager = ready();
    const imports = [SettingsModule.forRoot(manager)];
    await (await start({ imports: [...imports, CacheModule] })).close();
    expect(await issuesOf(start({ imports: [...imports, MailModule] }))).toEqual(['missing mail.host']);
    expect((await start({ imports })).get(ConfigManager)).toBe(manager);
    expect(manager.toDict()).toEqual({ port: 1 });
  });
});
