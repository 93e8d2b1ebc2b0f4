// Mistakes and odd values that would otherwise be misread in silence.
import fs from 'node:fs';
import { Check, ConfigFileError, ConfigManager, importOf, listOf, Nested } from 'classconf';
import { envSource, toEnv } from 'classconf/sources';
import { sandbox, stubSource, withOverrides } from 'classconf/testing';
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

test.each(['user = ann\n  port: 80', 'user =\n  password = x'])(
  'an INI value does not swallow the indented line of another setting: %j',
  (content) =>
    expect(failure(Login, { files: { 'a.ini': content } }).issues).toMatchObject([
      { code: 'type', path: 'user' },
    ]),
);

test('an INI value goes on over a line that names no setting', () =>
  expect(load(Login, { files: { 'a.ini': 'user = ann\n  note: x' } }).user).toBe('ann\nnote: x'));

test("a YAML anchor on nothing is an error under a secret's key, or with symbols in it", () => {
  for (const line of ['password: &pass', 'user: &Zq7$x'])
    expect(attempt(Login, { yaml: `port: 2\n${line}` }).error).toMatchObject({ line: 2 });
  expect(load(Login, { yaml: 'x-a: &shared\n  # a: 1\nuser: &none\npassword: *none' }).password).toBe(
    'default',
  );
});

test('UTF-16 with no mark may start with any character', () => {
  const files = { 'a.yaml': Buffer.from('上海: 1\n', 'utf16le') };
  expect(load(classOf({ 上海: { type: 'integer' } }), { files }).上海).toBe(1);
});

test('a relative name of a module is written out as an absolute one', () => {
  const files = { 'sub/a.yaml': 'code: ./a.cjs#name', 'sub/a.cjs': 'exports.name = "a";' };
  const { settings, dir } = loaded(classOf({ code: { type: importOf() } }), { files });
  expect(toEnv(settings)).toEqual({ CODE: `${dir}/sub/a.cjs#name` });
});

test.each(['legacy:', 'legacy: {}'])("%s sets nothing where a setting's own key is inside it", (yaml) =>
  expect(load(classOf({ host: { ...text, keys: { file: 'legacy.host' } } }), { yaml }).host).toBe('default'),
);

test('an item with no values is a change when it is added', () => {
  class App {
    @Nested(listOf(classOf({ a: { type: 'string', optional: true } }))) items!: object[];
  }
  const stub = stubSource({ items: [{}] });
  const { manager } = loaded(App, { sources: [stub] });
  const changed = jest.fn();
  manager.registerCallback('postLoad', (_, __, paths) => changed(paths));
  stub.set({ items: [{}, {}] });
  manager.reload();
  expect(changed.mock.calls).toEqual([[['items[1]']]]);
});

test('a load inside withOverrides creates no file', () =>
  sandbox({}, ({ dir }) => {
    const manager = new ConfigManager(Login, { defaultFile: `${dir}/a.yaml` });
    expect(withOverrides(manager, { port: 2 }, () => manager.load().port)).toBe(2);
    expect(fs.readdirSync(dir)).toEqual([]);
  }));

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
