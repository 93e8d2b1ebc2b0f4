// Places where a secret could slip out, and values that only look like one.
import fs from 'node:fs';
import { inspect } from 'node:util';
import { Matches } from 'class-validator';
import { Check, ConfigManager, ConfigReader, discriminated, listOf, mapOf, Nested, Setting } from 'classconf';
import { docs, init } from 'classconf/cli';
import { dump, objectSource, toEnv } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { classOf, failure, load, loaded, problems } from '../../core/test/loading';

const text = { type: 'string', default: 'default' } as const;
const Login = classOf({ port: { type: 'port', default: 1 }, user: text, password: text });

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

test.each([
  'oci://reg:5000/app@sha256:abc',
  'postgres://db:5432/app?user=me@corp',
  'git+ssh://git@h:22/org/r.git@v1',
  'smtp://mail:587?from=a@b.c',
  'oci://reg.example:5000/app@v1',
])('%s has no password', (user) => expect(toEnv(load(Login, { env: { APP__USER: user } })).USER).toBe(user));

test('the text that parse made a secret of is not written out', () => {
  const given = '{"password":"Zq7"}';
  const App = classOf({ db: { parse: JSON.parse }, other: { parse: JSON.parse, default: given } });
  const settings = load(App, { env: { APP__DB: given } });
  const written = [
    dump(settings, 'yaml'),
    dump(settings, 'json', { secrets: 'mask' }),
    toEnv(settings),
    init(App),
    docs(App),
  ];
  expect(JSON.stringify(written)).not.toContain('Zq7');
  expect(toEnv(settings, { secrets: 'reveal' }).DB).toBe(given);
});

test('a key that a reader was told is secret stays so in its toDict', () => {
  const reader = new ConfigReader([objectSource({ db: { dsn: 'Zq7', host: 'h' } })]);
  reader.get('db.dsn', { secret: true });
  expect(reader.toDict({ secrets: 'mask' })).toEqual({ db: { dsn: '***', host: 'h' } });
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

test("an error from one setting's code shows no part of another's secret", () => {
  const email = { type: 'string', default: (app: any) => JSON.parse(app.credentials).email } as const;
  const App = classOf({ credentials: { type: 'string' }, email });
  const error = failure(App, { env: { APP__CREDENTIALS: 'Zq7-and-a-good-deal-more-than-is-quoted-whole' } });
  expect(error.issues).toMatchObject([{ code: 'invalid', path: 'email' }]);
  expect(error.message).not.toContain('Zq7');
});

test('the key that picks a class keeps its secrecy and its old names', () => {
  const Only = classOf({ kind: { type: 'string', secret: true, deprecated: ['sort'] } });
  class App {
    @Nested(discriminated('kind', { only: Only })) part!: object;
  }
  const { settings, warnings } = loaded(App, { yaml: 'part: { sort: only }' });
  expect(JSON.stringify(settings)).toBe('{"part":{"kind":"***"}}');
  expect(warnings).toMatchObject([{ code: 'deprecated', path: 'part.kind' }]);
});
