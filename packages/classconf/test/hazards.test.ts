// Mistakes and odd values that would otherwise be misread in silence, or would show a secret.
import fs from 'node:fs';
import { inspect } from 'node:util';
import { Matches } from 'class-validator';
import { Check, ConfigFileError, ConfigManager, listOf, mapOf, Setting } from 'classconf';
import { envSource } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { attempt, classOf, failure, load, loaded, problems, valuesOf } from '../../core/test/loading';

const text = { type: 'string', default: 'default' } as const;
const Login = classOf({ port: { type: 'port', default: 1 }, user: text, password: text });

describe('interpolation', () => {
  const Copy = classOf({ password: text, lone: text, inside: text });
  const yaml = 'lone: ${self:password}\ninside: <${self:password}>\n';

  test.each(['a${X}', 'a$${X}', '${file:/none}', 'a${UNSET}', '${self:lone}', 'a${'])(
    'what ${self:…} fetches is not expanded again: %s',
    (password) =>
      expect(valuesOf(Copy, { yaml, interpolate: true, env: { X: 'x', APP__PASSWORD: password } })).toEqual({
        password,
        lone: password,
        inside: `<${password}>`,
      }),
  );

  test('nor is an escaped ${', () =>
    expect(load(Copy, { yaml: `${yaml}password: $\${X}`, interpolate: true, env: { X: 'x' } }).lone).toBe(
      '${X}',
    ));

  const user = (value: string, env = {}) => ({ yaml: `user: '${value}'`, interpolate: true, env });

  test.each(['${N:+alt}', '${N:=d}', '${env:N}'])("%s is another tool's syntax, and no default", (value) =>
    expect(problems(Login, user(value))).toEqual([expect.stringMatching(/^type user: .*another tool's/)]),
  );

  test('${N:?message} is required, and a default may still start with a sign', () => {
    expect(failure(Login, user('${N:?need}')).issues).toMatchObject([{ code: 'missing', path: 'user' }]);
    expect(load(Login, user('${N:?need}', { N: 'n' })).user).toBe('n');
    expect(load(Login, user('${N:+01:00} ${N:-?} ${N:-=d}')).user).toBe('+01:00 ? =d');
  });

  test('without the option, a refused ${…} says so', () =>
    expect(problems(Login, { yaml: 'port: ${P:-81}' })[0]).toContain('option interpolate'));
});

test.each(['APP__USER=db\r\n', 'APP__USER=d\r\n', 'APP__USER=db', '# é\n', '\ufeffAPP__USER=d\n'])(
  'UTF-16 that was appended to the UTF-8 text %j is an error',
  (head) => {
    for (const tail of ['APP__PORT=80\r\n', '\ufeffAPP__PORT=80\r\n']) {
      const bytes = Buffer.concat([Buffer.from(head), Buffer.from(tail, 'utf16le')]);
      expect(attempt(Login, { files: { 'a.env': bytes } }).error).toBeInstanceOf(ConfigFileError);
    }
  },
);

test.each([
  ['a.yaml', 'port: 80\n  password:Zq7'],
  ['a.yaml', 'port: 80\n  dsn:Zq7'],
  ['a.ini', 'port =\n  password = Zq7'],
  ['a.ini', 'port = 80\n  password: Zq7'],
  ['a.env', 'APP__PORT=80 APP__PASSWORD=Zq7'],
])('in %s, an entry that is joined to the value before it is not quoted: %j', (name, content) => {
  const error = failure(Login, { files: { [name]: content } });
  expect(error.issues).toMatchObject([{ code: 'type', path: 'port' }]);
  expect(inspect(error)).not.toContain('Zq7');
});

test('a host and port are still quoted, and a value that holds a secret is masked whole', () => {
  expect(problems(Login, { env: { APP__PORT: 'localhost:80' } })[0]).toContain('got "localhost:80"');
  expect(problems(Login, { env: { APP__PORT: 'postgres://db', APP__PASSWORD: 'postgres' } })[0]).toMatch(
    /got \*\*\*$/,
  );
});

test.each(['user = ann\n  port: 80', 'user =\n  password = x'])(
  'an INI value does not swallow the indented line of another setting: %j',
  (content) =>
    expect(failure(Login, { files: { 'a.ini': content } }).issues).toMatchObject([
      { code: 'type', path: 'user' },
    ]),
);

test('an INI value goes on over a line that names no setting', () =>
  expect(load(Login, { files: { 'a.ini': 'user = ann\n  note: x' } }).user).toBe('ann\nnote: x'));

test('a YAML anchor on nothing is an error, unless it is used or named for its key', () => {
  expect(attempt(Login, { yaml: 'user: a\npassword: &Zq7' }).error).toMatchObject({ line: 2, column: 11 });
  expect(load(Login, { yaml: 'user: &none\npassword: *none\nport: &port' }).password).toBe('default');
});

describe("a URL's password is masked", () => {
  test('where it starts like a port, and in a key', () => {
    const Urls = classOf({
      url: { type: 'url' },
      weights: { type: mapOf('integer') },
      data: { type: 'json' },
    });
    const yaml = 'url: pg://app:12/Zq7@db/app\nweights: { "pg://u:Zq7@h": 1 }\ndata: { "pg://u:Zq7@h": 1 }';
    const { manager, settings } = loaded(Urls, { yaml });
    expect(
      inspect([settings, manager.explain(), manager.toDict({ secrets: 'omit' })], { depth: 9 }),
    ).not.toContain('Zq7');
    expect(settings.weights).toEqual({ 'pg://u:Zq7@h': 1 });
  });

  test("in an issue's path, a list's item, a validator's words and a check's", () => {
    class App {
      @Setting({ type: listOf('url') }) list: string[] = [];
      @Setting() @Matches(/^$/, { message: '$value is bad' }) dsn: string = '';
    }
    const error = failure(App, { yaml: 'list: pg://u:a,Zq7@h/d\ndsn: u:Yp6@h:5432/db\n"pg://u:Xo5@h": 1' });
    expect(error.issues).toHaveLength(3);
    expect(inspect([error, error.issues])).not.toMatch(/Zq7|Yp6|Xo5/);

    class Checked {
      @Setting() url: string = 'pg://u:Zq7%21@h';
      @Check() check() {
        return `${decodeURIComponent(new URL(this.url).password)} is weak`;
      }
    }
    expect(problems(Checked)).toEqual(['invalid : *** is weak']);
  });
});

test("a fixed variable's name can make a setting secret", () =>
  expect(JSON.stringify(load(classOf({ pw: { ...text, env: 'DB_PASSWORD' } })))).toBe('{"pw":"***"}'));

test.each(['yaml', 'toml', 'json', 'ini', 'env'])(
  'a created .%s file holds no secret entry, and loads',
  (format) => {
    const App = classOf({
      größe: { default: 1 },
      headers: { type: mapOf('string'), default: { token: 'Zq7' } },
      data: { type: 'json', default: { db: { password: 'Zq7' } } },
    });
    sandbox({}, ({ dir }) => {
      const defaultFile = `${dir}/a.${format}`;
      const settings = new ConfigManager(App, { identifier: 'APP', defaultFile }).load({ environ: {} });
      expect({ ...settings }).toEqual({
        größe: 1,
        headers: { token: 'Zq7' },
        data: { db: { password: 'Zq7' } },
      });
      expect(fs.readFileSync(defaultFile, 'utf8')).not.toContain('Zq7');
    });
  },
);

test('a dotted key is held to the limit on nesting', () => {
  const files = { 'a.json': JSON.stringify({ [`data${'.a'.repeat(3000)}`]: 1 }) };
  expect(problems(classOf({ data: { type: 'json', default: {} } }), { files })).toEqual([
    expect.stringContaining('100 parts'),
  ]);
});

test('a parse that gives NaN, or nothing for a required setting, has refused the value', () => {
  const nothing = () => undefined;
  const App = classOf({ a: { parse: Number }, b: { parse: nothing }, c: { parse: nothing, optional: true } });
  expect(failure(App, { yaml: 'a: x\nb: x\nc: x' }).issues).toMatchObject([
    { code: 'type', path: 'a' },
    { code: 'type', path: 'b' },
  ]);
});

test('a check that returns an error has failed', () => {
  class App {
    @Check() check() {
      return new Error('no');
    }
  }
  expect(problems(App)).toEqual(['invalid : no']);
});

test('a variable edits an item of the list that a fallback gave', () => {
  const App = classOf({ a: { type: listOf('string') }, b: { type: listOf('string'), fallback: ['a'] } });
  expect(valuesOf(App, { yaml: 'a: [x, y]', env: { APP__B__1: 'z' } })).toEqual({
    a: ['x', 'y'],
    b: ['x', 'z'],
  });
  expect(load(App, { env: { APP__A: 'x,y', APP__B__2: 'z' } }).b).toEqual(['x', 'y', 'z']);
});

test('one variable in two cases is a conflict only where the values differ', () => {
  const App = classOf({ httpProxy: text });
  const given = (lower: string) => ({
    sources: [envSource({ prefix: '' })],
    env: { HTTP_PROXY: 'a', http_proxy: lower },
  });
  expect(load(App, given('a')).httpProxy).toBe('a');
  expect(failure(App, given('b')).issues).toMatchObject([{ code: 'conflict' }]);
});
