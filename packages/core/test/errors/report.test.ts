import { inspect } from 'node:util';
import { Min } from 'class-validator';
import * as classconf from 'classconf';
import { ConfigError, ConfigManager, listOf, mapOf, Nested, Setting } from 'classconf';
import { dotenvSource, objectSource } from 'classconf/sources';
import { attempt, classOf, failure, places, problems } from '../loading';

class Database {
  @Setting({ type: 'url', env: 'DATABASE_URL', secret: true }) url!: string;
  @Setting({ doc: 'Connections kept open.' }) @Min(1) poolSize: number = 10;
}
class AppSettings {
  @Setting({ type: 'duration' }) timeout = 30_000;
  @Nested(() => Database) database!: Database;
}

const messageOf = (...args: Parameters<typeof attempt>) => {
  const { error, dir } = attempt(...args);
  return error.message.replaceAll(`${dir}/`, '');
};

test('one error says everything: what is wrong, where, what it is for, and how to set it', () => {
  expect(messageOf(AppSettings, { yaml: '\n\ndatabase:\n  poolSize: 0', env: { APP__TIMOUT: '5s' } }))
    .toBe(`AppSettings has 3 problems

  database.poolSize  must not be less than 1, got 0
                     config.yaml:4:13
                     Connections kept open.
  database.url       is required
                     set DATABASE_URL, APP__DATABASE__URL, or database.url in config.yaml
  timout             is not a setting; did you mean APP__TIMEOUT?
                     environment variable APP__TIMOUT`);
});

test("a section's doc is said once, and the manager's comes last", () => {
  class App {
    @Nested(classOf({ a: { type: 'port' }, b: { type: 'port' } }), { doc: 'The ports.\nBoth are needed.' })
    ports: any;
  }
  expect(messageOf(App, { identifier: undefined, doc: 'See the manual.' })).toBe(`App has 2 problems

  ports.a  is required
           set ports.a
           The ports.
           Both are needed.
  ports.b  is required
           set ports.b

See the manual.`);
});

test('each kind of source has its own way to name a place', () => {
  const type = classOf({ a: { type: 'port' } });
  const place = (given: object) => messageOf(type, given).split('\n').at(-1).trim();
  const store = (layer: object) => ({ sources: [{ name: 'store', read: () => layer }] });
  expect(
    place({ files: { '.env': '\nAPP__A=x' }, from: (dir: string) => [dotenvSource(`${dir}/.env`)] }),
  ).toBe('.env:2:8 (APP__A)');
  expect(place({ sources: [objectSource({ a: 'x' })] })).toMatch(/source "object"/);
  expect(place({ overrides: { a: 'x' } })).toBe('source "override"');
  expect(place(store({ entries: [{ path: ['a'], value: 'x', key: 'app/a' }] }))).toBe(
    'app/a in source "store"',
  );
  const tree = { kind: 'map', entries: [{ key: 'a', node: { kind: 'scalar', value: 'x', start: 4 } }] };
  expect(place(store({ tree, text: '\r\r\na x', key: 'app.yaml' }))).toBe(
    'app.yaml in source "store", line 3',
  );
});

test('formatIssue replaces the wording, in the issue and in the message', () => {
  const formatIssue = ({ code }: any) => (code === 'missing' ? 'fehlt' : undefined);
  const error = failure(AppSettings, { formatIssue, env: { APP__X: '1' } });
  expect(error.issues.map(({ message }) => message)).toEqual(['fehlt', 'is not a setting']);
  expect(error.message).toMatch(/database.url +fehlt\n +x /);
});

test('it prints 100 issues, in the order of their paths, and counts the rest', () => {
  const error = failure(classOf({ a: { type: listOf('port') } }), { env: { APP__A: 'x,'.repeat(103) } });
  expect(error.issues.map(({ path }) => path)).toEqual(
    Array.from({ length: 103 }, (_, index) => `a[${index}]`),
  );
  expect(error.message).toMatch(/^Settings has 103 problems\n[^]*a\[99\].*\n.*\n\n {2}and 3 more$/);
  expect(failure(classOf({ a: { type: 'port' } })).message).toMatch(/^Settings has 1 problem\n/);
});

test('control characters in a key or a value are escaped', () => {
  const error = failure(classOf({ a: { type: 'port' } }), {
    yaml: '"b\\e[2J\\nc": 1\na: "x\\r\\t\\u202e\\0"',
  });
  expect(error.message).toContain('b\\u001b[2J\\nc');
  expect(error.issues[0]!.message).toContain('got "x\\r\\t\\u202e\\u0000"');
});

test('a long value is cut short, and a long path gets a line of its own', () => {
  const type = classOf({ a: { type: 'port' } });
  expect(problems(type, { env: { APP__A: 'x'.repeat(500) } })[0]).toMatch(/got "x{80}…"$/);
  expect(failure(type, { yaml: `a: x\n${'k'.repeat(300)}: 1` }).message).toMatch(
    /\n {2}k{200}…\n {5}is not a setting/,
  );
});

test('printing the error shows each issue once, and a JSON logger gets them all', () => {
  const error = failure(AppSettings);
  expect(inspect(error).match(/is required/g)).toHaveLength(1);
  expect(JSON.parse(JSON.stringify(error))).toEqual({
    name: 'ConfigValidationError',
    message: error.message,
    issues: error.issues,
  });
});

test.each(
  ['Validation', 'File', 'Source', 'Schema']
    .map((kind) => `Config${kind}Error`)
    .concat('UnsupportedFormatError'),
)('%s is a ConfigError that knows its name', (name) => {
  const { prototype } = (classconf as any)[name];
  expect(prototype).toBeInstanceOf(ConfigError);
  expect([prototype.name, new ConfigError().name]).toEqual([name, 'ConfigError']);
});

test('a warning that nobody listens for goes to the process', () => {
  const emitWarning = jest.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  new ConfigManager(classOf({}), { identifier: 'APP', unknownKeys: 'warn' }).load({
    environ: { APP__X: '1' },
  });
  expect(emitWarning.mock.calls).toEqual([
    ['x: is not a setting (environment variable APP__X)', { type: 'ConfigWarning', code: 'unknown' }],
  ]);
  emitWarning.mockRestore();
});

test('issues are in the order of their paths, with numbers as numbers', () => {
  const type = classOf({ c: { type: 'port' }, b: { type: mapOf('port') }, a: { type: 'port' } });
  expect(places(type, { yaml: 'b: { n10: x, n2: x }' })).toEqual([
    'missing a',
    'type b.n2',
    'type b.n10',
    'missing c',
  ]);
});
