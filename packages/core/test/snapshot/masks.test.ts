import { format, inspect } from 'node:util';
import { anyOf, discriminated, listOf, mapOf, Nested, Setting } from 'classconf';
import { classOf, giving, load, loaded, problems } from '../loading';

const shown = (settings: unknown) => JSON.parse(JSON.stringify(settings));

class Login {
  @Setting() user: string = 'app';
  @Setting() password: string = 'hunter2';
}
class App {
  @Nested(Login) login!: Login;
  @Nested(listOf(Login)) others: Login[] = [new Login()];
  @Setting({ type: 'url' }) url = 'postgres://app:hunter2@db/app';
  get dsn() {
    return this.url;
  }
}

test('the property is a plain one, and holds the real value', () => {
  const { login } = load(App);
  expect(Object.getOwnPropertyDescriptor(login, 'password')).toMatchObject({
    value: 'hunter2',
    enumerable: true,
  });
  expect(Object.keys(login)).toEqual(['user', 'password']);
  expect({ ...login }).toEqual({ user: 'app', password: 'hunter2' });
});

test('printing shows the classes, and *** for each secret', () => {
  const settings = load(App);
  expect(inspect(settings, { breakLength: Infinity, compact: true })).toBe(
    "App { login: Login { user: 'app', password: '***' }, others: [ Login { user: 'app', password: '***' } ], url: 'postgres://app:***@db/app' }",
  );
  expect(format('%j %o %O %s', settings, settings.login, settings.others, settings.login)).not.toContain(
    'hunter2',
  );
  expect(inspect(settings, { getters: true, showHidden: true })).not.toContain('hunter2');
});

test('JSON has *** for each secret, and text for a bigint', () => {
  const login = { user: 'app', password: '***' };
  expect(shown(load(App))).toEqual({ login, others: [login], url: 'postgres://app:***@db/app' });
  expect(
    shown(load(classOf({ a: { default: [1n] }, b: { type: mapOf('bigint'), default: { c: 2n } } }))),
  ).toEqual({ a: ['1'], b: { c: '2' } });
});

test("a class's own toJSON runs on the masked copy, and other properties are kept", () => {
  class Own extends Login {
    label = 'a://u:p@h';
    toJSON() {
      return `${this.user}:${this.password} ${this.label}`;
    }
  }
  expect(shown(load(Own))).toBe('app:*** a://u:***@h');
});

test('a value that a test changed afterwards is masked too', () => {
  const settings = load(App, { freeze: false });
  settings.login.password = 'changed';
  settings.others.push(Object.assign(new Login(), { password: 'changed' }));
  settings.login = Object.assign(new Login(), { password: 'changed' });
  expect(inspect(settings) + JSON.stringify(settings)).not.toContain('changed');
});

describe('a setting is secret', () => {
  test('by its name only if it may be text, and unless it denies it', () => {
    const type = classOf({
      token: { default: 'a' },
      code: { default: 'a', key: 'apiKey' },
      pass: { default: true },
      secret: { default: 'a', secret: false },
      pwd: { type: anyOf('boolean', 'string'), default: 'a' },
      pin: { default: 1234, secret: true },
      list: { default: ['a'], secret: true },
      unset: { type: 'string', secret: true, nullable: true },
    });
    expect(shown(load(type))).toEqual({
      token: '***',
      code: '***',
      pass: true,
      secret: 'a',
      pwd: '***',
      pin: '***',
      list: '***',
      unset: null,
    });
  });

  test('if its section says so', () => {
    class Guarded {
      @Nested(mapOf(Login), { secret: true }) logins = { a: new Login() };
    }
    expect(shown(load(Guarded))).toEqual({ logins: { a: { user: '***', password: '***' } } });
  });

  test('if it came from a secret store, whatever it says itself', () => {
    const type = classOf({
      a: { default: 1, secret: false },
      b: { default: 1 },
      list: { default: [1] },
      map: { type: mapOf('string'), default: { x: 'x' } },
    });
    const sources = [
      { name: 'vault', read: () => ({ secret: true, values: { a: 2, list: [2], map: { y: 'y' } } }) },
    ];
    expect(shown(load(type, { sources }))).toEqual({
      a: '***',
      b: 1,
      list: '***',
      map: { x: 'x', y: '***' },
    });
  });

  test("as a map's entry or inside json, by its key", () => {
    const data = { user: 'a', api_key: 'b' };
    const type = classOf({
      map: { type: mapOf('string'), default: data },
      json: { type: 'json', default: { deep: [data], url: 'a://u:p@h' } },
      open: { type: 'json', default: data, secret: false },
    });
    const masked = { user: 'a', api_key: '***' };
    expect(shown(load(type))).toEqual({
      map: masked,
      json: { deep: [masked], url: 'a://u:***@h' },
      open: data,
    });
  });

  test('inside an object that parse made', () => {
    class Client {
      constructor(readonly options: object) {}
    }
    const type = classOf({
      url: { parse: (raw) => new URL(raw), default: 'https://u:hunter2@h/' },
      client: { parse: (password) => new Client({ password }), default: 'hunter2' },
      map: { parse: (token) => new Map([['token', token]]), default: 'hunter2' },
      set: { parse: (url) => new Set([url]), default: 'a://u:hunter2@h' },
      harmless: { parse: (name) => new Client({ name }), default: 'a' },
    });
    expect(shown(load(type))).toEqual({
      url: 'https://u:***@h/',
      client: '***',
      map: '***',
      set: '***',
      harmless: { options: { name: 'a' } },
    });
  });

  test('if it was made from one, by fallback, a computed default or interpolation', () => {
    const type = classOf({
      password: { default: 'hunter2' },
      name: { default: 'app' },
      code: { type: 'string', secret: true, env: 'CODE' },
      copy: { type: 'string', fallback: 'password' },
      computed: { type: 'string', default: (self: any) => btoa(self.password) },
      harmless: { type: 'string', default: (self: any) => btoa(self.name) },
      ...Object.fromEntries(
        ['self', 'named', 'fixed', 'file', 'plain'].map((name) => [name, { type: 'string' as const }]),
      ),
    });
    const yaml =
      'self: x${self:password}\nnamed: ${DB_PASS}\nfixed: ${CODE}\nfile: ${file:note}\nplain: ${self:name}${HOST}';
    const { settings } = loaded(type, {
      interpolate: true,
      yaml,
      files: { note: 'n' },
      env: { DB_PASS: 'p', CODE: 'c', HOST: 'h' },
    });
    expect(Object.entries(shown(settings)).filter(([, value]) => value !== '***')).toEqual([
      ['name', 'app'],
      ['harmless', 'YXBw'],
      ['plain', 'apph'],
    ]);
  });
});

test("a name makes a URL secret, and a map's entry only if it is text", () => {
  const type = classOf({
    token: { type: 'url', default: 'a://h' },
    limits: { type: mapOf('integer'), default: { token: 1 } },
    extra: { type: 'json', default: { token: 1 } },
    plain: { default: 'x', key: 'other' },
  });
  expect(shown(load(type))).toEqual({ token: '***', limits: { token: 1 }, extra: { token: 1 }, plain: 'x' });
});

test('an issue about a setting in a secret section has *** for its value', () => {
  class Hidden {
    @Nested(classOf({ pin: { type: 'port' } }), { secret: true }) inner: any;
  }
  expect(problems(Hidden, { yaml: 'inner.pin: hunter2' })).toEqual([expect.stringMatching(/got \*\*\*$/)]);
});

test("a secret layer's edit masks that item or entry, and no other", () => {
  const type = classOf({
    list: { type: listOf('string') },
    map: { type: mapOf('string') },
    extra: { type: 'json' },
  });
  const sources = [
    giving('vault', { values: { map: { a: 'x' }, 'extra.a': 'x' }, secret: true }),
    giving('open', { values: { list: ['x', 'y'], map: { b: 'y' }, 'extra.b': 'y' } }),
    giving('more', { values: { 'list.0': 'z' }, secret: true }),
  ];
  expect(shown(load(type, { sources }))).toEqual({
    list: ['***', 'y'],
    map: { a: '***', b: 'y' },
    extra: { a: '***', b: 'y' },
  });
});

test('anyOf is masked by what its value took in, and by the type that fitted', () => {
  const type = classOf({ a: { type: anyOf('port', 'json') }, b: { type: anyOf('port', mapOf('string')) } });
  const settings = load(type, {
    yaml: 'a: ["${TOKEN}"]\nb: { x: "${TOKEN}", y: z }',
    env: { TOKEN: 't' },
    interpolate: true,
  });
  expect(shown(settings)).toEqual({ a: '***', b: { x: '***', y: 'z' } });
});

test("a property that is no setting is masked by its keys' names", () => {
  class Client extends classOf({ a: { default: 1 } }) {
    options = { user: 'u', password: 'p', retry: null };
  }
  expect(shown(load(Client)).options).toEqual({ user: 'u', password: '***', retry: null });
});

describe('an object that parse made', () => {
  const masked = (made: unknown, secret?: boolean) =>
    loaded(classOf({ a: { parse: () => made, default: '', secret } })).manager.explain('a').value;
  class Login {
    self = this;
    none = null;
    constructor(readonly password: string) {}
  }

  test('is shown if it holds no secret, though it holds itself', () => {
    expect(masked(new Login(''))).toBeInstanceOf(Login);
    expect(masked(new Login('p'))).toBe('***');
    expect(masked(new Login('p'), false)).toBeInstanceOf(Login);
  });

  test('is cut off where plain data holds itself', () => {
    const [list, map]: [any[], any] = [[], {}];
    list.push(list);
    map.self = map;
    for (const made of [list, map]) expect(JSON.stringify(masked(made))).toContain('"***"');
  });
});

test('what is put into unfrozen settings later is masked by its class, or else by its names', () => {
  class Key {
    @Setting({ secret: true }) pin: string = '1';
  }
  class Other {
    @Setting() pin: string = '2';
  }
  class Holder {
    @Nested(Key) key!: Key;
    @Nested(discriminated('kind', { other: Other, key: Key })) either: any = new Other();
    @Setting({ type: mapOf('string') }) labels: Record<string, string> = {};
  }
  const settings = load(Holder, { freeze: false });
  Object.assign(settings, { key: { pin: '3' }, either: new Key() });
  settings.labels.token = 't';
  expect(shown(settings)).toEqual({ key: { pin: '***' }, either: { pin: '***' }, labels: { token: '***' } });
  settings.either = { pin: '4', password: 'p' };
  expect(shown(settings).either).toEqual({ pin: '4', password: '***' });
});
