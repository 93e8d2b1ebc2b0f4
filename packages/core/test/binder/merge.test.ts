import { listOf, mapOf, Nested, Setting } from 'classconf';
import { classOf, giving, load, loaded, places, problems, valuesOf } from '../loading';

class Pool {
  @Setting() size: number = 1;
  @Setting() name: string = 'pool';
}
class App {
  @Setting() a: string = 'default';
  @Setting() b: string = 'default';
  @Setting() c: string = 'default';
  @Setting() d: string = 'default';
  @Setting({ type: 'integer' }) workers = 5;
  @Setting() tags = ['a', 'b', 'c'];
  @Setting({ type: mapOf('integer') }) limits: Record<string, number> = { read: 1, write: 2 };
  @Nested(mapOf(Pool)) pools: Record<string, Pool> = { main: new Pool() };
}

test('defaults < file < environment < overrides', () => {
  const given = {
    yaml: 'b: file\nc: file\nd: file',
    env: { APP__C: 'env', APP__D: 'env' },
    overrides: { d: 'override' },
  };
  expect(load(App, given)).toMatchObject({ a: 'default', b: 'file', c: 'env', d: 'override' });
});

test('sections and maps merge key by key, defaults too, and lists are replaced whole', () => {
  const yaml = 'tags: [x]\nlimits: { write: 3 }\npools: { main: { size: 2 }, spare: {} }';
  expect(valuesOf(App, { yaml, env: { APP__LIMITS: 'admin=4', APP__POOLS__MAIN__NAME: 'm' } })).toMatchObject(
    {
      tags: ['x'],
      limits: { read: 1, write: 3, admin: 4 },
      pools: { main: { size: 2, name: 'm' }, spare: { size: 1, name: 'pool' } },
    },
  );
});

test('only the winning value is converted', () => {
  expect(
    load(App, { yaml: 'workers: many\ntags: { a: 1 }', env: { APP__WORKERS: '2', APP__TAGS: 'x' } }),
  ).toMatchObject({ workers: 2, tags: ['x'] });
});

describe('an empty value', () => {
  const type = (allowEmpty: boolean) =>
    classOf({
      text: { default: 'x', allowEmpty },
      list: { default: ['x'], allowEmpty },
      count: { default: 5, allowEmpty },
    });
  const empties = [
    { env: { APP__TEXT: '', APP__LIST: '', APP__COUNT: ' ' } },
    { yaml: 'text:\nlist:\ncount:' },
    { files: { 'a.ini': 'text=\nlist=\ncount=' } },
    { files: { 'a.env': 'APP__TEXT=\nAPP__LIST=\nAPP__COUNT=' } },
  ];

  test.each(empties)('sets nothing: %j', (given) => {
    expect(valuesOf(type(false), given)).toEqual({ text: 'x', list: ['x'], count: 5 });
  });

  test.each(empties)('is an empty string or list with allowEmpty: %j', (given) => {
    expect(valuesOf(type(true), given)).toEqual({ text: '', list: [], count: 5 });
  });

  test('leaves the value from below, and a required setting missing', () => {
    expect(load(App, { yaml: 'workers: 2', env: { APP__WORKERS: '' } }).workers).toBe(2);
    expect(problems(classOf({ a: { type: 'string' } }), { env: { APP__A: '' } })).toEqual([
      expect.stringMatching(/^missing a/),
    ]);
  });

  test('in quotes is the empty string', () => {
    for (const files of [{ 'a.yaml': 'a: ""' }, { 'a.json': '{"a": ""}' }, { 'a.toml': 'a = ""' }] as any[]) {
      expect(load(App, { files }).a).toBe('');
    }
    expect(problems(App, { yaml: 'workers: ""' })).toEqual(['type workers: must be an integer, got ""']);
  });
});

describe('null', () => {
  const type = classOf({
    nullable: { type: 'string', nullable: true, default: 'x' },
    optional: { type: 'string', optional: true, default: 'x' },
    plain: { default: 'x' },
  });

  test('is given to a nullable setting and clears an optional one', () => {
    expect(valuesOf(type, { yaml: 'nullable: null\noptional: ~' })).toEqual({ nullable: null, plain: 'x' });
  });

  test('is otherwise an issue', () => {
    expect(problems(type, { yaml: 'plain: null' })).toEqual(['type plain: must not be null']);
    expect(
      problems(classOf({ a: { type: listOf('string'), nullable: true } }), { yaml: 'a: [null]' }),
    ).toEqual(['type a[0]: must not be null']);
  });

  test("removes a map's entry, which a higher layer may set afresh", () => {
    expect(valuesOf(App, { yaml: 'limits: { read: null }\npools: { main: null }' })).toMatchObject({
      limits: { write: 2 },
      pools: {},
    });
    expect(Object.keys(load(App, { yaml: 'limits: { read: null }' }).limits)).toEqual(['write']);
    expect(load(App, { yaml: 'limits: { read: null }', env: { APP__LIMITS__READ: '9' } }).limits.read).toBe(
      9,
    );
  });

  test('as bare text counts for a nullable setting only', () => {
    const env = { APP__NULLABLE: 'null', APP__OPTIONAL: 'null', APP__PLAIN: 'null' };
    expect(valuesOf(type, { env })).toEqual({ nullable: null, optional: 'null', plain: 'null' });
    expect(load(type, { yaml: 'nullable: "null"' }).nullable).toBe('null');
  });

  test('is what an unset nullable setting has, and an unset optional one has no key', () => {
    const settings = load(
      classOf({ a: { type: 'port', nullable: true }, b: { type: 'port', optional: true } }),
    );
    expect({ ...settings }).toStrictEqual({ a: null });
  });
});

test('no two loads share a default, and what the caller passed in is neither changed nor frozen', () => {
  const shared = { deep: [1] };
  class Data {
    @Setting({ type: 'json' }) extra: any = shared;
    @Setting() tags = ['a'];
    @Setting() since = new Date(0);
  }
  const first = load(Data, { freeze: false });
  first.extra.deep.push(2);
  first.tags.push('b');
  first.since.setTime(5);
  expect(valuesOf(Data)).toEqual({ extra: { deep: [1] }, tags: ['a'], since: new Date(0) });

  const overrides = { extra: { list: [1] }, tags: ['x'] };
  const { settings } = loaded(Data, { overrides });
  expect([settings, settings.extra, settings.extra.list, settings.tags].every(Object.isFrozen)).toBe(true);
  expect(
    [overrides, overrides.extra, overrides.extra.list, overrides.tags, shared].some(Object.isFrozen),
  ).toBe(false);
});

describe('a section that null has cleared', () => {
  class Optional {
    @Nested(Pool, { optional: true }) pool?: Pool = Object.assign(new Pool(), { name: 'mount' });
    @Nested(mapOf(Pool)) pools: Record<string, Pool> = { main: Object.assign(new Pool(), { name: 'entry' }) };
    @Nested(listOf(Pool), { optional: true }) list?: Pool[] = [];
  }

  test("has its mount's defaults when it is set again, but a map's entry starts afresh", () => {
    const env = { APP__POOL__SIZE: '2', APP__POOLS__MAIN__SIZE: '2' };
    expect(valuesOf(Optional, { yaml: 'pool: null\npools: { main: null }', env })).toEqual({
      pool: { size: 2, name: 'mount' },
      pools: { main: { size: 2, name: 'pool' } },
    });
  });

  test('hides no unknown key below it', () => {
    const given = {
      yaml: 'pool: { sise: 1 }\npools: { main: { sise: 1 } }',
      overrides: { pool: null, pools: { main: null } },
    };
    expect(places(Optional, given)).toEqual(['unknown pool.sise', 'unknown pools.main.sise']);
  });
});

test('a name below a single value is unknown, and leaves the value alone', () => {
  const type = classOf({ plain: { default: 'x' }, parsed: { parse: String, default: 'x' } });
  const given = { yaml: 'plain.a: y\nparsed.a: y' };
  expect(places(type, given)).toEqual(['unknown parsed.a', 'unknown plain.a']);
  expect(valuesOf(type, { ...given, unknownKeys: 'ignore' })).toEqual({ plain: 'x', parsed: 'x' });
});

test('a mapping with numbers for keys edits a list, and replaces a json value', () => {
  const type = classOf({
    list: { default: ['a', 'b'] },
    extra: { type: 'json', default: { 0: 'a', 1: 'b' } },
  });
  expect(valuesOf(type, { yaml: 'list: { 0: x }\nextra: { 0: x }' })).toEqual({
    list: ['x', 'b'],
    extra: { 0: 'x' },
  });
});

test('allowEmpty lets only the empty text through, and does nothing for json', () => {
  const type = classOf({
    url: { type: 'url', allowEmpty: true },
    extra: { type: 'json', allowEmpty: true, default: 1 },
  });
  expect(valuesOf(type, { env: { APP__URL: '', APP__EXTRA: '' } })).toEqual({ url: '', extra: 1 });
  expect(places(type, { env: { APP__URL: 'no url' } })).toEqual(['type url']);
});

test('spaces around the bare text null are ignored', () => {
  expect(load(classOf({ a: { type: 'port', nullable: true } }), { env: { APP__A: ' null ' } }).a).toBeNull();
});

test("an initializer's object is not shared by two loads, where parse is the type", () => {
  class Data {
    @Setting({ parse: (raw) => [raw] }) list: string[] = ['a'];
  }
  expect(load(Data).list).toEqual(['a']);
  expect(load(Data).list).not.toBe(load(Data).list);
});

test("a value reaches a class's accessor, and a setting may be named __proto__", () => {
  class Stored {
    stored = '';
    get name() {
      return this.stored || undefined;
    }
    set name(value) {
      this.stored = `<${value}>`;
    }
  }
  Setting({ type: 'string', optional: true })(Stored.prototype as object, 'name');
  expect([load(Stored, { yaml: 'name: a' }).stored, load(Stored).stored]).toEqual(['<a>', '']);
  const type = classOf({ ['__proto__']: { type: 'json', default: 1 } });
  expect(Object.entries(load(type, { yaml: '__proto__: { a: 1 }' }))).toEqual([['__proto__', { a: 1 }]]);
});

test('a command that was not chosen hides no unknown key', () => {
  class Optional {
    @Nested(Pool, { command: true }) run?: Pool;
  }
  const sources = [giving('mine', { values: { run: { sise: 1 } }, command: [] })];
  expect(places(Optional, { sources })).toEqual(['unknown run.sise']);
});
