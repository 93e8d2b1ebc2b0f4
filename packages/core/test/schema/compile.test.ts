import { Min } from 'class-validator';
import {
  anyOf,
  ConfigManager,
  ConfigSchemaError,
  discriminated,
  importOf,
  listOf,
  mapOf,
  Nested,
  Setting,
} from 'classconf';
import { attempt, classOf, load, problems, valuesOf } from '../loading';

function schemaError(type: new () => object) {
  const { error } = attempt(type);
  expect(error).toBeInstanceOf(ConfigSchemaError);
  return error.message;
}

describe('inheritance', () => {
  class Base {
    @Setting() host: string = 'localhost';
    @Setting({ type: 'port' }) port = 80;
    get address() {
      return `${this.host}:${this.port}`;
    }
  }

  test('a subclass inherits settings, methods and getters, and may change a default', () => {
    class Service extends Base {
      override port = 8080;
      @Setting() debug: boolean = false;
    }
    const settings = load(Service, { env: { APP__HOST: 'example.com' } });
    expect(settings).toBeInstanceOf(Service);
    expect(settings.address).toBe('example.com:8080');
    expect(valuesOf(Base)).toEqual({ host: 'localhost', port: 80 });
  });

  test('a subclass may redeclare a setting', () => {
    class Service extends Base {
      @Setting({ type: 'integer', env: 'PORT' }) override port = 1;
    }
    expect(load(Service, { env: { PORT: '70000' } }).port).toBe(70_000);
    expect(load(Base, { env: { PORT: '1' } }).port).toBe(80);
  });

  test('a mixin adds its settings', () => {
    const WithLog = <B extends new (...args: any[]) => object>(base: B) => {
      class Logged extends base {
        @Setting() level: string = 'info';
      }
      return Logged;
    };
    expect(valuesOf(class extends WithLog(Base) {})).toEqual({ host: 'localhost', port: 80, level: 'info' });
  });

  test("the default option beats an initializer beside it, but not a subclass's", () => {
    class Timed {
      @Setting({ type: 'duration', default: '1s' }) wait = 5;
    }
    class Same extends Timed {}
    class Longer extends Timed {
      override wait = 9000;
    }
    expect([Timed, Same, Longer].map((type) => load(type).wait)).toEqual([1000, 1000, 9000]);
  });

  test('redeclaring a secret does not unmask it, unless it says so', () => {
    class Vault {
      @Setting({ secret: true }) code: string = 'abc';
    }
    class Documented extends Vault {
      @Setting({ doc: 'The code.' }) override code: string = 'abc';
    }
    class Open extends Vault {
      @Setting({ secret: false }) override code: string = 'abc';
    }
    expect(JSON.stringify([load(Documented), load(Open)])).toBe('[{"code":"***"},{"code":"abc"}]');
  });
});

describe('a type that is not stated', () => {
  test('is the emitted one, else that of the default', () => {
    class Inferred {
      @Setting() text!: string;
      @Setting() count!: number;
      @Setting() flag!: boolean;
      @Setting() big!: bigint;
      @Setting() when!: Date;
      @Setting() byValue = 1;
      @Setting() since = new Date(0);
      @Setting() ids = [1, 2];
      @Setting({ default: false }) byOption: unknown;
    }
    const yaml =
      'text: 1\ncount: 1\nflag: 1\nbig: 1\nwhen: 2024-01-01\nbyValue: "2"\nsince: 2024-01-01\nids: 3,4\nbyOption: 1';
    const day = new Date('2024-01-01');
    expect(valuesOf(Inferred, { yaml })).toEqual({
      ...{ text: '1', count: 1, flag: true, big: 1n, when: day },
      ...{ byValue: 2, since: day, ids: [3, 4], byOption: true },
    });
  });

  test('is never guessed', () => {
    class Union {
      @Setting() value!: string | number;
    }
    class Empty {
      @Setting() tags: string[] = [];
    }
    class Mixed {
      @Setting() tags = [1, 'a'];
    }
    expect(schemaError(Union)).toBe(
      "Union.value has no type that can be inferred. Add one: @Setting({ type: 'string' })",
    );
    expect(schemaError(Empty)).toContain("listOf('string')");
    expect(schemaError(Mixed)).toContain("listOf('string')");
  });

  test("a section's class is the emitted one, else its initializer's", () => {
    class Log {
      @Setting() level: string = 'info';
    }
    class App {
      @Nested() log!: Log;
      @Nested({ doc: 'Audit log.' }) audit = new Log();
    }
    class Unknown {
      @Nested() logs!: Log[];
    }
    expect(valuesOf(App, { yaml: 'audit.level: warn' })).toEqual({
      log: { level: 'info' },
      audit: { level: 'warn' },
    });
    expect(schemaError(Unknown)).toContain('@Nested(() => Section)');
  });
});

describe('a class that is declared wrongly', () => {
  const Section = classOf({ a: { default: 1 } });
  const nesting = (section: any, options?: any) => {
    class App {}
    Nested(section, options)(App.prototype, 'part');
    return App;
  };

  test.each<[string, any, RegExp]>([
    ['an unknown type', { type: 'int' }, /"int" is not a type. Use string, boolean, .* or json/],
    ["an object's member as a type", { type: 'toString' }, /is not a type/],
    ['a constructor as a type', { type: Number }, /Number is not a type. Name one in quotes/],
    ['a class as a type', { type: Section }, /@Nested is for classes/],
    ['an undefined item type', { type: listOf(undefined as any) }, /write \(\) => Class/],
    ['a class in anyOf', { type: anyOf('string', Section as any) }, /use discriminated/],
    ['type and parse', { type: 'string', parse: String }, /both type and parse/],
    [
      'a mistyped option',
      { type: 'string', secert: true },
      /secert is not an option; did you mean secret\?$/,
    ],
    ['a made-up option', { type: 'string', colour: true }, /colour is not an option$/],
    ['an unknown unit', { type: 'duration', unit: 'h' }, /unit must be/],
    ['an empty alias', { type: 'string', aliases: ['a', ''] }, /list of names/],
    ['a number for a name', { type: 'string', env: 5 }, /list of names/],
    [
      'a default of another type',
      { type: 'port', default: 70_000 },
      /value has a default that doesn't fit.*65535/,
    ],
    ['a fraction as a default', { type: 'integer', default: 1.5 }, /doesn't fit/],
    ['a word as a default', { type: 'boolean', default: 'maybe' }, /doesn't fit/],
    ['NaN as a default', { type: 'number', default: NaN }, /doesn't fit/],
    ['a bad item in a default', { type: listOf('port'), default: [1, -1] }, /value\[1\] has a default/],
    ['null as a default', { type: 'string', default: null }, /add nullable: true/],
    ['a fallback that leads nowhere', { type: 'string', fallback: 'nowhere' }, /falls back on nowhere/],
  ])('%s', (_, options, message) => expect(schemaError(classOf({ value: options }))).toMatch(message));

  test('a number as the initializer of a string', () => {
    class App {
      @Setting({ type: 'string' }) name: any = 5;
    }
    expect(schemaError(App)).toMatch(/App.name has a default that doesn't fit its type: it must be a string/);
  });

  test('a plain type in @Nested', () => {
    expect(schemaError(nesting(listOf('string')))).toMatch(/@Nested is for classes/);
    expect(schemaError(nesting(discriminated('kind', { a: 'string' as any })))).toMatch(
      /"a" must name a class/,
    );
    expect(schemaError(nesting(Section, { env: 'A' }))).toMatch(/env is not an option/);
  });

  test('two settings with one name', () => {
    expect(schemaError(classOf({ poolSize: { default: 1 }, pool_size: { default: 1 } }))).toMatch(
      /poolSize and pool_size are both named/,
    );
    expect(schemaError(classOf({ a: { default: 1 }, b: { default: 1, aliases: ['A'] } }))).toMatch(/a and b/);
  });

  test('a fixed name in a class that is mounted twice, or in a list or map', () => {
    const Fixed = classOf({ url: { env: 'URL', default: '' } });
    class Twice {
      @Nested(Fixed) a: any;
      @Nested(Fixed) b: any;
    }
    for (const type of [Twice, nesting(listOf(Fixed)), nesting(mapOf(nesting(Fixed)))]) {
      expect(schemaError(type)).toMatch(/url has a fixed name in env/);
    }
  });

  test('a class that must contain itself', () => {
    class Loop {
      @Nested(() => Loop) next: any;
    }
    expect(schemaError(Loop)).toMatch(/Loop contains itself at next, which must therefore be optional/);
  });

  test('a constructor that needs arguments', () => {
    class Needy {
      constructor(options: any) {
        void options.name;
      }
    }
    expect(schemaError(Needy as any)).toMatch(/Needy must be built with no arguments/);
  });

  test('a decorator on a static or a symbol', () => {
    expect(() => Setting()(class {}, 'name')).toThrow(/not static or #private/);
    expect(() => Setting()({}, Symbol('name'))).toThrow(ConfigSchemaError);
  });

  test('is found at the first load, not when the manager is made', () => {
    const manager = new ConfigManager(classOf({ value: {} }));
    expect(() => manager.load({ environ: {} })).toThrow(ConfigSchemaError);
  });
});

test('a class may contain itself where that is optional, or in a list', () => {
  class Node {
    @Setting() name: string = '';
    @Nested(() => Node, { optional: true }) next?: any;
    @Nested(listOf(() => Node)) children!: any[];
  }
  expect(valuesOf(Node, { yaml: 'next: { children: [{ name: leaf }] }' })).toEqual({
    name: '',
    next: { name: '', children: [{ name: 'leaf', children: [] }] },
    children: [],
  });
});

describe('standard decorators', () => {
  // What a compiler passes to one, without needing a second compiler here.
  const standard = (type: any, name: string, decorator: any, context = {}) => {
    const symbol = (Symbol as any).metadata;
    if (!Object.hasOwn(type, symbol)) type[symbol] = Object.create(type[symbol] ?? null);
    decorator(undefined, { kind: 'field', name, metadata: type[symbol], ...context });
  };

  test('declare settings, with validators as a list, and are inherited', () => {
    class Base {
      size = 5;
    }
    standard(Base, 'size', Setting({ validate: [Min(1)] }));
    class Sub extends Base {
      name = 'a';
    }
    standard(Sub, 'name', Setting());
    expect(valuesOf(Base)).toEqual({ size: 5 });
    expect(valuesOf(class extends Sub {})).toEqual({ size: 5, name: 'a' });
    expect(problems(Sub, { yaml: 'size: 0' })).toEqual(['invalid size: must not be less than 1, got 0']);
  });

  test('refuse a private member, and a compiler with no metadata', () => {
    expect(() => standard(class {}, '#a', Setting(), { private: true })).toThrow(/#private/);
    expect(() => standard(class {}, 'a', Setting(), { metadata: undefined })).toThrow(/TypeScript 5.2/);
  });
});

test('a setting is required only where nothing else can give it a value', () => {
  class App extends classOf({
    a: { type: 'string' },
    b: { type: 'string', optional: true },
    c: { type: 'string', nullable: true },
    d: { default: '' },
    e: { type: 'string', fallback: 'a' },
    f: { type: 'duration', unit: 'ms', default: () => 1 },
  }) {
    @Nested(classOf({})) section: any;
  }
  const { settings } = new ConfigManager(App).schema;
  expect(settings.filter(({ required }) => required).map(({ name }) => name)).toEqual(['a']);
});

test.each(['boolean', 'number', 'integer'] as const)(
  'a default that is no %s is refused, though a source sets the setting',
  (type) => {
    expect(attempt(classOf({ a: { type, default: 'x' } }), { yaml: 'a: 1' }).error).toBeInstanceOf(
      ConfigSchemaError,
    );
  },
);

test.each(['string', 'url', 'path'] as const)('an initializer for a %s must be text', (type) => {
  class App {
    @Setting({ type }) a: any = 5;
  }
  expect(schemaError(App)).toContain('must be a string');
});

test("a default that would run the user's code is left alone until it is used", () => {
  const parse = jest.fn();
  class App extends classOf({
    parsed: { parse, default: 'default' },
    code: { type: importOf(), default: './absent.js' },
  }) {
    @Nested(discriminated('kind', importOf()), { optional: true }) plugin: any = { kind: './absent.js' };
  }
  load(App, { yaml: 'parsed: given\ncode: node:path' });
  expect(parse.mock.calls).toEqual([['given']]);
});

test('a fallback may lead into what parse made or a list of anyOf, and into a list only by an index', () => {
  const withFallback = (fallback: string) =>
    classOf({
      list: { default: ['a'] },
      parsed: { parse: String, optional: true },
      either: { type: anyOf('port', listOf('port')), default: 1 },
      a: { default: 'own', fallback },
    });
  for (const path of ['parsed.part', 'either[0]', 'list[10]']) expect(load(withFallback(path)).a).toBe('own');
  for (const path of ['list.v1', 'list.1v', 'a.0']) expect(schemaError(withFallback(path))).toContain(path);
});

test('a class may declare the key that picks it under another property', () => {
  class App {
    @Nested(discriminated('kind', { a: classOf({ sort: { type: 'string', key: 'kind' } }) })) either: any;
  }
  expect(valuesOf(App, { yaml: 'either.kind: a' })).toEqual({ either: { sort: 'a' } });
});
