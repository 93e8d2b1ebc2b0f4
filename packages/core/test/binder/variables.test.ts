import { anyOf, listOf, mapOf, Nested, Setting } from 'classconf';
import { dotenvSource, envSource, objectSource } from 'classconf/sources';
import { brief, classOf, failure, giving, load, loaded, places, problems, valuesOf } from '../loading';

class Db {
  @Setting() poolSize: number = 1;
  @Setting({ env: ['DB_URL', 'DATABASE_URL'] }) url: string = '';
  @Setting() password: string = '';
}
class Server {
  @Setting() hostName: string = '';
}
class App {
  @Setting({ type: 'port' }) port = 80;
  @Setting() logFile: string = '';
  @Setting() log: string = '';
  @Nested(Db) db!: Db;
  @Nested(listOf(Server)) servers!: Server[];
  @Nested(mapOf(Server)) zones!: Record<string, Server>;
  @Setting({ type: mapOf('string') }) labels: Record<string, string> = {};
}

test('a variable is the identifier, sections and key, in any case, and empty segments are ignored', () => {
  expect(load(App, { env: { app__Db__poolsize: '2' } }).db.poolSize).toBe(2);
  expect(load(App, { env: { APP____DB__POOL_SIZE__: '3', APP__: 'x' } }).db.poolSize).toBe(3);
  expect(load(App, { identifier: 'my-app', env: { MY_APP__PORT: '4', NOT_MY_APP__PORT: '5' } }).port).toBe(4);
});

test("other programs' variables are left alone", () => {
  expect(loaded(App, { env: { PORT: '1', APPLE__PORT: '2', APP_HOME: '/' } })).toMatchObject({
    settings: { port: 80 },
    warnings: [],
  });
});

test('one underscore in place of two sets nothing, with a warning', () => {
  const { settings, warnings } = loaded(App, { env: { APP_DB_POOL_SIZE: '2' } });
  expect(settings.db.poolSize).toBe(1);
  expect(warnings).toMatchObject([
    { code: 'notice', message: expect.stringMatching(/^APP_DB_POOL_SIZE sets nothing: write APP__/) },
  ]);
});

describe('a fixed name', () => {
  test('is read with no identifier, when nothing else is', () => {
    expect(
      load(App, { identifier: undefined, env: { database_url: 'a', APP__PORT: '1', PORT: '1' } }),
    ).toMatchObject({ port: 80, db: { url: 'a' } });
  });

  test('the first that is set wins, and the prefixed name beats them', () => {
    expect(load(App, { env: { DATABASE_URL: 'b', DB_URL: 'a' } }).db.url).toBe('a');
    expect(load(App, { env: { DATABASE_URL: 'b', DB_URL: '' } }).db.url).toBe('b');
    expect(load(App, { env: { DB_URL: 'a', APP__DB__URL: 'c' } }).db.url).toBe('c');
  });

  test('beats the file, and is no unknown key when it has the prefix', () => {
    expect(load(App, { yaml: 'db.url: file', env: { DATABASE_URL: 'b' } }).db.url).toBe('b');
    expect(load(classOf({ a: { env: 'APP__OLD', default: '' } }), { env: { APP__OLD: 'x' } }).a).toBe('x');
  });
});

describe('with one underscore as the delimiter', () => {
  const sources = [envSource({ delimiter: '_' })];

  test('names are matched against the schema', () => {
    const env = {
      APP_DB_POOL_SIZE: '3',
      APP_LOG_FILE: 'a',
      APP_SERVERS_0_HOST_NAME: 'b',
      APP_ZONES_EU_WEST_HOST_NAME: 'c',
      APP_LABELS_TEAM_NAME: 'd',
    };
    expect(valuesOf(App, { sources, env })).toMatchObject({
      ...{ db: { poolSize: 3 }, logFile: 'a', log: '', servers: [{ hostName: 'b' }] },
      ...{ zones: { eu_west: { hostName: 'c' } }, labels: { team_name: 'd' } },
    });
  });

  test('a typo is reported in its section', () => {
    expect(problems(App, { sources, env: { APP_DB_POOL_SISE: '3' } })).toEqual([
      'unknown db.pool_sise: is not a setting; did you mean APP_DB_POOL_SIZE?',
    ]);
  });

  test('a name that fits two settings is a conflict', () => {
    class Ambiguous extends App {
      @Setting() dbPoolSize: number = 1;
    }
    expect(problems(Ambiguous, { sources, env: { APP_DB_POOL_SIZE: '3' } })).toEqual([
      expect.stringMatching(/^conflict .*could belong to db or dbPoolSize/),
    ]);
  });

  test("Kubernetes' variables for a service of the same name are never unknown", () => {
    const env = {
      ...{
        APP_SERVICE_HOST: '10.0.0.1',
        APP_SERVICE_PORT: '80',
        APP_SERVICE_PORT_HTTP: '80',
        APP_DB_PORT: 'udp://10.0.0.1:53',
      },
      ...{
        APP_PORT_80_TCP: 'tcp://10.0.0.1:80',
        APP_PORT_80_TCP_ADDR: '10.0.0.1',
        APP_PORT: 'tcp://10.0.0.1:80',
      },
    };
    const { settings, warnings } = loaded(App, { sources, env });
    expect(settings.port).toBe(80);
    expect(warnings.map(brief)).toEqual([
      expect.stringMatching(/^notice port: APP_PORT is ignored: Kubernetes .* named app\./),
    ]);
  });

  test('a tcp:// address is a value like any other for text, or under another name', () => {
    const type = classOf({
      dockerPort: { type: 'string', default: '' },
      size: { type: 'integer', default: 1 },
    });
    expect(load(type, { sources, env: { APP_DOCKER_PORT: 'tcp://a:1' } }).dockerPort).toBe('tcp://a:1');
    expect(problems(type, { sources, env: { APP_SIZE: 'tcp://a:1' } })).toEqual([
      expect.stringMatching(/^type size/),
    ]);
  });
});

test('with no prefix no variable is unknown, and a name like a section is not meant for it', () => {
  const env = {
    PORT: '1',
    DB_POOL_SIZE: '2',
    DB__PASSWORD: 'p',
    DB: 'mysql',
    PATH: '/bin',
    DB_OTHER: 'x',
    SERVERS_X: '1',
  };
  expect(load(App, { sources: [envSource({ prefix: '' })], env })).toMatchObject({
    port: 1,
    db: { poolSize: 2, password: 'p' },
  });
});

describe('a name without the prefix in a .env file', () => {
  const from = (dir: string) => [dotenvSource(`${dir}/.env`)];
  const dotenv = (text: string) => ({ from, files: { '.env': text } });

  test('is an issue when it is one slip from one of ours', () => {
    expect(problems(App, dotenv('DATABSE_URL=a\nAPQ__PORT=1'))).toEqual([
      'unknown apq__port: is not a setting; did you mean APP__PORT?',
      'unknown databse_url: is not a setting; did you mean DATABASE_URL?',
    ]);
  });

  test("is otherwise another program's", () => {
    expect(load(App, dotenv('NODE_ENV=test\nDB2_URL=b\nDATABASE_URL=a\nDATABASE_URI=c')).db.url).toBe('a');
  });
});

describe('a _FILE variable', () => {
  const files = { secret: 'abc\n', lines: 'a\r\n\r\n' };

  test('gives the content of that file, less one line break, as a secret', () => {
    const { settings, manager } = loaded(App, {
      files,
      env: { APP__DB__URL_FILE: '$DIR/secret', APP__DB__PASSWORD_FILE: '$DIR/lines' },
    });
    expect(settings.db).toMatchObject({ url: 'abc', password: 'a\r\n' });
    expect(manager.explain('db.url')).toMatchObject({ value: '***', origin: { key: 'APP__DB__URL_FILE' } });
  });

  test("works for a fixed name, a map's entry, a list's item, and with one underscore", () => {
    const env = { DATABASE_URL_FILE: '$DIR/secret', APP__LABELS__KEY_FILE: '$DIR/secret' };
    expect(load(App, { files, env })).toMatchObject({ db: { url: 'abc' }, labels: { key: 'abc' } });
    expect(
      load(classOf({ keys: { type: listOf('string') } }), {
        files,
        env: { APP__KEYS__0_FILE: '$DIR/secret' },
      }).keys,
    ).toEqual(['abc']);
    const sources = [envSource({ delimiter: '_' })];
    expect(load(App, { files, sources, env: { APP_DB_PASSWORD_FILE: '$DIR/secret' } }).db.password).toBe(
      'abc',
    );
  });

  test('is not one where a setting or an entry has that very name', () => {
    expect(load(App, { env: { APP__LOG_FILE: '/a' } })).toMatchObject({ logFile: '/a', log: '' });
    expect(
      load(App, { yaml: 'labels: { keyFile: a }', env: { APP__LABELS__KEY_FILE: '/b' } }).labels,
    ).toEqual({ keyFile: '/b' });
    const type = classOf({ a: { env: 'A', default: '' }, b: { env: 'A_FILE', default: '' } });
    expect(valuesOf(type, { env: { A_FILE: '/a' } })).toEqual({ a: '', b: '/a' });
  });

  test('and the plain one are a conflict, unless one is empty', () => {
    for (const name of ['APP__DB__URL', 'DB_URL']) {
      expect(problems(App, { files, env: { [name]: 'a', [`${name}_FILE`]: '$DIR/secret' } })).toEqual([
        expect.stringMatching(/^conflict db.url/),
      ]);
      expect(load(App, { files, env: { [name]: '', [`${name}_FILE`]: '$DIR/secret' } }).db.url).toBe('abc');
      expect(load(App, { env: { [name]: 'a', [`${name}_FILE`]: '' } }).db.url).toBe('a');
    }
  });

  test("that can't be read is an issue beside the others", () => {
    const { issues } = failure(App, { env: { APP__DB__PASSWORD_FILE: '$DIR/absent', APP__PORT: 'x' } });
    expect(issues).toMatchObject([
      {
        code: 'invalid',
        path: 'db.password',
        message: expect.stringMatching(/can't be read/),
        origin: { key: 'APP__DB__PASSWORD_FILE' },
      },
      { code: 'type', path: 'port' },
    ]);
  });
});

describe('with one _ between names', () => {
  class Node {
    @Setting() size: number = 1;
    @Setting() maxSize: number = 1;
  }
  class Flat {
    @Nested(mapOf(Node)) nodes!: Record<string, Node>;
    @Nested(Node) home!: Node;
    @Setting({ type: 'json' }) extra: any = {};
    @Setting({ type: 'json' }) extraMore: any = {};
    @Setting() extraName: string = '';
    @Setting({ type: anyOf('boolean', listOf('string')) }) origins: any = ['a'];
  }
  const flat = (env: Record<string, string>, values = {}, prefix = 'APP') =>
    valuesOf(Flat, {
      env,
      files: { two: '2' },
      sources: [objectSource(values), envSource({ prefix, delimiter: '_' })],
    });

  test("a map's key is the longest that exists, else the shortest that leaves a setting's name", () => {
    const env = { APP_NODES_A_MAX_SIZE: '2' };
    expect(flat(env).nodes).toEqual({ a: { size: 1, maxSize: 2 } });
    expect(flat(env, { nodes: { aMax: {} } }).nodes).toEqual({ aMax: { size: 2, maxSize: 1 } });
    expect(flat(env, { nodes: { aMaxSize: {} } }).nodes.a).toEqual({ size: 1, maxSize: 2 });
    expect(flat({ APP_NODES_A_B_SIZE_FILE: '$DIR/two' }).nodes).toEqual({ a_b: { size: 2, maxSize: 1 } });
  });

  test("a declared name beats a json value's key, which is all the rest of the name", () => {
    expect(flat({ APP_EXTRA_NAME: 'n', APP_EXTRA_A_B: '1', APP_EXTRA_MORE_C: '2' })).toMatchObject({
      extraName: 'n',
      extra: { a_b: 1 },
      extraMore: { c: 2 },
    });
  });

  test("a name reaches an item of anyOf's list", () => {
    expect(flat({ APP_ORIGINS_0: 'b' }).origins).toEqual(['b']);
  });

  test('a section takes a JSON object, and with no prefix other text is not meant for it', () => {
    expect(flat({ HOME: '{"size": 2}' }, {}, '').home.size).toBe(2);
    expect(flat({ HOME: ' {"size": 2}' }, {}, '').home.size).toBe(2);
    expect(flat({ HOME: '/home/{me}', HOME_FILE: '{a}', NODES_A_B: '1' }, {}, '')).toEqual(flat({}));
  });

  test('only a last word that is just FILE names a file', () => {
    expect(
      flat({ EXTRA_NAMEFILE: '$DIR/two', HOME_FILESIZE: '$DIR/two', HOME_SIZEFILE: '$DIR/two' }, {}, '').home
        .size,
    ).toBe(1);
  });
});

test("a _FILE's content loses its final line break and no other, and is never expanded", () => {
  const type = classOf({ pem: { type: 'string' } });
  const given = { files: { pem: 'one\n${two}\n' }, env: { APP__PEM_FILE: ' $DIR/pem ' }, interpolate: true };
  expect(load(type, given).pem).toBe('one\n${two}');
  expect(places(classOf({ pems: { default: '' } }), { env: { APP__PEM_FILES: 'a' } })).toEqual([
    'unknown pem_files',
  ]);
});

test("only a variable that ends in _PORT and starts with an address is taken for Kubernetes'", () => {
  const type = classOf({ port: { default: 1 }, ports: { default: 1 } });
  expect(places(type, { env: { APP__PORT: 'x tcp://a', APP__PORTS: 'tcp://a' } })).toEqual([
    'type port',
    'type ports',
  ]);
});

test('a fixed name in a section counts in the layer that cleared that section, and not below it', () => {
  const Inner = classOf({ a: { type: 'string', env: 'A', optional: true }, b: { default: '' } });
  class Outer {
    @Nested(Inner, { optional: true }) inner: any;
  }
  class Root {
    @Nested(Outer, { optional: true }) outer?: Outer;
  }
  expect(valuesOf(Root, { env: { A: 'a' } })).toEqual({ outer: { inner: { a: 'a', b: '' } } });
  expect(valuesOf(Root, { env: { A: 'a', APP__OUTER: '{"inner": null}' } }).outer.inner.a).toBe('a');
  expect(valuesOf(Root, { env: { A: 'a' }, overrides: { outer: null } })).toEqual({});
});

test('a variable that is both a fixed and a prefixed name is no conflict with itself', () => {
  expect(
    load(classOf({ a: { type: 'string', env: ['APP__A', 'A'] } }), { env: { APP__A: 'x', A: 'y' } }).a,
  ).toBe('x');
});

describe("a source's own variables", () => {
  const type = classOf({
    port: { default: 1 },
    tags: { default: ['a'] },
    v1: { default: 1 },
    fixed: { default: '', env: 'Fixed' },
  });
  const given = (values: object, more = {}) => ({
    sources: [giving('mine', { variables: { values, prefixes: ['A', 'B'], ...more } })],
  });

  test('an earlier prefix beats a later one, in any order', () => {
    expect(load(type, given({ A__PORT: '2', B__PORT: '3' })).port).toBe(2);
    expect(load(type, given({ B__PORT: '3', A__PORT: '2' })).port).toBe(2);
  });

  test('one that is no text is plain data, and one that is undefined sets nothing', () => {
    expect(load(type, given({ A__TAGS: ['x,y'], A__PORT: undefined }))).toMatchObject({
      tags: ['x,y'],
      port: 1,
    });
  });

  test('a fixed name in its own spelling beats one in another case', () => {
    expect(load(type, given({ Fixed: 'own', FIXED: 'other' })).fixed).toBe('own');
  });

  test("with unknown: 'all', each that sets nothing is unknown", () => {
    for (const prefixes of [[], [''], ['A']]) {
      expect(places(type, given({ OTHER: 'x', Fixed: 'x' }, { prefixes, unknown: 'all' }))).toEqual([
        'unknown other',
      ]);
    }
  });

  test("with unknown: 'typos', one that is short, or differs by a digit alone, is another program's", () => {
    const values = { PROT: 'x', POR: 'x', PORT2: 'x', OTHER: 'x', TAG1: 'x' };
    expect(places(type, given(values, { prefixes: [''], unknown: 'typos' }))).toEqual([
      'unknown prot',
      'unknown tag1',
    ]);
  });
});

test("a fixed name's _FILE is not unknown, though it has the prefix", () => {
  const type = classOf({ a: { type: 'string', env: 'APP__OTHER' } });
  expect(load(type, { files: { a: 'x' }, env: { APP__OTHER_FILE: '$DIR/a' } }).a).toBe('x');
});

test("a missing setting's variable is spelt with keys and indexes", () => {
  class Keyed {
    @Nested(listOf(classOf({ a: { type: 'string', key: 'first' } })), { key: 'all' }) list: any;
  }
  expect(problems(Keyed, { yaml: 'all: [{}]' })).toEqual([
    expect.stringMatching(/^missing list\[0\].a: .*APP__ALL__0__FIRST/),
  ]);
});

test("a name that only starts like one of Kubernetes' is unknown", () => {
  expect(places(App, { env: { APP__X_SERVICE_HOSTS: 'a', APP__X_PORT_80_TCPS: 'a' } })).toEqual([
    'unknown x_port_80_tcps',
    'unknown x_service_hosts',
  ]);
});
