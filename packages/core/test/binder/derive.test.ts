import { listOf, mapOf, Nested, Setting } from 'classconf';
import { classOf, load, loaded, problems, valuesOf } from '../loading';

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
