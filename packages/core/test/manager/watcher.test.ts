import { ConfigManager, Setting } from 'classconf';
import { stubSource, withOverrides } from 'classconf/testing';

class App {
  @Setting({ type: 'port' }) port = 80;
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const pass = (milliseconds: number) => jest.advanceTimersByTimeAsync(milliseconds);

/** `remote` has no `watch`, so it never says that it is back. */
async function watched() {
  const [stub, remote] = [stubSource(), jest.fn(async () => undefined)];
  const manager = new ConfigManager(App, { sources: [stub, { name: 'remote', read: remote }] });
  manager.registerCallback('reloadError', () => undefined);
  await manager.loadAsync({ environ: {} });
  remote.mockClear();
  return { manager, stub, remote, stop: manager.watch() };
}

test('all changes that come during a reload make one more', async () => {
  const { manager, stub, remote } = await watched();
  for (const port of [1, 2, 3, 4]) stub.set({ port });
  await pass(0);
  expect([manager.current.port, remote.mock.calls.length]).toEqual([4, 2]);
});

test('a change that met a source that was down lands when that is back', async () => {
  const { manager, stub, remote } = await watched();
  remote.mockRejectedValueOnce(new Error('down')).mockRejectedValueOnce(new Error('down'));
  stub.set({ port: 1 });
  await pass(0);
  expect(manager.current.port).toBe(80);
  await pass(3_000);
  expect([manager.current.port, jest.getTimerCount()]).toEqual([1, 0]);
});

test('a source that stays down is soon asked only every few minutes, and not after stopping', async () => {
  const { stub, remote, stop } = await watched();
  remote.mockRejectedValue(new Error('down'));
  stub.set({ port: 1 });
  await pass(3_600_000);
  remote.mockClear();
  await pass(3_600_000);
  expect(remote.mock.calls.length).toBeGreaterThanOrEqual(3);
  expect(remote.mock.calls.length).toBeLessThanOrEqual(12);
  stop();
  expect(jest.getTimerCount()).toBe(0);
});

test('a wrong value is not tried again', async () => {
  const { stub, remote } = await watched();
  stub.set({ port: 'x' });
  await pass(60_000);
  expect(remote).toHaveBeenCalledTimes(1);
});

test('the watch follows the sources of the last good load', async () => {
  const { manager, stub, remote } = await watched();
  const next = stubSource({ port: 1 });
  manager.sources.replace('stub', next);
  await manager.loadAsync();
  stub.set({ port: 2 });
  next.set({ port: 3 });
  await pass(0);
  expect([manager.current.port, remote.mock.calls.length]).toEqual([3, 2]);
});

test('a reload that changes nothing keeps the instance, calls no postLoad, and repeats no warning', async () => {
  const [stub, postLoad, warning] = [stubSource({ old: 1 }), jest.fn(), jest.fn()];
  const manager = new ConfigManager(App, {
    sources: [stub],
    unknownKeys: 'warn',
    callbacks: { postLoad: [postLoad], warning: [warning] },
  });
  const first = await manager.loadAsync({ environ: {} });
  manager.watch();
  stub.set({ old: 1, other: 1 });
  await pass(0);
  expect(manager.current).toBe(first);
  expect(postLoad).toHaveBeenCalledTimes(1);
  manager.reload();
  expect(warning.mock.calls.map(([{ path }]) => path)).toEqual(['old', 'other', 'old', 'other']);
});

test('a watch may make the first load, which creates no file', async () => {
  const [stub, read] = [stubSource(), jest.fn()];
  const manager = new ConfigManager(App, { sources: [stub, { name: 'file', read }] });
  manager.watch();
  stub.set({ port: 1 });
  await pass(0);
  expect([manager.current.port, read.mock.calls[0][0].mayCreate]).toEqual([1, false]);
});

test('a source is watched once, however many loads there are, and until the watch stops', async () => {
  const unwatch = jest.fn();
  const watch = jest.fn(() => unwatch);
  const manager = new ConfigManager(App, { sources: [{ name: 'mine', read: () => undefined, watch }] });
  const stop = manager.watch();
  await manager.loadAsync({ environ: {} });
  expect([watch.mock.calls.length, unwatch.mock.calls.length]).toEqual([1, 0]);
  stop();
  expect(unwatch).toHaveBeenCalledTimes(1);
});

test('a reload that fails after the watch has stopped is not tried again', async () => {
  const { stub, remote, stop } = await watched();
  remote.mockRejectedValue(new Error('down'));
  stub.set({ port: 1 });
  stop();
  await pass(60_000);
  expect(remote).toHaveBeenCalledTimes(1);
});

test('a watch outlives the overrides that it was started in', async () => {
  const { manager, stub } = await watched();
  withOverrides(manager, { port: 2 }, () => stub.set({ port: 1 }));
  await pass(0);
  expect(manager.current.port).toBe(1);
});

test('a source that cannot be watched stops the watch on those before it', () => {
  const [read, unwatch] = [() => undefined, jest.fn()];
  const sources = [
    { name: 'good', read, watch: () => unwatch },
    { name: 'bad', read, watch: () => JSON.parse('') },
  ];
  expect(() => new ConfigManager(App, { sources }).watch()).toThrow(SyntaxError);
  expect(unwatch).toHaveBeenCalledTimes(1);
});
