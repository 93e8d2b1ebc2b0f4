import { ConfigManager, Setting } from 'classconf';
import { stubSource } from 'classconf/testing';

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
