import { format, inspect } from 'node:util';
import { anyOf, listOf, mapOf, Nested, Setting } from 'classconf';
import { classOf, load, loaded } from '../loading';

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
