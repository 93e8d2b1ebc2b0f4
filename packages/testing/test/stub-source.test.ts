import { ConfigManager, ConfigSourceError, Nested, Setting } from 'classconf';
import { stubSource } from 'classconf/testing';

class Database {
  @Setting({ env: 'DATABASE_URL' }) url = 'none';
  @Setting({ keys: { vault: 'db/password' } }) password = '';
}
class AppSettings {
  @Setting({ type: 'duration' }) timeout = 1;
  @Nested(() => Database) database!: Database;
}

const event = (manager: ConfigManager<any>, name: 'postLoad' | 'reloadError') =>
  new Promise((resolve) => manager.registerCallback(name, resolve));

test("its values are read like a file's, and each read is counted", () => {
  const source = stubSource({ timeout: '2s' });
  const manager = new ConfigManager(AppSettings, { sources: [source] });
  expect(manager.load().timeout).toBe(2000);
  expect(manager.explain('timeout').origin.source).toBe('stub');
  manager.reload();
  expect(source.reads).toBe(2);
});

test('it stands in for the file, the environment and a store', () => {
  const manager = new ConfigManager(AppSettings, { identifier: 'APP' });
  manager.sources
    .add({ name: 'vault', read: () => Promise.reject(new Error('down')) })
    .replace('file', stubSource({ timeout: 5 }))
    .replace('env', stubSource({ APP__TIMEOUT: '6', DATABASE_URL: 'db' }))
    .replace('vault', stubSource({ database: { password: 'pw' } }));
  expect(manager.load({ configPath: 'missing.yaml' })).toEqual({
    timeout: 6,
    database: { url: 'db', password: 'pw' },
  });
  expect(manager.explain('timeout')).toMatchObject({
    origin: { source: 'env' },
    shadowed: [{ source: 'file' }, {}],
  });
});

test('set and fail tell a watcher, and set ends a failure', async () => {
  const source = stubSource({ timeout: 1 }, { name: 'consul' });
  const manager = new ConfigManager(AppSettings, { sources: [source] });
  manager.load();
  const stop = manager.watch();
  const failed = event(manager, 'reloadError');
  source.fail(new Error('down'));
  expect(await failed).toMatchObject({ name: ConfigSourceError.name, source: 'consul' });
  const changed = event(manager, 'postLoad');
  source.set({ timeout: 2 });
  expect(await changed).toMatchObject({ timeout: 2 });
  stop();
  const { reads } = source;
  source.set({ timeout: 3 });
  expect(source.reads).toBe(reads);
});

test('two with no name go in one manager', () => {
  const manager = new ConfigManager(AppSettings, { sources: [stubSource(), stubSource({ timeout: 2 })] });
  expect(manager.load().timeout).toBe(2);
  expect(manager.sources.names).toEqual(['stub', 'stub2', 'override']);
});
