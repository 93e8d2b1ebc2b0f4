import { discriminated, listOf, Nested, Setting } from 'classconf';
import { classOf, failure, giving, load, loaded, places, problems, valuesOf } from '../loading';

const text = classOf({ a: { type: 'string', default: 'default' }, b: { type: 'string', default: 'bee' } });
const interpolate = true;
const env = { HOST: 'db', EMPTY: '', NESTED: '${HOST}' };

test.each([
  ['${HOST}', 'db'],
  ['x${HOST}:${HOST}y', 'xdb:dby'],
  ['${ABSENT:-fall:back}', 'fall:back'],
  ['${ABSENT:plain}', 'plain'],
  ['${EMPTY:-x}', 'x'],
  ['${HOST:-x}', 'db'],
  ['${ABSENT:-}', ''],
  ['${ABSENT:-${HOST}}', 'db'],
  ['${ABSENT:-{a}}', '{a}'],
  ['${self:b}', 'bee'],
  ['${self:b}/${self:B}', 'bee/bee'],
  ['${file:note}', 'noted'],
  ['$${HOST} ${HOST}', '${HOST} db'],
  ['pa$$w0rd $HOST $', 'pa$$w0rd $HOST $'],
  ['${NESTED}', '${HOST}'],
])('%s gives %j', (written, value) => {
  expect(load(text, { interpolate, env, yaml: `a: '${written}'`, files: { note: 'noted\n' } }).a).toBe(value);
});

test('nothing expands without the option, nor in a variable, an override or a default', () => {
  expect(load(text, { env, yaml: 'a: ${HOST}' }).a).toBe('${HOST}');
  expect(
    valuesOf(text, { interpolate, env: { ...env, APP__A: '${HOST}' }, overrides: { b: '${HOST}' } }),
  ).toEqual({ a: '${HOST}', b: '${HOST}' });
});

test.each([
  ['${DB_HOST}', 'missing a: needs the variable DB_HOST, which is not set'],
  ['${toString}', 'missing a: needs the variable toString, which is not set'],
  ['x${EMPTY}', 'missing a: needs the variable EMPTY, which is empty'],
  ['${self:c}', 'missing a: needs ${self:c}, which has no value'],
  ['${HOST', 'type a: has a ${ with no }; write $${ for the characters themselves'],
  ['${1 + 1}', 'type a: has a ${…} that names no variable; write $${ for the characters themselves'],
  ['${self:a}', 'invalid a: depends on itself, in a cycle: a -> a'],
  ['${file:absent}', "invalid a: names a file that can't be read"],
  ['${A:-'.repeat(101) + '}'.repeat(101), 'invalid a: has ${…} nested more than 100 deep'],
])('%.20s is an issue at its place', (written, issue) => {
  const given = { interpolate, env, yaml: `\na: '${written}'` };
  expect(problems(text, given)).toEqual([expect.stringContaining(issue)]);
  expect(failure(text, given).issues[0]!.origin).toMatchObject({ line: 2, column: 4 });
});

test('a value that loses is not expanded', () => {
  expect(load(text, { interpolate, yaml: 'a: ${ABSENT}', env: { APP__A: 'x' } }).a).toBe('x');
});

test('the result is read by the declared type, as a variable is', () => {
  const type = classOf({
    port: { type: 'port' },
    hosts: { type: listOf('string') },
    limit: { type: 'integer', default: 5 },
    name: { type: 'string', nullable: true },
    extra: { type: 'json' },
  });
  const yaml =
    'port: ${PORT:9001}\nhosts: ${HOSTS}\nlimit: ${LIMIT:-}\nname: ${NAME:null}\nextra: { a: ["${HOSTS}"] }';
  expect(valuesOf(type, { interpolate, yaml, env: { HOSTS: 'a,${b}' } })).toEqual({
    ...{ port: 9001, hosts: ['a', '${b}'], limit: 5, name: null },
    extra: { a: ['a,${b}'] },
  });
});

test('self gives the final value, from whichever layer', () => {
  expect(load(text, { interpolate, yaml: 'a: ${self:b}!\nb: file', env: { APP__B: 'env' } }).a).toBe('env!');
});

test("in a .env file, a name that the environment lacks may be an earlier line's", () => {
  const dotenv = (lines: string, more = {}) => ({ interpolate, files: { 'a.env': lines }, env: more });
  const lines = "BASE=/srv\nROOT=${BASE}/app\nAPP__A=${ROOT}/a\nAPP__B='${ROOT}'";
  expect(valuesOf(text, dotenv(lines))).toEqual({ a: '/srv/app/a', b: '${ROOT}' });
  expect(load(text, dotenv(lines, { BASE: '/opt' })).a).toBe('/opt/app/a');
  expect(problems(text, dotenv('APP__A=${LATER}\nLATER=x'))).toEqual([
    expect.stringMatching(/^missing a: .*LATER/),
  ]);
});

describe('self alone', () => {
  class Postgres {
    @Setting() host: string = 'localhost';
    @Setting({ type: 'port' }) port = 5432;
  }
  class Sqlite {
    @Setting() file!: string;
  }
  class App {
    @Nested(discriminated('kind', { postgres: Postgres, sqlite: Sqlite })) db: any;
    @Nested(Postgres, { optional: true }) primary?: Postgres;
    @Nested(Postgres, { optional: true }) replica?: Postgres;
  }
  const choices =
    'x-db:\n  dev: { kind: sqlite, file: a.db }\n  live:\n    kind: postgres\n    host: ${HOST}\n';
  const yaml = `${choices}db: \${self:x-db.\${STAGE:dev}}\n`;

  test('picks one of the alternatives under an x- key by a variable', () => {
    expect(valuesOf(App, { interpolate, yaml }).db).toEqual({ kind: 'sqlite', file: 'a.db' });
    const { manager } = loaded(App, {
      interpolate,
      yaml,
      env: { STAGE: 'live', HOST: 'h', APP__DB__PORT: '1' },
    });
    expect(manager.toDict().db).toEqual({ kind: 'postgres', host: 'h', port: 1 });
    expect(manager.explain('db.host').origin.line).toBe(5);
    expect(problems(App, { interpolate, yaml, env: { STAGE: 'qa' } })).toEqual([
      'missing db: needs ${self:x-db.qa}, which has no value',
    ]);
  });

  test('stands for a whole section', () => {
    const given = {
      interpolate,
      yaml: `${yaml}primary: { host: p }\nreplica: \${self:primary}`,
      env: { APP__REPLICA__PORT: '1' },
    };
    expect(valuesOf(App, given).replica).toEqual({ host: 'p', port: 1 });
  });

  test('inside other text, it must point at a single value', () => {
    expect(load(text, { interpolate, yaml: 'x-l: [0, "${self:b}"]\na: v${self:x-l[1]}' }).a).toBe('vbee');
    expect(problems(text, { interpolate, yaml: 'x-l: [1]\na: v${self:x-l}' })).toEqual([
      expect.stringMatching(/^type a: .*a list or a mapping/),
    ]);
  });

  test('a cycle through x- keys is an issue', () => {
    expect(
      problems(text, { interpolate, yaml: 'x-a: ${self:x-b}\nx-b: ${self:x-a}\na: ${self:x-a}' }),
    ).toEqual(['invalid a: depends on itself, in a cycle: x-a -> x-b -> x-a']);
  });
});

test('a file that doubles itself at each step is stopped', () => {
  const steps = Array.from(
    { length: 40 },
    (_, index) => `x-${index + 1}: \${self:x-${index}}\${self:x-${index}}`,
  );
  const yaml = [`x-0: ${'a'.repeat(10_000)}`, ...steps, 'a: ${self:x-40}'].join('\n');
  expect(problems(text, { interpolate, yaml })).toEqual(['invalid a: expands to more than 16 MiB']);
});

describe('a value is masked where it takes in', () => {
  const shown = (type: new () => object, yaml: string, env = {}) =>
    loaded(type, { yaml, env, interpolate }).manager.toDict({ secrets: 'mask' });

  test('a secret setting, alone or inside other text', () => {
    const type = classOf({
      pin: { default: '1234', secret: true },
      a: { type: 'string' },
      b: { type: 'string' },
    });
    expect(shown(type, 'a: ${self:pin}\nb: <${self:pin}>')).toEqual({ pin: '***', a: '***', b: '***' });
  });

  test("an x- key with a secret's name, and no other", () => {
    const yaml =
      'x-db: { main: { password: p, user: u } }\na: ${self:x-db.main.password}\nb: ${self:x-db.main.user}';
    expect(shown(text, yaml)).toEqual({ a: '***', b: 'u' });
  });

  test('an x- key of a secret layer', () => {
    const sources = [
      giving('vault', { values: { 'x-pin': '1234' }, secret: true }),
      giving('mine', { values: { a: '${self:x-pin}' }, expand: true }),
    ];
    expect(loaded(text, { sources, interpolate }).manager.explain('a').value).toBe('***');
  });

  test("the variable of a secret section's setting, and of no other", () => {
    const [Hidden, Open] = ['PIN', 'HOST'].map((env) => classOf({ value: { type: 'string', env } }));
    class App extends text {
      @Nested(Hidden, { secret: true }) hidden: any;
      @Nested(Open) open: any;
    }
    expect(shown(App, 'a: ${PIN}\nb: ${HOST}', { PIN: '1234', HOST: 'db' })).toMatchObject({
      a: '***',
      b: 'db',
    });
  });

  test("a variable with a secret's name, unless it says secret: false", () => {
    const type = classOf({ a: { type: 'string' }, b: { type: 'string', secret: false } });
    expect(shown(type, 'a: ${TOKEN}\nb: ${TOKEN}', { TOKEN: 't' })).toEqual({ a: '***', b: 't' });
  });
});

test("what came from a variable does not expand by way of another setting, or as a list's item", () => {
  const type = classOf({
    a: { type: 'string' },
    b: { type: 'string', fallback: 'a' },
    list: { type: listOf('string') },
    copy: { type: listOf('string') },
    json: { type: listOf('string') },
  });
  const yaml = 'a: ${NESTED}\nlist: ["${NESTED}"]\ncopy: ${self:list}\njson: ${JSON}';
  expect(valuesOf(type, { yaml, env: { ...env, JSON: '["${HOST}"]' }, interpolate })).toEqual({
    a: '${HOST}',
    b: '${HOST}',
    list: ['${HOST}'],
    copy: ['${HOST}'],
    json: ['${HOST}'],
  });
});

test('a reference goes by property names, and keeps the length of a duration', () => {
  const type = classOf({
    wait: { type: 'duration', default: '2s', key: 'delay' },
    seconds: { type: 'duration', unit: 's' },
  });
  expect(load(type, { yaml: 'seconds: "${self: wait }"', interpolate }).seconds).toBe(2);
});

test('under an x- key, the very name beats another spelling, which counts too', () => {
  const yaml = 'x-a: { Eu_West: x, eu_west: y, us_east: z }\na: ${self:x-a.eu_west}\nb: ${self:x-a.usEast}';
  expect(valuesOf(text, { yaml, interpolate })).toEqual({ a: 'y', b: 'z' });
});

test('a file loses its final line break and no other', () => {
  const given = { yaml: 'a: "${file: pem }"', files: { pem: 'one\ntwo\n' }, interpolate };
  expect(load(text, given).a).toBe('one\ntwo');
});

test.each(['${HOST name}', '${a-HOST}'])('%s names no variable, and is an issue', (reference) => {
  expect(places(text, { yaml: `a: ${reference}`, env, interpolate })).toEqual(['type a']);
});

test('what is under a key that only has x- inside it cannot be referred to', () => {
  expect(places(text, { yaml: 'box-a: 1\na: ${self:box-a}', interpolate, unknownKeys: 'ignore' })).toEqual([
    'missing a',
  ]);
});

test('each item of a list that is referred to counts towards the limit', () => {
  const values = { 'x-list': Array(300_000).fill(1), a: Array(4).fill('${self:x-list}') };
  const sources = [giving('mine', { values, expand: true })];
  expect(problems(classOf({ a: { type: 'json' } }), { sources, interpolate })).toEqual([
    expect.stringContaining('16 MiB'),
  ]);
});
