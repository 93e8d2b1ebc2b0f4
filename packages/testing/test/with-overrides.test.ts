import { setImmediate as turn } from 'node:timers/promises';
import { ValidateBy } from 'class-validator';
import { ConfigManager, Nested, Setting } from 'classconf';
import { stubSource, withOverrides } from 'classconf/testing';

class Database {
  @Setting() host = 'localhost';
  @Setting({ type: 'integer' }) poolSize = 10;
}
class AppSettings {
  @Setting({ type: 'port' }) port = 8080;
  @Setting({ type: 'string', default: (settings: AppSettings) => `:${settings.port}` }) address!: string;
  @Nested(() => Database, { key: 'db' }) database!: Database;
}

function loaded(source = stubSource({ db: { host: 'file' } })) {
  const manager = new ConfigManager(AppSettings, { sources: [source] });
  manager.load();
  return manager;
}

test('current, get and load are overridden inside it alone, and nothing is read again', () => {
  const source = stubSource({ db: { host: 'file' } });
  const manager = loaded(source);
  const before = manager.current;
  const inside = withOverrides(manager, { port: 1 }, () => {
    expect(manager.load()).toBe(manager.current);
    return [manager.get('port'), manager.current.address, manager.current.database.host];
  });
  expect(inside).toEqual([1, ':1', 'file']);
  expect(manager.load()).toBe(before);
  expect(source.reads).toBe(1);
});

test("it beats a load's own overrides, and a load inside it is forgotten", () => {
  const manager = loaded();
  withOverrides(manager, { port: 1 }, () => {
    const settings = manager.load({ overrides: { port: 2, database: { poolSize: 3 } } });
    expect([settings.port, manager.current.database.poolSize]).toEqual([1, 3]);
  });
  expect(manager.current).toMatchObject({ port: 8080, database: { poolSize: 10 } });
});

test('nested calls merge, the inner one on top', () => {
  const manager = loaded();
  withOverrides(manager, { port: 1, database: { poolSize: 1 } }, () => {
    withOverrides(AppSettings, { database: { poolSize: 2 } }, () =>
      expect(manager.current).toMatchObject({ port: 1, database: { poolSize: 2 } }),
    );
    expect(manager.current.database.poolSize).toBe(1);
  });
});

test('concurrent calls see only their own values', async () => {
  const manager = loaded();
  const run = (port: number) =>
    withOverrides(manager, { port }, async () => {
      await turn();
      const reloaded = await manager.reloadAsync();
      await turn();
      return [reloaded.port, manager.current.port];
    });
  const running = Promise.all([run(1), run(2)]);
  expect(manager.current.port).toBe(8080);
  expect(await running).toEqual([
    [1, 1],
    [2, 2],
  ]);
});

test('a thenable that starts its work in then runs inside', async () => {
  const manager = loaded();
  const lazy = { then: (resolve: (port: number) => void) => resolve(manager.current.port) };
  expect(await withOverrides(manager, { port: 1 }, () => lazy)).toBe(1);
});

test('it ends with its function, also on an error and for work that is left running', async () => {
  const manager = loaded();
  let later!: Promise<number>;
  const failing = withOverrides(manager, { port: 1 }, async () => {
    later = turn().then(() => manager.current.port);
    throw new Error('failed');
  });
  await expect(failing).rejects.toThrow('failed');
  expect(await later).toBe(8080);
});

test('a manager as the target leaves other managers alone', () => {
  const [target, other] = [loaded(), loaded()];
  expect(withOverrides(target, { port: 1 }, () => other.current.port)).toBe(8080);
});

test('a class reaches its managers, those made inside, and those of subclasses', () => {
  class Extended extends AppSettings {}
  class Unrelated {
    @Setting() port = 5;
  }
  const earlier = loaded();
  const ports = withOverrides(AppSettings, { port: 1 }, () => [
    earlier.current.port,
    ...[AppSettings, Extended, Unrelated].map((type) => new ConfigManager<Unrelated>(type).load().port),
  ]);
  expect(ports).toEqual([1, 1, 1, 5]);
});

test("a section's class reaches it wherever it is mounted", () => {
  const manager = loaded().mount('reports', Database);
  const values = withOverrides(Database, { poolSize: 1 }, () => manager.load() && manager.toDict());
  expect(Object.values(values).slice(2)).toEqual([
    { host: 'file', poolSize: 1 },
    { host: 'localhost', poolSize: 1 },
  ]);
});

test('it can supply what is required and set nowhere else', () => {
  class Needy {
    @Setting() token!: string;
  }
  const manager = new ConfigManager(Needy);
  expect(withOverrides(manager, { token: 'test' }, () => manager.load().token)).toBe('test');
  expect(() => manager.load()).toHaveConfigIssue({ code: 'missing', path: 'token' });
});

test('a wrong key, value, target or function is refused before anything runs', () => {
  const fn = jest.fn();
  expect(() => withOverrides(loaded(), { prot: 1 } as any, fn)).toHaveConfigIssue({ code: 'unknown' });
  expect(() => withOverrides(AppSettings, { port: 70000 }, fn)).toHaveConfigIssue({ code: 'type' });
  expect(() => withOverrides(loaded().current as any, {}, fn)).toThrow('needs a ConfigManager or a class');
  expect(() => withOverrides(AppSettings, {}, undefined as any)).toThrow('withOverrides.suite');
  expect(fn).not.toHaveBeenCalled();
});

describe('withOverrides.test', () => {
  const manager = loaded();

  test.concurrent.each([1, 2])(
    "passes a test's arguments on (%d)",
    withOverrides.test(manager, { port: 1 }, async (row: number) => {
      await turn();
      expect([manager.current.port, row > 0]).toEqual([1, true]);
    }),
  );

  test(
    'lasts until a test calls done',
    withOverrides.test(manager, { port: 2 }, (done: jest.DoneCallback) => {
      setImmediate(() => done(manager.current.port === 2 ? undefined : new Error('It ended early')));
    }),
  );

  test('is over in the next test', () => expect(manager.current.port).toBe(8080));
});

describe('withOverrides.suite', () => {
  const manager = loaded();

  describe('in a describe', () => {
    withOverrides.suite(manager, { port: 1, database: { poolSize: 1 } });
    let inHook: number;
    beforeAll(() => void (inHook = manager.current.port));

    test('holds in its hooks and tests', () => expect([inHook, manager.current.port]).toEqual([1, 1]));

    test('is below a call inside a test', () =>
      expect(withOverrides(manager, { port: 2 }, () => manager.current.port)).toBe(2));

    describe('and in one inside that', () => {
      withOverrides.suite(AppSettings, { port: 3 });
      test('is merged', () => expect(manager.current).toMatchObject({ port: 3, database: { poolSize: 1 } }));
    });
  });

  describe('after that describe', () => {
    test('is over', () => expect(manager.current.port).toBe(8080));
  });

  test('says what to pass where there are no hooks', () =>
    expect(() => withOverrides.suite(manager, {}, {} as any)).toThrow('{ before, after }'));
});

test('with an async validator, current is there once loadAsync has run inside', async () => {
  class Checked {
    @Setting() @ValidateBy({ name: 'free', validator: { validate: async () => true } }) port: number = 80;
  }
  const manager = new ConfigManager(Checked);
  await manager.loadAsync();
  await withOverrides(manager, { port: 1 }, async () => {
    expect(() => manager.current).toThrow('loadAsync');
    await manager.loadAsync();
    expect(manager.current.port).toBe(1);
  });
});
