import { Nested, Setting } from 'classconf';
import { classOf, giving, load, loaded, places, problems, valuesOf } from '../loading';

class Db {
  @Setting({ key: 'user_name' }) user: string = 'none';
  @Setting({ keys: { store: 'db/pass', env: 'APP__PGPASS' } }) password: string = 'none';
  @Setting({ keys: { store: 'db/token' } }) token: string = 'none';
  @Setting({ env: 'PGHOST' }) host: string = 'none';
}
class Data {
  @Nested(Db, { key: 'database' }) db!: Db;
}
class App {
  @Nested(Data, { key: 'storage' }) data!: Data;
  @Setting() name: string = 'none';
}
const entry = (key: string, value: unknown) => ({ path: key.split('/'), value, key });

test("a setting's own key in a source sets that setting alone, and leaves the other entries their names", () => {
  const entries = [
    entry('db/pass', 'p'),
    entry('DB/TOKEN', 't'),
    entry('name', { kind: 'scalar', value: 'n' }),
  ];
  const { name, data } = load(App, { sources: [giving('store', { entries })] });
  expect([name, { ...data.db }]).toEqual(['n', { user: 'none', password: 'p', token: 't', host: 'none' }]);
});

test("it may be the entry's whole name, or a variable that is then not unknown", () => {
  const entries = [{ path: ['pass'], value: 'p', key: 'db/pass' }];
  expect(load(App, { sources: [giving('store', { entries })] }).data.db.password).toBe('p');
  expect(load(App, { env: { APP__PGPASS: 'p' } }).data.db.password).toBe('p');
});

test('its origin has the key, or the file where there is one', () => {
  const origin = (more: object) =>
    loaded(App, { sources: [giving('store', { values: { db: { pass: 'p' } }, ...more })] }).manager.explain(
      'data.db.password',
    ).origin;
  expect(origin({})).toStrictEqual({ source: 'store', key: 'db/pass' });
  expect(origin({ file: '/a.json' })).toStrictEqual({ source: 'store', file: '/a.json' });
});

test('what stands on the way to it and holds something else is unknown', () => {
  for (const db of ['text', { pass: 'p', other: 1 }]) {
    expect(places(App, { sources: [giving('store', { values: { db } })] })).toEqual(['unknown db']);
  }
});

test('a layer fills the section that it names by its properties', () => {
  expect(
    load(App, { sources: [giving('mine', { at: 'data.db', values: { user_name: 'u' } })] }).data.db.user,
  ).toBe('u');
  expect(places(App, { sources: [giving('mine', { at: 'no.such', values: { a: 1 } })] })).toEqual([
    'unknown no',
  ]);
});

test('a missing setting is to be set where each layer could set it, and in the lowest file', () => {
  class Needs {
    @Nested(classOf({ a: { type: 'string' } })) inner: any;
    @Setting() b!: string;
  }
  const sources = [
    giving('low', { file: '/low.yaml' }),
    giving('high', { file: '/high.yaml' }),
    giving('part', { at: 'inner', variables: { prefixes: ['IN'] } }),
    giving('flags', { hint: (path: string) => (path === 'b' ? '--b' : undefined) }),
  ];
  expect(problems(Needs, { sources })).toEqual([
    expect.stringMatching(/^missing b: .*set --b or b in \S*low.yaml$/),
    expect.stringMatching(/^missing inner.a: .*set IN__A or inner.a in \S*low.yaml$/),
  ]);
});

test("a source's own issue gets a suggestion", () => {
  const issues = [
    {
      code: 'unknown',
      path: 'nme',
      message: 'is no flag',
      key: '--nme',
      near: { name: 'nme', among: ['name'] },
    },
  ];
  expect(problems(App, { sources: [giving('flags', { issues })] })).toEqual([
    expect.stringMatching(/^unknown nme: .*name\?$/),
  ]);
});

test("the highest layer's command is present, with those around it and no other", () => {
  class Remote {
    @Nested(classOf({}), { command: true }) add: any;
    @Nested(classOf({}), { command: true }) drop: any;
  }
  class Tool {
    @Nested(Remote, { command: true }) remote?: Remote;
    @Nested(classOf({ n: { default: 1 } }), { command: true }) add: any;
  }
  const sources = [
    giving('a', { command: ['add'], values: { add: { n: 2 } } }),
    giving('b', { command: ['remote', 'add'] }),
    giving('c', {}),
  ];
  expect(valuesOf(Tool, { sources })).toEqual({ remote: { add: {} } });
});

test('an origin has a line only where the layer gives both its text and an offset', () => {
  const origin = (layer: object) =>
    loaded(App, { sources: [giving('mine', layer)] }).manager.explain('name').origin;
  const tree = { kind: 'map', entries: [{ key: 'name', node: { kind: 'scalar', value: 'n', start: 3 } }] };
  expect(origin({ tree, text: '\n\n n' })).toStrictEqual({ source: 'mine', line: 3, column: 2 });
  expect(origin({ tree })).toStrictEqual({ source: 'mine' });
  expect(origin({ values: { name: 'n' }, text: 'n' })).toStrictEqual({ source: 'mine' });
});
