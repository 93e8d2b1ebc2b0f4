import { ConfigManager, ConfigValidationError, mapOf, Nested, Setting } from 'classconf';
import { stubSource } from 'classconf/testing';
import { classOf, loaded } from '../loading';

class Server {
  @Setting({ type: 'port', restart: true }) port = 80;
  @Setting() name: string = 'a';
}
class App {
  @Setting() level: string = 'info';
  @Setting({ type: 'json' }) extra: any = {};
  @Nested(Server) server!: Server;
  @Nested(mapOf(Server), { restart: true }) admin!: Record<string, Server>;
}

function observed() {
  const source = stubSource();
  const calls: unknown[][] = [];
  const manager = new ConfigManager(App, { sources: [source] });
  for (const event of ['preReload', 'postLoad', 'reloadError', 'warning'] as const) {
    manager.registerCallback(event, (...args: unknown[]) => calls.push([event, ...args]));
  }
  const change = (values: object) => {
    source.set(values);
    return manager.reload();
  };
  return { source, manager, calls, change };
}

test('a first load fires postLoad, a cached one nothing, and a reload preReload before it reads', () => {
  const { source, manager, calls, change } = observed();
  const first = manager.load();
  manager.load();
  const reads: number[] = [];
  manager.registerCallback('preReload', () => reads.push(source.reads));
  const second = change({ level: 'warn' });
  expect(calls).toEqual([
    ['postLoad', first, undefined, []],
    ['preReload', first],
    ['postLoad', second, first, ['level']],
  ]);
  expect(reads).toEqual([1]);
});

test('reloadError is for a load that had good settings to keep', () => {
  const { source, manager, calls, change } = observed();
  source.set({ x: 1 });
  expect(() => manager.load()).toThrow(ConfigValidationError);
  expect(calls).toEqual([]);
  change({});
  expect(() => change({ x: 1 })).toThrow(ConfigValidationError);
  expect(calls.at(-1)).toEqual(['reloadError', expect.any(ConfigValidationError)]);
});

test('a callback can be removed, and inside postLoad the new settings are current', () => {
  const { manager, change } = observed();
  const seen: string[] = [];
  const remove = manager.registerCallback('postLoad', () => seen.push(manager.load().level));
  change({ level: 'a' });
  remove();
  change({ level: 'b' });
  expect(seen).toEqual(['a']);
});

test('a callback that throws or rejects becomes a warning and stops no other', async () => {
  const { manager, calls } = observed();
  const last = jest.fn();
  manager.registerCallback('postLoad', () => JSON.parse(''));
  manager.registerCallback('postLoad', () => Promise.reject('late'));
  manager.registerCallback('postLoad', last);
  await manager.loadAsync();
  expect(last).toHaveBeenCalledTimes(1);
  expect(calls.slice(1)).toEqual([
    [
      'warning',
      {
        code: 'notice',
        path: '',
        message: expect.stringMatching(/^a callback for postLoad threw: Unexpected end/),
      },
    ],
    ['warning', { code: 'notice', path: '', message: 'a callback for postLoad threw: late' }],
  ]);
});

test('a callback for warnings that throws is told to the process, not to itself', () => {
  const emitWarning = jest.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  const warning = jest.fn(() => JSON.parse(''));
  new ConfigManager(App, {
    sources: [stubSource({ x: 1 })],
    unknownKeys: 'warn',
    callbacks: { warning: [warning] },
  }).load();
  expect(warning).toHaveBeenCalledTimes(1);
  expect(emitWarning).toHaveBeenCalledWith(expect.stringMatching(/^a callback for warning threw/), {
    type: 'ConfigWarning',
    code: 'notice',
  });
  emitWarning.mockRestore();
});

test('an unknown event, or a callback that is none, is an error', () => {
  const { manager } = observed();
  expect(() => manager.registerCallback('postload' as any, () => 0)).toThrow(
    'The events are preReload, postLoad, reloadError, warning',
  );
  expect(() => manager.registerCallback('postLoad', undefined as any)).toThrow('must be a function');
});

test('onChange follows one setting, section or part of a value, until it is stopped', () => {
  const { manager, change } = observed();
  const seen: unknown[] = [];
  const stop = manager.onChange('level', (next, previous) => seen.push(`${previous}>${next}`));
  manager.onChange('server', (next) => seen.push(next.name));
  manager.onChange('extra.a', (next) => seen.push(next));
  manager.load();
  change({ level: 'warn', extra: { b: 1 } });
  stop();
  change({ server: { name: 'b' }, extra: { a: [1] } });
  change({ server: { name: 'b' }, extra: { a: [1], b: 2 } });
  expect(seen).toEqual(['info>warn', 'b', [1]]);
  expect(() => manager.onChange('levle' as any, () => 0)).toThrow('levle is not a setting');
});

describe('a setting that needs a restart', () => {
  test('keeps its value and its origin, with a warning, while the others change', () => {
    const { manager, calls, change } = observed();
    manager.load();
    const settings = change({ server: { port: 81, name: 'b' }, admin: { a: {} } });
    expect(manager.toDict()).toMatchObject({ server: { port: 80, name: 'b' } });
    expect(settings.admin).toEqual({});
    expect(manager.explain('server.port').origin).toEqual({ source: 'default' });
    const message = 'has changed, but keeps its value until a restart';
    expect(calls.filter(([event]) => event === 'warning').map(([, issue]) => issue)).toEqual(
      ['server.port', 'admin'].map((path) => ({
        code: 'notice',
        path,
        message,
        origin: expect.objectContaining({ source: 'stub' }),
      })),
    );
    expect(calls.at(-1)![3]).toEqual(['server.name']);
  });

  test('its new value is checked all the same, so that the restart will work', () => {
    const { manager, change } = observed();
    manager.load();
    expect(() => change({ server: { port: 'x' } })).toThrow(ConfigValidationError);
  });

  test('follows an override, and a fresh load', () => {
    const { source, manager } = observed();
    manager.load();
    expect(manager.override({ server: { port: 1 } }).load().server.port).toBe(1);
    expect(manager.clearOverrides().load().server.port).toBe(80);
    source.set({ server: { port: 2 } });
    expect(manager.load({}).server.port).toBe(2);
  });
});

test('a warning goes to the process where only other events have callbacks', () => {
  const emitWarning = jest.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  new ConfigManager(App, {
    sources: [stubSource({ other: 1 })],
    unknownKeys: 'warn',
    callbacks: { postLoad: [() => undefined] },
  }).load();
  const { calls } = emitWarning.mock;
  emitWarning.mockRestore();
  expect(calls).toEqual([[expect.stringContaining('other'), expect.objectContaining({ code: 'unknown' })]]);
});

test('onChange tells of an entry that comes or goes', () => {
  const source = stubSource();
  const { manager } = loaded(classOf({ map: { type: mapOf('port'), default: { a: 1 } } }), {
    sources: [source],
  });
  const changed = jest.fn();
  manager.onChange('map.b', changed);
  for (const map of [{ b: 2 }, { b: 2, c: 3 }, {}, { c: 3 }]) {
    source.set({ map });
    manager.reload();
  }
  expect(changed.mock.calls).toEqual([
    [2, undefined],
    [undefined, 2],
  ]);
});
