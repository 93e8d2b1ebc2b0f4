import { ConfigManager, listOf, mapOf, Nested, Setting } from 'classconf';
import { classOf, load, loaded, places, problems, valuesOf } from '../loading';

describe('fallback', () => {
  class Redis {
    @Setting({ optional: true }) host?: string;
    @Setting({ type: 'duration' }) timeout = 2000;
  }
  class App {
    @Nested(Redis, { optional: true }) queue?: Redis;
    @Nested(Redis) redis!: Redis;
    @Setting({ fallback: ['queue.host', 'redis.host'] }) cacheHost: string = 'own';
    @Setting({ type: 'duration', unit: 's', fallback: 'redis.timeout' }) wait!: number;
  }

  test('takes the first path that has a value, and only then its own default', () => {
    expect(load(App).cacheHost).toBe('own');
    expect(load(App, { yaml: 'redis.host: r' }).cacheHost).toBe('r');
    expect(load(App, { yaml: 'redis.host: r\nqueue.host: q' }).cacheHost).toBe('q');
  });

  test('loses to any source that sets the setting itself', () => {
    expect(load(App, { yaml: 'cacheHost: c', overrides: { redis: { host: 'r' } } }).cacheHost).toBe('c');
  });

  test('keeps the origin of the value, and the length of a duration', () => {
    expect(loaded(App, { yaml: '\nredis.host: r' }).manager.explain('cacheHost').origin).toMatchObject({
      source: 'file',
      line: 2,
    });
    expect(load(App).wait).toBe(2);
  });

  test('a bad value is reported once, where it is', () => {
    expect(problems(App, { yaml: 'redis.timeout: soon' })).toEqual([
      expect.stringMatching(/^type redis.timeout/),
    ]);
  });

  test('with no value anywhere it is missing, and the fallback is one way to set it', () => {
    const type = classOf({ a: { type: 'string', fallback: 'b' }, b: { type: 'string', optional: true } });
    expect(problems(type)).toEqual(['missing a: is required; set APP__A or b']);
  });

  test('takes a list, a part of one, a part of a json value, and what a parse gave', () => {
    const parse = (raw: string) => `<${raw}>`;
    const type = classOf({
      hosts: { default: ['a', 'b'] },
      extra: { type: 'json', default: { deep: { n: 3 } } },
      parsed: { parse, default: 'p' },
      copy: { type: listOf('string'), fallback: 'hosts' },
      second: { type: 'string', fallback: 'hosts[1]' },
      n: { type: 'integer', fallback: ['extra.absent', 'extra.deep.n'] },
      again: { parse, fallback: 'parsed' },
    });
    expect(valuesOf(type)).toMatchObject({ copy: ['a', 'b'], second: 'b', n: 3, again: '<p>' });
  });
});

describe('a computed default', () => {
  class Web {
    @Setting({ default: (web: Web, root: any) => `${root.scheme}://${web.address}` }) url!: string;
    @Setting() host: string = 'localhost';
    @Setting({ type: 'port', default: (_: Web, root: any) => (root.scheme === 'https' ? 443 : '80') })
    port!: number;
    get address() {
      return `${this.host}:${this.port}`;
    }
  }
  class App {
    @Nested(Web) web!: Web;
    @Setting() scheme: string = 'http';
  }

  test('reads its section and the root, in any order, and is converted like any value', () => {
    expect(valuesOf(App).web).toEqual({ url: 'http://localhost:80', host: 'localhost', port: 80 });
    expect(load(App, { env: { APP__SCHEME: 'https', APP__WEB__HOST: 'a' } }).web.url).toBe('https://a:443');
  });

  test('is not run when a source sets the setting', () => {
    const compute = jest.fn();
    const { settings, manager } = loaded(classOf({ a: { type: 'string', default: compute } }), {
      yaml: 'a: set',
    });
    expect(settings.a).toBe('set');
    expect(compute).not.toHaveBeenCalled();
    expect(manager.explain('a').shadowed).toEqual([{ source: 'default' }]);
  });

  test('says nothing of its own when what it reads is wrong', () => {
    expect(problems(App, { yaml: 'web.port: x' })).toEqual([expect.stringMatching(/^type web.port/)]);
  });

  test('reads lists and maps of sections, and a computed map merges with the sources', () => {
    class Sums {
      @Nested(listOf(Web)) list!: Web[];
      @Nested(mapOf(Web)) map!: Record<string, Web>;
      @Setting({
        type: mapOf('string'),
        default: (self: Sums) => ({ first: self.list[0]!.host, keys: Object.keys(self.map).join() }),
      })
      found: any;
      scheme = 'http';
    }
    const yaml = 'list: [{ host: a }]\nmap: { b: {}, c: null }\nfound: { more: d }';
    expect(load(Sums, { yaml }).found).toEqual({ first: 'a', keys: 'b', more: 'd' });
  });

  test('that throws, gives a wrong type or gives nothing is an issue', () => {
    const type = classOf({
      a: { type: 'string', default: () => JSON.parse('') },
      b: { type: 'port', default: () => -1 },
      c: { type: 'string', default: () => undefined },
    });
    expect(problems(type)).toEqual([
      expect.stringMatching(/^invalid a: has a default that can't be computed: Unexpected end/),
      expect.stringMatching(/^type b: must be a port/),
      expect.stringMatching(/^missing c/),
    ]);
  });
});

test('a cycle is one issue that shows the way round, and a source breaks it', () => {
  const type = classOf({
    a: { type: 'string', fallback: 'b' },
    b: { type: 'string', default: (self: any) => self.a },
  });
  expect(problems(type)).toEqual([expect.stringMatching(/^invalid [ab]: .*cycle: a -> b -> a$/)]);
  expect(valuesOf(type, { yaml: 'b: x' })).toEqual({ a: 'x', b: 'x' });
});

test('a very long chain is an issue, not a stack overflow', () => {
  const links = Array.from({ length: 150 }, (_, index) => [
    `s${index}`,
    { type: 'string', fallback: `s${index + 1}` },
  ]);
  expect(problems(classOf({ ...Object.fromEntries(links), s150: { default: 'end' } }))).toEqual([
    expect.stringMatching(/^invalid .*100/),
  ]);
});

describe('what is derived', () => {
  const parse = (raw: unknown) => `<${raw}>`;

  test('does not come back after a null', () => {
    const type = classOf({
      a: { default: 'x' },
      b: { type: 'string', nullable: true, fallback: 'a' },
      c: { type: 'string', optional: true, default: () => 'x' },
    });
    expect(valuesOf(type, { yaml: 'b: null\nc: null' })).toEqual({ a: 'x', b: null });
  });

  test('is not computed where a fallback has a value', () => {
    const compute = jest.fn();
    expect(
      load(classOf({ a: { default: 'x' }, b: { type: 'string', fallback: 'a', default: compute } })).b,
    ).toBe('x');
    expect(compute).not.toHaveBeenCalled();
  });

  test('is computed once, however many settings read it', () => {
    const compute = jest.fn(() => 'x');
    const type = classOf({ a: { type: 'string', fallback: 'b' }, b: { type: 'string', default: compute } });
    expect(valuesOf(type)).toEqual({ a: 'x', b: 'x' });
    expect(compute).toHaveBeenCalledTimes(1);
  });

  test('is not worked out for an override, which is only a part', () => {
    const compute = jest.fn();
    new ConfigManager(classOf({ a: { type: 'string', default: compute } })).override({});
    expect(compute).not.toHaveBeenCalled();
  });

  test("is a list's, and not each item's", () => {
    const type = classOf({
      a: { default: ['x'] },
      b: { type: listOf('string'), fallback: 'a', default: ['own'] },
    });
    expect(load(type).b).toEqual(['x']);
    expect(load(classOf({ a: { type: listOf('string'), default: () => ['x', 'y'] } })).a).toEqual(['x', 'y']);
  });

  test('goes through parse if it is text, and is converted like any value elsewhere', () => {
    const type = classOf({
      port: { default: 80 },
      host: { default: 'h' },
      parsed: { parse: (raw) => ({ length: raw.length }), default: 'abc' },
      a: { parse, fallback: 'host' },
      b: { parse, default: () => 'x' },
      c: { parse, default: () => 5 },
      d: { type: 'string', fallback: 'port' },
      e: { type: 'string', default: () => 5 },
      f: { type: 'integer', fallback: 'parsed.length' },
      g: { parse, default: () => ['x'] },
    });
    expect(valuesOf(type)).toMatchObject({ a: '<h>', b: '<x>', c: 5, d: '80', e: '5', f: 3, g: ['x'] });
  });

  test('skips a path whose value is null, and names a key of a map in any spelling', () => {
    const type = classOf({
      a: { type: 'string', nullable: true },
      map: { type: mapOf('string'), default: { Eu_West: 'x', eu_west: 'y', us_east: 'z' } },
      b: { type: 'string', fallback: ['a', 'map.eu_west'] },
      c: { type: 'string', fallback: 'map.usEast' },
    });
    expect(valuesOf(type)).toMatchObject({ b: 'y', c: 'z' });
  });

  test("keeps the length of a list's durations, and leaves out a map's removed entries", () => {
    const type = classOf({
      waits: { type: listOf('duration'), default: ['2s'] },
      seconds: { type: listOf('duration'), unit: 's', fallback: 'waits' },
      count: { default: 3 },
      bare: { type: 'duration', unit: 's', fallback: 'count' },
      map: { type: mapOf('string'), default: { a: 'x', b: 'y' } },
      copy: { type: 'json', fallback: 'map' },
    });
    const { seconds, bare, copy } = load(type, { yaml: 'map: { a: null }' });
    expect({ seconds, bare, copy }).toStrictEqual({ seconds: [2], bare: 3, copy: { b: 'y' } });
  });

  test('says nothing of its own when one item of what it reads is wrong', () => {
    const type = classOf({
      a: { type: listOf('port') },
      b: { type: listOf('port'), fallback: 'a' },
      c: { type: 'string', default: (self: any) => self.a[1].toFixed() },
    });
    expect(places(type, { yaml: 'a: [1, x]' })).toEqual(['type a[1]']);
  });

  test('sees a list of sections as an array, and a section with all its settings', () => {
    class Item {
      @Setting() n!: number;
    }
    class App {
      @Nested(listOf(Item)) items!: Item[];
      @Setting({ type: 'json', default: (self: App) => self.items.map((item) => ({ ...item })) }) copy: any;
    }
    expect(load(App, { yaml: 'items: [{ n: 1 }, { n: 2 }]' }).copy).toEqual([{ n: 1 }, { n: 2 }]);
  });

  test('masks a secret in what it throws', () => {
    const fail = (self: any) => {
      throw new Error(`bad ${self.token}`);
    };
    const type = classOf({ token: { type: 'string' }, a: { type: 'json', default: fail } });
    expect(problems(type, { yaml: 'token: hunter2' })).toEqual([
      expect.stringMatching(/^invalid a: .*bad \*\*\*$/),
    ]);
  });

  test('names only the settings of a cycle, and not those that lead to it', () => {
    const type = classOf({
      a: { type: 'string', fallback: 'b' },
      b: { type: 'string', fallback: 'c' },
      c: { type: 'string', fallback: 'b' },
    });
    expect(problems(type)).toEqual([expect.stringMatching(/cycle: b -> c -> b$/)]);
  });
});

test('a fallback goes by property names, and what parse made is converted to the type that takes it', () => {
  const type = classOf({
    first: { default: 'x', key: 'second' },
    second: { parse: Number, default: '5', key: 'first' },
    copy: { type: 'string', fallback: 'second' },
  });
  expect(load(type).copy).toBe('5');
});

test('a setting that reads the list that it is in is a cycle', () => {
  class App {
    @Setting({ type: listOf('string') }) list!: string[];
  }
  expect(problems(App, { yaml: 'list: [a, "${self:list}"]', interpolate: true })).toEqual([
    expect.stringMatching(/^invalid list\[1\]: .*cycle/),
  ]);
});
