// The clock is fake and the system's events are sent by hand, so nothing here depends on the machine's speed.
import fs from 'node:fs';
import path from 'node:path';
import { fileSource } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { StoreWatch } from '../../../src/stores/watch';
import { managerOf, write } from '../fixtures';

const open = new Set<{ folder: string; listener: (event: string, name: string) => void }>();

beforeEach(() => {
  open.clear();
  jest.useFakeTimers();
  jest.spyOn(fs, 'watch').mockImplementation(((folder: string, _options: object, listener: never) => {
    const watcher = { folder, listener, on: () => watcher, close: () => open.delete(watcher) };
    open.add(watcher);
    return watcher;
  }) as never);
});

afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

function save(file: string, text: string) {
  write(file, text);
  for (const { folder, listener } of [...open]) {
    if (folder === path.dirname(file)) listener('change', path.basename(file));
  }
}

const pass = (milliseconds: number) => jest.advanceTimersByTimeAsync(milliseconds);

async function watched(...sources: unknown[]) {
  const { manager } = managerOf({ sources });
  manager.load({ environ: {} });
  const ports: number[] = [];
  const reloads = jest.fn();
  manager.registerCallback('postLoad', (next) => ports.push(next.port));
  manager.registerCallback('preReload', reloads);
  const stop = manager.watch();
  await pass(1000);
  return { manager, ports, reloads, stop };
}

const files = { 'app.yaml': 'port: 1', 'other.yaml': 'timeout: 1' };

test('a file written in parts is applied only when whole', () =>
  sandbox({ files }, async ({ dir }) => {
    const { ports, stop } = await watched(fileSource(`${dir}/app.yaml`));
    for (const text of ['port: 2', 'port: 23', 'port: 234', 'port: 2345']) {
      save(`${dir}/app.yaml`, text);
      await pass(150);
    }
    await pass(300);
    expect(ports).toEqual([2345]);
    stop();
  }));

test('an emptied file is given longer to be filled, and then counts as empty', () =>
  sandbox({ files }, async ({ dir }) => {
    const { ports, stop } = await watched(fileSource(`${dir}/app.yaml`));
    for (const text of ['', 'port: 2']) {
      save(`${dir}/app.yaml`, text);
      await pass(900);
    }
    save(`${dir}/app.yaml`, '');
    await pass(1100);
    expect(ports).toEqual([2, 8080]);
    stop();
  }));

test("a change to one file waits for another source's file that is half written", () =>
  sandbox({ files }, async ({ dir }) => {
    const { ports, stop } = await watched(fileSource(`${dir}/app.yaml`), fileSource(`${dir}/other.yaml`));
    save(`${dir}/other.yaml`, 'timeout: 2');
    for (const text of ['port: 2', 'port: 23', 'port: 234']) {
      await pass(150);
      save(`${dir}/app.yaml`, text);
    }
    await pass(1000);
    expect(ports).toEqual([234]);
    stop();
  }));

test("a store's change waits for a file that is half written", () =>
  sandbox({ files }, async ({ dir }) => {
    let answer = 0;
    const watch = new StoreWatch({ pollMs: 50, pushes: false }, async () => ({
      items: [{ key: 'k', value: Buffer.from([answer]) }],
    }));
    const store = {
      name: 'store',
      read: () => undefined,
      watch: (changed: () => void) => watch.start(changed),
    };
    const { ports, stop } = await watched(fileSource(`${dir}/app.yaml`), store);
    for (const text of ['port: 2', 'port: 23', 'port: 234']) {
      save(`${dir}/app.yaml`, text);
      answer++;
      await pass(150);
    }
    await pass(1000);
    expect(ports).toEqual([234]);
    stop();
  }));

test('saving the same bytes, or a neighbour, reloads nothing', () =>
  sandbox({ files }, async ({ dir }) => {
    const { reloads, stop } = await watched(fileSource(`${dir}/app.yaml`));
    save(`${dir}/app.yaml`, 'port: 1');
    save(`${dir}/other.yaml`, 'port: 2');
    await pass(10_000);
    expect(reloads).not.toHaveBeenCalled();
    stop();
  }));

test('a change is found where the system has no watches to give', () =>
  sandbox({ files }, async ({ dir }) => {
    jest.mocked(fs.watch).mockImplementation(() => {
      throw new Error('ENOSPC');
    });
    const { ports, stop } = await watched(fileSource(`${dir}/app.yaml`));
    write(`${dir}/app.yaml`, 'port: 22');
    await pass(2500);
    expect(ports).toEqual([22]);
    stop();
  }));

test('the watch moves to the file of a later load', () =>
  sandbox({ files }, async ({ dir }) => {
    const { manager, stop } = await watched(fileSource(`${dir}/app.yaml`));
    manager.reload({ configPath: `${dir}/other.yaml` });
    await pass(1000);
    save(`${dir}/other.yaml`, 'port: 33');
    await pass(500);
    expect(manager.current.port).toBe(33);
    stop();
  }));

test('stopping leaves no watch and no timer, even in the middle of a change', () =>
  sandbox({ files }, async ({ dir }) => {
    const { manager, reloads, stop } = await watched(fileSource(`${dir}/app.yaml`));
    save(`${dir}/app.yaml`, 'port: 22');
    expect(open.size).toBe(1);
    stop();
    expect([open.size, jest.getTimerCount()]).toEqual([0, 0]);
    await pass(10_000);
    expect(reloads).not.toHaveBeenCalled();
    manager.reload();
    expect([open.size, jest.getTimerCount()]).toEqual([0, 0]);
  }));

test('stopping gives a signal its usual effect back', () => {
  const { manager } = managerOf({ sources: [] });
  manager.load({ environ: {} });
  const before = process.listenerCount('SIGHUP');
  const stop = manager.watch({ signal: 'SIGHUP' });
  expect(process.listenerCount('SIGHUP')).toBe(before + 1);
  stop();
  expect(process.listenerCount('SIGHUP')).toBe(before);
});
