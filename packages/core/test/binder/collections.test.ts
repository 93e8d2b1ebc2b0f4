import { anyOf, ConfigManager, listOf, mapOf, Nested, oneOf, Setting } from 'classconf';
import { classOf, failure, giving, load, places, problems, read, refusal, valuesOf } from '../loading';

class Server {
  @Setting() host!: string;
  @Setting({ type: 'port' }) port = 80;
}
class Fleet {
  @Nested(listOf(Server)) servers!: Server[];
  @Nested(mapOf(listOf(Server))) zones!: Record<string, Server[]>;
}

describe('a list', () => {
  const type = listOf('string');

  test.each([
    ['a, b', ['a', 'b']],
    ['a,b,', ['a', 'b']],
    ['a,,b', ['a', '', 'b']],
    ['a\nb,\r\nc', ['a', 'b', 'c']],
    ['one', ['one']],
    [' ["a,b", 1.10] ', ['a,b', '1.10']],
    ['[]', []],
    ['[::1]:80,[fe80::1%eth0]:81', ['[::1]:80', '[fe80::1%eth0]:81']],
  ])('reads the text %j', (text, items) => expect(read({ type }, text)).toEqual(items));

  test('is split at its separator alone', () => {
    expect(read({ type, separator: ':' }, '/a,b:/c')).toEqual(['/a,b', '/c']);
    expect(read({ type, separator: ' ' }, 'a   b')).toEqual(['a', 'b']);
  });

  test('takes a single value as its one item', () => {
    expect(load(classOf({ a: { type } }), { yaml: 'a: 1.10' }).a).toEqual(['1.10']);
  });

  test.each([
    ['[a, b]', 'is not valid JSON'],
    ["['a']", 'is not valid JSON, which takes double quotes'],
    ['[“a”]', 'is not valid JSON, and has curly quotes'],
  ])('refuses %s, which only looks like JSON', (text, cause) => expect(refusal({ type }, text)).toBe(cause));

  test('refuses a mapping, and each bad item by its index and place', () => {
    const ports = classOf({ ports: { type: listOf('port') } });
    expect(problems(ports, { yaml: 'ports: { a: 1 }' })).toEqual([
      'type ports: must be a list, not a mapping',
    ]);
    expect(failure(ports, { yaml: 'ports:\n- 1\n- x\n-\n' }).issues).toMatchObject([
      { path: 'ports[1]', origin: { line: 3, column: 3 } },
      { path: 'ports[2]', message: 'is empty' },
    ]);
  });

  test('of sections holds instances, and is empty when nothing sets it', () => {
    expect(load(Fleet, { yaml: 'servers: [{ host: a }]' }).servers[0]).toBeInstanceOf(Server);
    expect(valuesOf(Fleet)).toEqual({ servers: [], zones: {} });
    expect(problems(Fleet, { yaml: 'servers: a,b' })).toEqual([
      'type servers: must be a list, not a single value',
    ]);
    expect(problems(Fleet, { yaml: 'servers:\n-\n' })).toEqual(['type servers[0]: is empty']);
  });

  test('an indexed variable edits an item of the list below it, or adds the next', () => {
    const env = {
      APP__SERVERS__2__HOST: 'c',
      APP__SERVERS__1__HOST: 'b',
      APP__SERVERS__0__PORT: '1',
      APP__SERVERS__3__HOST: '',
    };
    expect(valuesOf(Fleet, { yaml: 'servers: [{ host: a }]', env }).servers).toEqual([
      { host: 'a', port: 1 },
      { host: 'b', port: 80 },
      { host: 'c', port: 80 },
    ]);
  });

  test('an edit reaches a default list, a list from the same layer, and lists in a map', () => {
    const tags = classOf({ tags: { default: ['a', 'b'] } });
    expect(load(tags, { env: { APP__TAGS__1: 'x' } }).tags).toEqual(['a', 'x']);
    expect(load(tags, { env: { APP__TAGS__1: 'y', APP__TAGS: 'x' } }).tags).toEqual(['x', 'y']);
    expect(load(tags, { overrides: { tags: { 0: 'x' } } }).tags).toEqual(['x', 'b']);
    expect(load(tags, { env: { APP__TAGS__1: 'y' }, overrides: { tags: ['x'] } }).tags).toEqual(['x']);
    expect(valuesOf(Fleet, { env: { APP__ZONES__EU__0__HOST: 'a' } }).zones).toEqual({
      eu: [{ host: 'a', port: 80 }],
    });
  });

  test('a gap is an issue, and so is a name in place of an index', () => {
    expect(problems(Fleet, { env: { APP__SERVERS__1__HOST: 'a' } })).toEqual([
      'type servers[1]: leaves a gap: the next item of the list is 0',
    ]);
    expect(problems(Fleet, { env: { APP__SERVERS__HOST: 'a' } })).toEqual([
      'unknown servers.host: is not a setting',
    ]);
  });
});

describe('a map', () => {
  const labels = classOf({ labels: { type: mapOf('string') } });

  test('reads a JSON object, or pairs', () => {
    expect(read({ type: mapOf('integer') }, '{"a": 1}')).toEqual({ a: 1 });
    expect(read({ type: mapOf('string') }, ' a = 1 , B=x=y')).toEqual({ a: '1', B: 'x=y' });
    expect(refusal({ type: mapOf('string') }, 'a=1,=2')).toMatch(/part 2 has no key=/);
    expect(refusal({ type: mapOf('string') }, '{"a": 1, "a": 2}')).toMatch(/a key twice/);
    expect(problems(labels, { yaml: 'labels: [a]' })).toEqual(['type labels: must be a mapping, not a list']);
  });

  test("keeps the user's keys, in their spelling and order", () => {
    const settings = load(labels, { yaml: 'labels: { Z_z: 1, "@*/*": 2, a.b: 3, z-z: 4, empty: }' });
    expect(Object.keys(settings.labels)).toEqual(['Z_z', '@*/*', 'a.b', 'z-z']);
  });

  test('a variable picks the existing key of its name, else is lower-cased', () => {
    const env = { APP__LABELS__CONTENT_TYPE: 'b', APP__LABELS__NEW_KEY: 'c' };
    expect(load(labels, { yaml: 'labels: { Content-Type: a }', env }).labels).toEqual({
      'Content-Type': 'b',
      new_key: 'c',
    });
  });

  test('a variable that could name two keys is a conflict, unless one is spelt like it', () => {
    const env = { APP__LABELS__A_B: 'x' };
    expect(problems(labels, { yaml: 'labels: { a-b: 1, aB: 2 }', env })).toEqual([
      'conflict labels: has several keys that APP__LABELS__A_B could name',
    ]);
    expect(load(labels, { yaml: 'labels: { a-b: 1, a_b: 2 }', env }).labels).toEqual({
      'a-b': '1',
      a_b: 'x',
    });
  });

  test('a dotted key in a file keeps its spelling', () => {
    expect(load(labels, { yaml: 'labels.App.Name: a' }).labels).toEqual({ 'App.Name': 'a' });
  });

  test('refuses a bad entry by its key', () => {
    expect(problems(classOf({ a: { type: mapOf('port') } }), { yaml: 'a: { web: x }' })).toEqual([
      expect.stringMatching(/^type a.web: /),
    ]);
  });

  test('__proto__ is a key like any other, and no input changes a prototype', () => {
    const type = classOf({ labels: { type: mapOf(mapOf('string')) }, extra: { type: 'json' } });
    const text =
      '{"labels": {"__proto__": {"a": "1"}}, "extra": {"__proto__": {"a": 1}, "constructor": {"prototype": {"a": 1}}}}';
    for (const given of [{ yaml: text }, { files: { 'a.json': text } }, { overrides: JSON.parse(text) }]) {
      expect(JSON.stringify(load(type, given))).toBe(JSON.stringify(JSON.parse(text)));
      expect(JSON.stringify(valuesOf(type, given))).toBe(JSON.stringify(JSON.parse(text)));
    }
    expect(problems(Fleet, { yaml: '__proto__: { a: 1 }\nconstructor.prototype.a: 1' })).toHaveLength(2);
    expect('a' in {}).toBe(false);
  });
});

describe('json', () => {
  const extra = classOf({ extra: { type: 'json' } });

  test("is any data, and a variable's text is parsed", () => {
    expect(load(extra, { yaml: 'extra: { A_b: [1, null, "2"] }' }).extra).toEqual({ A_b: [1, null, '2'] });
    expect(load(extra, { yaml: 'extra: "[1]"' }).extra).toBe('[1]');
    expect(read({ type: 'json' }, '{"a": [true, "\\"", 9007199254740993]}')).toEqual({
      a: [true, '"', 9007199254740993n],
    });
    expect(refusal({ type: 'json' }, '{a}')).toBe('is not valid JSON');
    expect(refusal({ type: 'json' }, '['.repeat(101) + ']'.repeat(101))).toMatch(/100 levels/);
  });

  test('is replaced whole, but a longer name edits one part', () => {
    const yaml = 'extra: { A: 1, list: [1, 2] }';
    expect(load(extra, { yaml, env: { APP__EXTRA: '{"b": 1}' } }).extra).toEqual({ b: 1 });
    expect(load(extra, { yaml, env: { APP__EXTRA__A: '2', APP__EXTRA__LIST__1: '"x"' } }).extra).toEqual({
      A: 2,
      list: [1, 'x'],
    });
  });
});

describe('anyOf', () => {
  const type = anyOf('boolean', 'duration', oneOf(['auto']), listOf('port'));

  test('gives the first type that fits', () => {
    expect(['1', '2', 'AUTO', '80,81'].map((text) => read({ type }, text))).toEqual([
      true,
      2,
      'auto',
      [80, 81],
    ]);
  });

  test('lists every reason when none does', () => {
    expect(refusal({ type: anyOf('integer', oneOf(['auto'])) }, 'x')).toBe(
      'must be an integer, or must be one of auto, got "x"',
    );
  });

  test('a value from code keeps its own type', () => {
    expect(load(classOf({ a: { type: anyOf('string', 'number'), default: 5 } })).a).toBe(5);
    expect(load(classOf({ a: { type: anyOf('boolean', 'integer'), default: 1 } })).a).toBe(1);
    expect(load(classOf({ a: { type: anyOf(listOf('integer'), 'integer'), default: 1 } })).a).toBe(1);
  });
});

describe('parse', () => {
  test('gets a scalar as its text, and other data as it is', () => {
    const type = classOf({ a: { parse: (raw) => [raw] } });
    expect(load(type, { yaml: 'a: 1.10' }).a).toEqual(['1.10']);
    expect(load(type, { yaml: 'a: { b: [1] }' }).a).toEqual([{ b: [1] }]);
  });

  test('what it throws is an issue', () => {
    const parse = () => {
      throw new Error('must be even');
    };
    expect(refusal({ parse }, '3')).toBe('must be even');
  });

  test("reads the default option, but not an initializer or an override's finished value", () => {
    class Patterns {
      @Setting({ parse: (raw) => new Set(raw.split('|')), default: 'a|b' }) written!: Set<string>;
      @Setting({ parse: (raw) => new Set(raw.split('|')) }) initial = new Set(['c']);
    }
    const settings = load(Patterns);
    expect({ ...settings }).toEqual({ written: new Set(['a', 'b']), initial: new Set(['c']) });
    expect(load(Patterns).initial).not.toBe(settings.initial);
    expect(load(Patterns, { overrides: { written: new Set(['d']), initial: 'e' } })).toMatchObject({
      written: new Set(['d']),
      initial: new Set(['e']),
    });
  });
});

describe('a variable that edits a list', () => {
  const type = classOf({ tags: { default: ['a', 'b'] } });

  test('takes an index of several digits, and nothing but digits', () => {
    const yaml = `tags: [${'a, '.repeat(10)}a]`;
    expect(load(type, { yaml, env: { APP__TAGS__10: 'b' } }).tags.slice(9)).toEqual(['a', 'b']);
    expect(places(type, { env: { APP__TAGS__V1: 'b' } })).toEqual(['unknown tags.v1']);
  });

  test("may name a file for an item's setting", () => {
    const env = { APP__SERVERS__0__HOST_FILE: '$DIR/host' };
    expect(load(Fleet, { files: { host: 'h' }, env }).servers[0]!.host).toBe('h');
  });
});

test('an override may edit an item that only a source will give, and its keys are checked at once', () => {
  const manager = new ConfigManager(Fleet);
  expect(() => manager.override({ servers: { 5: { host: 'a' } } } as any)).not.toThrow();
  expect(() => manager.override({ servers: { 5: { hots: 'a' } } } as any)).toThrow('servers[5].hots');
  expect(() => manager.override({ 'servers.5.hots': 'a', 'servers.5.host': 'a' } as any)).toThrow(
    'servers[5].hots',
  );
});

describe("a map's key", () => {
  const type = classOf({
    labels: { type: mapOf('string') },
    parsed: { type: mapOf(listOf('string')), default: {} },
  });

  test('is the one spelt just like the variable, where several are alike', () => {
    expect(load(type, { yaml: 'labels: { a: x, A: x }', env: { APP__LABELS__A: 'y' } }).labels).toEqual({
      a: 'x',
      A: 'y',
    });
  });

  test("keeps its case and its dots in a dotted key and in a store's path", () => {
    const entries = [{ path: ['labels', 'C', 'd'], value: 'y', key: 'labels/C/d' }];
    const sources = [
      giving('a', { values: { 'labels.A.b': 'x', 'parsed.E.0': 'z' } }),
      giving('b', { entries }),
    ];
    expect(valuesOf(type, { sources })).toEqual({ labels: { 'A.b': 'x', 'C.d': 'y' }, parsed: { E: ['z'] } });
  });

  test('keeps its spelling in a dotted key inside a variable', () => {
    class Outer {
      @Nested(type) inner: any;
    }
    expect(load(Outer, { env: { APP__INNER: '{"labels.A.b": "x"}' } }).inner.labels).toEqual({ 'A.b': 'x' });
  });

  test('is not made by an empty variable', () => {
    class Pools {
      @Nested(mapOf(Server)) pools!: Record<string, Server>;
    }
    expect(load(Pools, { env: { APP__POOLS__A__HOST: '' } }).pools).toEqual({});
  });
});

test('null is an item like any other in a list of json, and removes an entry of a map of json', () => {
  const type = classOf({ list: { type: listOf('json') }, map: { type: mapOf('json') } });
  expect(valuesOf(type, { yaml: 'list: [null, 1]\nmap: { a: null, b: 1 }' })).toEqual({
    list: [null, 1],
    map: { b: 1 },
  });
});

describe('text for a json value', () => {
  const type = classOf({ extra: { type: 'json' } });

  test("is parsed only if it is a variable's: a string from a file, a store's document or code stays one", () => {
    expect(load(type, { yaml: 'extra: "[1]"' }).extra).toBe('[1]');
    expect(load(type, { overrides: { extra: '[1]' } }).extra).toBe('[1]');
    const entries = [{ path: ['extra'], value: { kind: 'scalar', value: '[1]' }, key: 'extra' }];
    expect(load(type, { sources: [giving('store', { entries })] }).extra).toBe('[1]');
  });

  test('is parsed once', () => {
    const lists = classOf({ extra: { type: listOf('json') } });
    expect(load(lists, { env: { APP__EXTRA: '["[1]", "a"]' } }).extra).toEqual(['[1]', 'a']);
  });

  test('may be a plain word in an edit alone, and then not one that starts like JSON', () => {
    expect(load(type, { env: { APP__EXTRA__A: 'a[1]' } }).extra).toEqual({ a: 'a[1]' });
    expect(places(type, { env: { APP__EXTRA: 'word' } })).toEqual(['type extra']);
    expect(places(type, { env: { APP__EXTRA__A: '[1', APP__EXTRA__B: ' {b' } })).toEqual([
      'type extra.a',
      'type extra.b',
    ]);
  });

  test('has a limit of depth, in lists and in mappings', () => {
    for (const [open, close] of ['[]', ['{"a":', '}']]) {
      expect(refusal({ type: 'json' }, `${open!.repeat(101)}1${close!.repeat(101)}`)).toContain('100 levels');
      expect(read({ type: 'json' }, `${open!.repeat(100)}1${close!.repeat(100)}`)).toBeInstanceOf(Object);
    }
  });
});

test.each<[string, any, unknown, unknown]>([
  ['text takes the first type that fits', anyOf('number', 'string'), '5', 5],
  ['a value that is of no type takes the first that fits', anyOf('boolean', 'string'), 5, '5'],
  ['a date stays a date', anyOf(listOf('string'), 'date'), new Date(0), new Date(0)],
])('anyOf, from code: %s', (_, type, value, expected) => {
  expect(load(classOf({ value: { type } }), { overrides: { value } }).value).toEqual(expected);
});

test("anyOf takes the first type that fits, whatever a file's parser made of the value", () => {
  expect(load(classOf({ a: { type: anyOf('string', 'number') } }), { yaml: 'a: 5' }).a).toBe('5');
});

test('only a mapping whose keys are all numbers edits a list', () => {
  const type = classOf({ tags: { default: ['a'] } });
  for (const yaml of ['tags: {}', 'tags: { 0: b, other: c }'])
    expect(places(type, { yaml })).toEqual(['type tags']);
});

test('a comma before a line break is one separator, and a number is one item whatever the separator', () => {
  expect(read({ type: listOf('string') }, 'a,\nb, \r\nc,d\ne')).toEqual(['a', 'b', 'c', 'd', 'e']);
  expect(load(classOf({ a: { type: listOf('number'), separator: '.' } }), { yaml: 'a: 1.5' }).a).toEqual([
    1.5,
  ]);
});

test('from code, a map may be an instance of any class, but no Map or Set, whose entries would be lost', () => {
  class Labels {
    a = 'x';
  }
  const type = classOf({ map: { type: mapOf('string'), default: {} }, list: { default: ['a'] } });
  expect(load(type, { overrides: { map: new Labels() } }).map).toEqual({ a: 'x' });
  expect(places(type, { overrides: { map: new Map([['a', 'x']]), list: new Set('a') } })).toEqual([
    'type list',
    'type map',
  ]);
});

test('JSON text keeps what follows an escape, and an IPv6 address is no JSON array', () => {
  expect(read({ type: 'json' }, '["a\\"b c", "d"]')).toEqual(['a"b c', 'd']);
  expect(read({ type: listOf('string') }, '[2001:db8::1%eth0]:80')).toEqual(['[2001:db8::1%eth0]:80']);
  expect(read({ type: listOf('string') }, '["[::1]"]')).toEqual(['[::1]']);
});

test('from code, anyOf tells a list from a mapping', () => {
  const type = classOf({ value: { type: anyOf(listOf('string'), mapOf('string')) } });
  expect(load(type, { overrides: { value: { 0: 'a' } } }).value).toEqual({ 0: 'a' });
});
