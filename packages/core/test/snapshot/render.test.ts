import { Transform } from 'class-transformer';
import { listOf, Nested, Setting } from 'classconf';
import { classOf, loaded } from '../loading';

const meta = { public: true };
class Server {
  @Setting({ meta }) host: string = 'a';
  @Setting({ meta }) token: string = 't';
}
class Internal {
  @Setting() path: string = '/';
}
class App {
  @Setting({ meta }) since = new Date(0);
  @Setting({ meta }) url: string = 'a://u:p@h';
  @Setting() mirrors = ['a://h', 'a://u:p@h'];
  @Nested(listOf(Server)) servers = [new Server()];
  @Nested(Internal) internal!: Internal;
  @Nested(listOf(Internal)) internals = [new Internal()];
  helper = 'no setting';
}
const { manager, settings } = loaded(App);
const rest = { since: new Date(0), internal: { path: '/' }, internals: [{ path: '/' }] };

test('toDict is a plain deep copy of the settings, with the secrets in it', () => {
  const dict: any = manager.toDict();
  expect(dict).toStrictEqual({
    ...rest,
    url: 'a://u:p@h',
    mirrors: ['a://h', 'a://u:p@h'],
    servers: [{ host: 'a', token: 't' }],
  });
  expect(dict.since).not.toBe(settings.since);
  expect([dict, dict.mirrors, dict.servers[0]].some(Object.isFrozen)).toBe(false);
});

test('it masks or omits secrets when asked; a list of values goes whole, so that no item changes its place', () => {
  expect(manager.toDict({ secrets: 'mask' })).toStrictEqual({
    ...rest,
    url: 'a://u:***@h',
    mirrors: ['a://h', 'a://u:***@h'],
    servers: [{ host: 'a', token: '***' }],
  });
  expect(manager.toDict({ secrets: 'omit' })).toStrictEqual({ ...rest, servers: [{ host: 'a' }] });
});

test('only picks a subset, which has no secret and no empty section', () => {
  expect(manager.toDict({ only: (setting) => setting.meta.public, secrets: 'reveal' })).toStrictEqual({
    since: new Date(0),
    servers: [{ host: 'a' }],
  });
  expect(manager.toDict({ only: ({ path }) => path === 'internals[0].path' })).toStrictEqual({
    internals: [{ path: '/' }],
  });
});

test('a mistyped option is refused, since it would show the secrets', () => {
  expect(() => manager.toDict({ secrets: 'masked' as any })).toThrow("must be 'reveal', 'mask', or 'omit'");
  expect(() => manager.toDict({ secret: 'mask' } as any)).toThrow(
    'secret is not an option of toDict; did you mean secrets?',
  );
});

test('a toPlainOnly transform gets no secret that is to be hidden, and what it makes is masked', () => {
  const wrap = Transform(({ value }) => ({ password: value }), { toPlainOnly: true });
  class Wrapped {
    @Setting({ secret: true }) @wrap a: string = 'a';
    @Setting() @wrap b: string = 'b';
    @Setting({ secret: false }) @wrap c: string = 'c';
    @Setting({ optional: true }) @wrap d?: string;
  }
  expect(loaded(Wrapped).manager.toDict({ secrets: 'mask' })).toStrictEqual({
    a: '***',
    b: { password: '***' },
    c: { password: 'c' },
  });
});

test('a list inside a json value goes whole too', () => {
  const type = classOf({ extra: { type: 'json', default: { urls: ['a://u:p@h', 'a://h'], n: 1 } } });
  expect(loaded(type).manager.toDict({ secrets: 'omit' })).toStrictEqual({ extra: { n: 1 } });
});
