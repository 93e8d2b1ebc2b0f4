import { listOf, mapOf, Nested, Setting } from 'classconf';
import { envSource, fileSource } from 'classconf/sources';
import { brief, classOf, failure, giving, load, loaded, places, problems, valuesOf } from '../loading';

class Database {
  @Setting() poolSize: number = 10;
  @Setting() host: string = 'localhost';
}
class App {
  @Setting({ type: 'port' }) port = 80;
  @Nested(() => Database) database!: Database;
}

describe('names', () => {
  test.each(['poolSize', 'pool_size', 'pool-size', 'POOL_SIZE', 'Pool Size'])(
    '%s is one name with the others',
    (name) => {
      expect(load(App, { yaml: `database:\n  ${name}: 5` }).database.poolSize).toBe(5);
    },
  );

  test('a dotted key in a file is a nested key', () => {
    expect(valuesOf(App, { yaml: 'database.pool_size: 5\ndatabase: { host: db }' }).database).toEqual({
      poolSize: 5,
      host: 'db',
    });
  });

  test('one source that sets a setting twice is a conflict that names both places', () => {
    const { issues } = failure(App, { yaml: 'database:\n  poolSize: 1\n  pool_size: 1' });
    expect(issues).toMatchObject([{ code: 'conflict', path: 'database.poolSize', origin: { line: 3 } }]);
    expect(issues[0]!.message).toMatch(/set twice.*config.yaml:2:13/);
    expect(problems(App, { env: { APP__PORT: '1', app__port: '2' } })).toEqual([
      expect.stringMatching(/^conflict port/),
    ]);
  });

  test('a conflict is an issue even where a higher layer hides it', () => {
    expect(problems(App, { yaml: 'port: 1\nPORT: 2', env: { APP__PORT: '3' } })).toEqual([
      expect.stringMatching(/^conflict port/),
    ]);
  });

  test('key is its name in sources, while overrides and paths go by the property', () => {
    const type = classOf({ limit: { type: 'integer', key: 'max.count' } });
    expect(load(type, { yaml: 'max.count: 1' }).limit).toBe(1);
    expect(load(type, { env: { APP__MAX_COUNT: '2' } }).limit).toBe(2);
    expect(load(type, { overrides: { limit: 3 } }).limit).toBe(3);
    expect(problems(type, { yaml: 'limit: 1' })).toEqual([
      expect.stringMatching(/^\w+ limit/),
      expect.stringMatching(/^\w+ limit/),
    ]);
  });

  test('an alias works silently, and an old name with a warning', () => {
    const type = classOf({ host: { type: 'string', aliases: ['server'], deprecated: ['hostName'] } });
    expect(loaded(type, { env: { APP__SERVER: 'a' } })).toMatchObject({
      settings: { host: 'a' },
      warnings: [],
    });
    const { settings, warnings } = loaded(type, { yaml: '\nhost_name: b' });
    expect(settings.host).toBe('b');
    expect(warnings).toMatchObject([{ origin: { line: 2, column: 1 } }]);
    expect(warnings.map(brief)).toEqual(['deprecated host: hostName is an old name; use host']);
    expect(loaded(type, { yaml: 'host: a\nhostName:' }).warnings).toEqual([]);
    expect(problems(type, { yaml: 'host: a\nserver: b' })).toEqual([expect.stringMatching(/^conflict host/)]);
  });

  test("a section's old name works too", () => {
    class Renamed {
      @Nested(Database, { deprecated: ['db'] }) database!: Database;
    }
    const { settings, warnings } = loaded(Renamed, { env: { APP__DB__HOST: 'a' } });
    expect(settings.database.host).toBe('a');
    expect(warnings).toMatchObject([{ code: 'deprecated', path: 'database' }]);
  });
});

describe('an unknown key', () => {
  test('is an issue at the place of the key, with the nearest name', () => {
    const { issues } = failure(App, { yaml: 'database:\n  pool_sise: 1' });
    expect(issues).toEqual([
      {
        code: 'unknown',
        path: 'database.pool_sise',
        message: 'is not a setting; did you mean poolSize?',
        origin: { source: 'file', file: expect.stringMatching(/config.yaml$/), line: 2, column: 3 },
      },
    ]);
  });

  test.each([
    [{ env: { APP__PROT: '1' } }, 'prot: is not a setting; did you mean APP__PORT?'],
    [{ env: { APP__DATABSE__HOST: '1' } }, 'databse: is not a setting; did you mean APP__DATABASE__HOST?'],
    [
      { env: { APP__DATABASE__HOTS: '1' } },
      'database.hots: is not a setting; did you mean APP__DATABASE__HOST?',
    ],
    [
      { env: { APP__DATABASE_HOST: '1' } },
      'database_host: is not a setting; did you mean APP__DATABASE__HOST?',
    ],
    [{ env: { APP__PORT__X: '1' } }, 'port.x: is not a setting'],
    [{ yaml: 'poolSize: 1' }, 'poolSize: is not a setting; did you mean database.poolSize?'],
    [{ yaml: 'databse.host: 1' }, 'databse.host: is not a setting; did you mean database.host?'],
    [{ yaml: 'database.hots: 1' }, 'database.hots: is not a setting; did you mean host?'],
    [{ yaml: 'colour: red' }, 'colour: is not a setting'],
    [{ yaml: 'colour:' }, 'colour: is not a setting'],
    [{ yaml: 'database: { x-note: 1 }' }, 'database.x-note: is not a setting'],
    [{ yaml: 'max-x-y: 1' }, 'max-x-y: is not a setting'],
    [{ yaml: '$schemas: 1' }, '$schemas: is not a setting'],
    [{ yaml: 'constructor: 1' }, 'constructor: is not a setting'],
    [{ overrides: { prot: 1 } }, 'prot: is not a setting; did you mean port?'],
  ])('%j', (given, issue) => expect(problems(App, given)).toEqual([`unknown ${issue}`]));

  test('is not a top-level $schema or x- key', () => {
    expect(load(App, { yaml: '$schema: a\nx-base: &base { host: db }\ndatabase: *base' }).database.host).toBe(
      'db',
    );
  });

  test('is found where a higher layer hides it', () => {
    class Fleet {
      @Nested(listOf(App)) apps!: App[];
      @Nested(mapOf(Database)) pools!: Record<string, Database>;
      @Nested(Database, { optional: true }) cache?: Database;
    }
    const yaml =
      'apps: [{ port: bad, database: { hots: a } }]\npools: { a: { hots: a } }\ncache: { hots: a }';
    const given = {
      yaml,
      env: { APP__APPS: '[{"prot": 1}]' },
      overrides: { apps: [], pools: { a: null }, cache: null },
    };
    expect(failure(Fleet, given).issues.map(({ code, path }) => `${code} ${path}`)).toEqual([
      'unknown apps[0].database.hots',
      'unknown apps[0].prot',
      'unknown cache.hots',
      'unknown pools.a.hots',
    ]);
  });

  test("the section's policy beats the source's, which beats the manager's", () => {
    class Policies {
      @Nested(App, { unknownKeys: 'ignore' }) loose!: App;
      @Nested(Database, { unknownKeys: 'error' }) strict!: Database;
    }
    const from = (dir: string) => [fileSource(`${dir}/config.yaml`, { unknownKeys: 'warn' }), envSource()];
    const given = { from, unknownKeys: 'ignore' as const, env: { APP__B: '1' } };
    const { warnings } = loaded(Policies, { ...given, yaml: 'a: 1\nloose: { database: { c: 1 } }' });
    expect(warnings.map(brief)).toEqual(['unknown a: is not a setting']);
    expect(problems(Policies, { ...given, yaml: 'strict: { d: 1 }' })).toEqual([
      'unknown strict.d: is not a setting',
    ]);
  });
});

describe('a section', () => {
  const Mail = classOf({ host: { type: 'string' }, port: { type: 'port', default: 25, env: 'MAIL_PORT' } });
  class Required {
    @Nested(Mail) mail: any;
  }
  class Optional {
    @Nested(Mail, { optional: true }) mail?: any;
  }

  test('that no source mentions is still built and validated', () => {
    expect(load(App).database).toBeInstanceOf(Database);
    expect(problems(Required)).toEqual(['missing mail.host: is required; set APP__MAIL__HOST']);
  });

  test('that is optional stays undefined until a source sets a key in it', () => {
    for (const yaml of ['', 'mail:', 'mail: {}', 'mail: { host: }', 'mail: null']) {
      expect(load(Optional, { yaml, env: { APP__MAIL__PORT: '' } }).mail).toBeUndefined();
    }
    expect(valuesOf(Optional, { yaml: 'mail.host: a' })).toEqual({ mail: { host: 'a', port: 25 } });
    expect(problems(Optional, { env: { MAIL_PORT: '1' } })).toEqual([
      expect.stringMatching(/^missing mail.host/),
    ]);
  });

  test('that a null cleared has nothing from below it, fixed variables included', () => {
    const given = { yaml: 'mail.host: a', env: { MAIL_PORT: '1' }, overrides: { mail: null } };
    expect(load(Optional, given).mail).toBeUndefined();
  });

  test('takes a JSON object as text', () => {
    const env = { APP__DATABASE: '{"pool_size": 3}', APP__DATABASE__HOST: 'db' };
    expect(valuesOf(App, { env }).database).toEqual({ poolSize: 3, host: 'db' });
  });

  test('that is given anything else has one issue, and none for its settings', () => {
    expect(problems(Required, { yaml: 'mail: smtp' })).toEqual([
      'type mail: must be a section, with keys of its own, not a single value',
    ]);
    expect(problems(Required, { yaml: 'mail: [a]' })).toEqual([expect.stringMatching(/not a list$/)]);
    expect(problems(Required, { yaml: 'mail: null' })).toEqual(['type mail: must not be null']);
  });

  test('is mounted under several names, each with its own defaults, values and variables', () => {
    class Cluster {
      @Nested(Database) primary!: Database;
      @Nested(Database) replica = Object.assign(new Database(), { poolSize: 2 });
    }
    class Outer {
      @Nested(Cluster) cluster: any = { replica: { host: 'outer' } };
    }
    expect(valuesOf(Cluster, { env: { APP__REPLICA__HOST: 'r' } })).toEqual({
      primary: { poolSize: 10, host: 'localhost' },
      replica: { poolSize: 2, host: 'r' },
    });
    expect(valuesOf(Outer).cluster.replica).toEqual({ poolSize: 2, host: 'outer' });
  });
});

test('keys names a setting in one source alone', () => {
  const type = classOf({ code: { type: 'string', keys: { vault: 'db/pass_code', env: 'THE_CODE' } } });
  const vault = (layer: object) => ({ name: 'vault', read: () => layer });
  const entries = [{ path: ['db', 'passCode'], value: 'b', key: 'secret/db/passCode' }];
  expect(load(type, { sources: [vault({ values: { db: { passCode: 'a' } } })] }).code).toBe('a');
  expect(loaded(type, { sources: [vault({ entries })] }).manager.explain('code')).toMatchObject({
    value: 'b',
    origin: { source: 'vault', key: 'secret/db/passCode' },
  });
  expect(load(type, { env: { THE_CODE: 'c' } }).code).toBe('c');
  expect(problems(type, { sources: [vault({ values: { db: { passCode: 'a', other: 1 } } })] })).toEqual([
    'unknown db: is not a setting',
  ]);
  expect(problems(type, { sources: [vault({}), envSource()] })).toEqual([
    'missing code: is required; set THE_CODE or db/pass_code in vault',
  ]);
});

test('a layer can fill one section', () => {
  const sources = [
    {
      name: 'db',
      read: () => ({
        at: 'database',
        values: { host: 'a' },
        entries: [{ path: ['pool_size'], value: '2', key: 'k' }],
      }),
    },
  ];
  expect(valuesOf(App, { sources }).database).toEqual({ host: 'a', poolSize: 2 });
});

test('an unknown dotted key is named as it was written, also inside a variable', () => {
  expect(places(App, { yaml: 'no.Such: 1' })).toContain('unknown no.Such');
  const env = { APP__INNER: '{"No.Such": 1}' };
  class Outer {
    @Nested(classOf({})) inner: any;
  }
  expect(places(Outer, { env })).toEqual(['unknown inner.No.Such']);
});

test('a name is suggested in a class that contains itself', () => {
  class Tree {
    @Setting() label: string = '';
    @Nested(() => Tree, { optional: true }) next?: Tree;
  }
  const sources = [
    giving('mine', { variables: { values: { LABLE: 'x' }, prefixes: [''], unknown: 'typos' } }),
  ];
  expect(problems(Tree, { sources })).toEqual([expect.stringMatching(/^unknown lable: .*LABEL\?$/)]);
});

test('an optional list of sections is present once a source gives it, even empty', () => {
  class Lists {
    @Nested(listOf(Database), { optional: true }) list?: Database[] = [];
  }
  expect([load(Lists).list, load(Lists, { yaml: 'list: []' }).list]).toEqual([undefined, []]);
});

test.each([
  ['app/pool/max_sise/x', 'app/pool/maxSize/x'],
  ['--pool.max_sise', '--pool.max-size'],
  ['other', 'maxSize'],
])("for a source's flat name %s, the suggestion is %s", (key, meant) => {
  class Flat {
    @Nested(classOf({ maxSize: { default: 1 } })) pool: any;
  }
  const sources = [giving('mine', { entries: [{ path: ['pool', 'max_sise'], value: '2', key }] })];
  expect(problems(Flat, { sources })).toEqual([expect.stringContaining(` ${meant}?`)]);
});
