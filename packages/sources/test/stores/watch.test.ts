import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { sandbox } from 'classconf/testing';
import { StoreFailure } from '../../src/stores/failure';
import { StoreWatch } from '../../src/stores/watch';
import { bundleScript } from '../transports/bundle';
import { serve, until } from './harness';

const content = (text: string, index?: string) => ({
  items: [{ key: 'k', value: Buffer.from(text) }],
  index,
});
const down = () => Promise.reject(new StoreFailure('is down', 'unreachable'));

describe('on a clock of its own', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  async function started(pushes: boolean, poll: jest.Mock) {
    const watch = new StoreWatch({ pollMs: 30_000, pushes }, poll);
    await watch.noting(Promise.resolve(content('a')));
    const changed = jest.fn();
    return { watch, changed, stop: watch.start(changed) };
  }

  test('only a difference is told: new content, a failure, a recovery', async () => {
    const poll = jest.fn(async () => content('a'));
    const { changed, stop } = await started(false, poll);
    const told = [];
    for (const answer of [
      async () => content('a'),
      async () => content('b'),
      down,
      async () => content('b'),
    ]) {
      poll.mockImplementation(answer);
      await jest.advanceTimersByTimeAsync(100_000);
      told.push(changed.mock.calls.length);
    }
    expect(told).toEqual([0, 1, 2, 3]);
    stop();
    expect(jest.getTimerCount()).toBe(0);
  });

  test('a value that a load saw between two polls does not stay for ever', async () => {
    const { watch, changed } = await started(
      false,
      jest.fn(async () => content('a')),
    );
    await watch.noting(Promise.resolve(content('passing')));
    await jest.advanceTimersByTimeAsync(100_000);
    expect(changed).toHaveBeenCalledTimes(1);
  });

  test('a blocking query that ends early with no news is followed by a plain read, as after a restore', async () => {
    const poll = jest.fn((_, after) => {
      if (poll.mock.calls.length <= 2) return Promise.resolve(content('a', '9'));
      return after ? new Promise(() => {}) : Promise.resolve(content('restored', '4'));
    });
    const { changed } = await started(true, poll);
    await jest.advanceTimersByTimeAsync(2_000);
    expect(poll.mock.calls.map(([, after]) => after?.index)).toEqual([undefined, '9', undefined, '4']);
    expect(changed).toHaveBeenCalledTimes(1);
  });

  test.each([
    ['a polled store that is down is asked no more than a healthy one', false, down, 23],
    ['a pushing store that is down is asked less and less', true, down, 50],
    ['a blocking query that does not block is no hot loop', true, async () => content('a', '1'), 1_200],
  ])('%s', async (_, pushes, answer, most) => {
    const poll = jest.fn(answer);
    await started(pushes, poll);
    await jest.advanceTimersByTimeAsync(600_000);
    expect(poll.mock.calls.length).toBeGreaterThan(15);
    expect(poll.mock.calls.length).toBeLessThanOrEqual(most);
  });
});

test('a load holds the process open, and a blocking query does not', async () => {
  const { url, requests } = await serve((request, response) => {
    if (!request.url!.includes('index')) response.writeHead(200, { 'x-consul-index': '1' }).end('[]');
  });
  const program = `
    const { ConfigManager, Setting } = require('classconf');
    const { consulSource } = require('classconf/sources');
    class App { port = 80; }
    Setting()(App.prototype, 'port');
    const manager = new ConfigManager(App, { sources: [consulSource({ url: '${url}', key: 'a.json', optional: true })] });
    manager.loadAsync().then(({ port }) => (console.log(port), manager.watch(), process.stdin.resume()));`;
  await sandbox({}, async ({ dir }) => {
    const { script, options } = bundleScript(dir, program);
    const run = promisify(execFile)(process.execPath, [script], options);
    await Promise.race([run, until(() => requests.length === 3)]);
    run.child.stdin!.end();
    expect((await run).stdout).toBe('80\n');
  });
});
