import { ConfigError, listOf, mapOf, Nested, Setting } from 'classconf';
import { loaded } from '../loading';

class Server {
  @Setting() host: string = 'localhost';
}
class Secure extends Server {}
class Log {
  @Setting() level: string = 'info';
}
class App {
  @Setting({ type: 'port' }) port = 80;
  @Setting({ optional: true }) name?: string;
  @Setting({ type: mapOf('string') }) labels: Record<string, string> = {};
  @Setting({ type: 'json' }) extra: any = { a: [1], token: 't' };
  @Setting({ type: 'json' }) credentials: any = { user: 'u' };
  @Setting({ parse: (raw) => [raw], default: 'a' }) parsed!: string[];
  @Nested(listOf(Server)) servers!: Server[];
  @Nested(Secure) secure!: Secure;
  @Nested(Log, { optional: true }) log?: Log;
}
const { manager, settings, dir } = loaded(App, {
  yaml: 'port: 81\nservers: [{ host: a }, {}]\nlabels: { a.b: c }',
  env: { APP__PORT: '82', APP__NAME: '', APP__SERVERS__0__HOST: 'b' },
  overrides: { port: 83 },
});
const file = `${dir}/config.yaml`;

describe('get', () => {
  test('gives a value by its path', () => {
    expect(manager.get('servers[0].host')).toBe('b');
    expect(manager.get('servers.1')).toBe(settings.servers[1]);
    expect(manager.get('labels.a.b')).toBe('c');
    expect(manager.get('extra.a[0]')).toBe(1);
  });

  test('gives undefined for a setting that could have a value but has none', () => {
    for (const path of [
      'name',
      'log.level',
      'servers[5].host',
      'labels.other',
      'labels.toString',
      'extra.a.b.c',
    ] as const) {
      expect(manager.get(path)).toBeUndefined();
    }
  });

  test('refuses a path that names no setting', () => {
    expect(() => manager.get('prot' as any)).toThrow(
      new ConfigError('prot is not a setting; did you mean port?'),
    );
    for (const path of ['port.x', 'log.colour', 'servers.host'])
      expect(() => manager.get(path as any)).toThrow('is not a setting');
  });

  test('gives a section by its class, where there is just one', () => {
    expect(manager.get(Secure)).toBe(settings.secure);
    expect(manager.get(App)).toBe(settings);
    expect(() => manager.get(Server)).toThrow(
      'Server is mounted at servers[0], servers[1]: get it by its path',
    );
    expect(() => manager.get(Log)).toThrow('No section is a Log');
    expect(loaded(App).manager.get(Server)).toBeInstanceOf(Secure);
  });
});

describe('explain', () => {
  test('gives the origin, and those that lost, highest first', () => {
    expect(manager.explain('port')).toEqual({
      ...{ path: 'port', value: 83, origin: { source: 'override' } },
      shadowed: [
        { source: 'env', key: 'APP__PORT' },
        { source: 'file', file, line: 1, column: 7 },
        { source: 'default' },
      ],
    });
    expect(manager.explain('servers[0].host')).toMatchObject({
      value: 'b',
      shadowed: [{ source: 'file', line: 2 }, { source: 'default' }],
    });
  });

  test('a default shadows nothing, and an empty variable is no origin', () => {
    expect(manager.explain('secure.host')).toEqual({
      path: 'secure.host',
      value: 'localhost',
      origin: { source: 'default' },
      shadowed: [],
    });
    expect(manager.explain('name')).toEqual({
      path: 'name',
      value: undefined,
      origin: { source: 'default' },
      shadowed: [],
    });
  });

  test('masks a secret, also on a path into it', () => {
    expect(['extra.token', 'extra.a', 'credentials.user'].map((path) => manager.explain(path).value)).toEqual(
      ['***', [1], '***'],
    );
  });

  test('with no path, lists every setting', () => {
    expect(
      manager
        .explain()
        .map(({ path }) => path)
        .join(' '),
    ).toBe('port name labels extra credentials parsed servers[0].host servers[1].host secure.host log');
  });
});

test('the settings are frozen all through, but for what parse made', () => {
  const parts = [
    settings,
    settings.labels,
    settings.extra.a,
    settings.servers,
    settings.servers[0],
    settings.secure,
  ];
  expect(parts.every(Object.isFrozen)).toBe(true);
  expect(Object.isFrozen(settings.parsed)).toBe(false);
  expect(Object.isFrozen(loaded(App, { freeze: false }).settings.secure)).toBe(false);
});
