import { ConfigSourceError, type Source } from 'classconf';
import { dynamicSource, objectSource } from 'classconf/sources';
import { load, managerOf } from './fixtures';

test('the source is chosen from the converted values so far, and nothing chosen sets nothing', () => {
  const chosen = dynamicSource(({ earlier }) => earlier('timeout') === 5000 && objectSource({ port: 1 }));
  expect(load([objectSource({ timeout: '5s' }), chosen]).port).toBe(1);
  expect(load(chosen).port).toBe(8080);
});

test('the choice and the chosen source may be async', async () => {
  const source = dynamicSource(async () => ({ name: 'slow', read: async () => ({ values: { port: 1 } }) }));
  const { manager } = managerOf({ sources: [source] });
  expect(() => manager.load({ environ: {} })).toThrow('loadAsync');
  expect((await manager.loadAsync({ environ: {} })).port).toBe(1);
});

test("the chosen source's unknownKeys holds", () => {
  expect(load(dynamicSource(() => objectSource({ nope: 1, port: 2 }, { unknownKeys: 'ignore' }))).port).toBe(
    2,
  );
});

test('values in place of a source are refused', () => {
  expect(() => load(dynamicSource(() => ({ port: 1 }) as never))).toThrow(ConfigSourceError);
});

test('only the latest choice is watched, even one whose read failed', () => {
  const watched = new Set<string>();
  const named = (name: string): Source => ({
    name,
    read() {
      if (name === 'down') throw new Error('down');
      return undefined;
    },
    watch() {
      watched.add(name);
      return () => watched.delete(name);
    },
  });
  let name = 'first';
  const { manager } = managerOf({ sources: [dynamicSource(() => named(name))] });
  manager.load({ environ: {} });
  const stop = manager.watch();
  expect([...watched]).toEqual(['first']);
  name = 'down';
  expect(() => manager.reload()).toThrow('down');
  expect([...watched]).toEqual(['down']);
  stop();
  expect([...watched]).toEqual([]);
});
