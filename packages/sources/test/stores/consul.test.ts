import { ConfigManager, Setting } from 'classconf';
import { consulSource } from 'classconf/sources';
import { everything, failure, load, serve, until, watching } from './harness';

function consulWith(pairs: Record<string, string>, headers = {}) {
  const body = JSON.stringify(Object.entries(pairs).map(([Key, value]) => ({ Key, Value: btoa(value) })));
  return serve((_, response) => response.writeHead(200, { 'x-consul-index': '7', ...headers }).end(body));
}

test('a listing that an ACL has filtered is denied', async () => {
  const { url } = await consulWith({ 'app/port': '1' }, { 'x-consul-results-filtered-by-acls': 'true' });
  expect((await failure(load(consulSource({ url, prefix: 'app' })))).code).toBe('denied');
});

test('a watcher asks for what comes after the index that it saw', async () => {
  const { url, requests } = await consulWith({ 'app/port': '1' });
  await watching(consulSource({ url: `${url}/proxy/`, prefix: 'app', datacenter: 'eu' }));
  await until(() => requests.length >= 3);
  expect(requests[2].url).toBe('/proxy/v1/kv/app/?dc=eu&recurse=&index=7&wait=300000ms');
});

test('a marked value may hold a section, and its syntax error has a line and no quotation', async () => {
  const good = await consulWith({
    'app/db': '::YAML::\r\npool_size: 3\r\nhost: 1.10',
    'app/pin': '::YAML::\n',
  });
  expect(await load(consulSource({ url: good.url, prefix: 'app' }))).toMatchObject({
    pin: 'none',
    db: { poolSize: 3, host: '1.10' },
  });
  const bad = await consulWith({ 'app/db': '::YAML::\nhost: a\nhost: s3cret' });
  const error = await failure(load(consulSource({ url: bad.url, prefix: 'app' })));
  expect(error).toMatchObject({ name: 'ConfigFileError', path: 'app/db', line: 3 });
  expect(everything(error)).not.toContain('s3cret');
});

test('every wrong key is reported by its name in the store', async () => {
  const { url } = await consulWith({ 'app/prot': '1', 'app/db/pool_size': 'many' });
  const { issues } = await failure(load(consulSource({ url, prefix: 'app' })));
  expect(issues.map(({ code, origin }: any) => [code, origin.key]).sort()).toEqual([
    ['type', 'app/db/pool_size'],
    ['unknown', 'app/prot'],
  ]);
});

test("a setting's own key is under the prefix", async () => {
  class Own {
    @Setting({ keys: { consul: 'legacy/listen' } }) port: number = 0;
  }
  const { url } = await consulWith({ 'app/legacy/listen': '1' });
  const manager = new ConfigManager(Own, { sources: [consulSource({ url, prefix: 'app' })] });
  expect((await manager.loadAsync({ environ: {} })).port).toBe(1);
});
