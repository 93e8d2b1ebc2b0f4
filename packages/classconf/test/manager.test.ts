import { ConfigManager, Setting } from 'classconf';
import { envSource, fileSource } from 'classconf/sources';
import { stubSource } from 'classconf/testing';

class App {
  @Setting({ type: 'port' }) port = 80;
}

function warningsOf(options: object) {
  const messages: string[] = [];
  const warning = [({ message }: { message: string }) => messages.push(message)];
  return { messages, manager: new ConfigManager(App, { ...options, callbacks: { warning } }) };
}

test('a defaultFile that sources leaves unread is a warning', () => {
  expect(warningsOf({ defaultFile: 'a.yaml', sources: [envSource()] }).messages).toEqual([
    expect.stringContaining('defaultFile is not read'),
  ]);
  expect(warningsOf({ defaultFile: 'a.yaml', sources: [fileSource('a.yaml')] }).messages).toEqual([]);
});

test('defaultFile is one path', () =>
  expect(() => warningsOf({ defaultFile: ['a.yaml', 'b.yaml'] })).toThrow('fileSource(['));

test('a watched reload that fails is a warning, once, unless someone listens for reloadError', async () => {
  const stub = stubSource();
  const { manager, messages } = warningsOf({ sources: [stub] });
  manager.load();
  const stop = manager.watch();
  const set = (port: unknown) => (stub.set({ port }), new Promise((resolve) => setImmediate(resolve)));
  for (const port of ['bad', 'bad', 81, 'bad']) await set(port);
  expect(messages).toEqual(Array(2).fill(expect.stringMatching(/^a reload failed.*must be a port/s)));
  manager.registerCallback('reloadError', () => undefined);
  await set('worse');
  stop();
  expect([messages.length, manager.current.port]).toEqual([2, 81]);
});
