import fc from 'fast-check';
import { awkwardText, seeded } from '../../formats/arbitraries';
import { thrownBy } from '../../../../../test/thrown-by';
import { everythingIn, load, managerFor } from './tool';

const issuesOf = (line: string | string[]) => thrownBy(() => load(line)).issues;

test.each([
  ['--db.pool-size 5', { db: { poolSize: 5 } }],
  ['--db.pool-size=5', { db: { poolSize: 5 } }],
  ['--DB.pool_size 5', { db: { poolSize: 5 } }],
  ['db.poolSize=5', { db: { poolSize: 5 } }],
  ['--no-debug --quiet', { debug: false, quiet: true }],
  ['--debug=no --quiet true', { debug: false, quiet: true }],
  ['--debug false', { debug: false }],
  ['-qp81', { quiet: true, port: 81 }],
  ['-qp 81', { quiet: true, port: 81 }],
  ['-p=81 --port 81', { port: 81 }],
  ['--offset -1.5 --name -', { offset: -1.5, name: '-' }],
  ['--name=--x=1 --timeout 1m', { name: '--x=1', timeout: 60_000 }],
  ['--name 0123', { name: '0123' }],
  ['--name= --tags=', { name: '', tags: [] }],
  ['--level warn', { logLevel: 'warn' }],
  ['logLevel=warn', { logLevel: 'warn' }],
  ['--pin 7', { pin: 7 }],
  ['--tags a --tags b --tags a', { tags: ['a', 'b', 'a'] }],
  ['--tags a,b', { tags: ['a', 'b'] }],
  ['--tags a,b --tags ["c,d"] --tags [::1]', { tags: ['a', 'b', 'c,d', '[::1]'] }],
  ['--tags a,,b, --tags c', { tags: ['a', '', 'b', 'c'] }],
  ['--tags.1 b', { tags: ['default', 'b'] }],
  ['--labels a=1 --labels b=2 --labels.Team.x c', { labels: { a: '1', b: '2', 'Team.x': 'c' } }],
  ['--servers.0.host a servers[1].host=b', { servers: [{ host: 'a' }, { host: 'b' }] }],
  ['--servers {"host":"a"} --servers {"host":"b"}', { servers: [{ host: 'a' }, { host: 'b' }] }],
  ['--storage.kind disk --storage.root /x', { storage: { kind: 'disk', root: '/x' } }],
])('%s is read', (line, expected) => {
  expect(load(line)).toMatchObject(expected);
});

test('any text after = is the value, as typed', () => {
  const property = fc.property(awkwardText(), (text) => load([`--name=${text}`]).name === text);
  fc.assert(property, seeded(100));
});

describe('a subcommand', () => {
  test('has flags and positions of its own, and the global flags on both sides', () => {
    expect(load('-q copy out a,b -f --port 1 k=v -- --c')).toMatchObject({
      ...{ quiet: true, port: 1, serve: undefined },
      copy: { target: 'out', files: ['a,b', 'k=v', '--c'], force: true },
    });
  });

  test.each([
    ['', undefined],
    ['cp x', 'copy'],
    ['serve', 'serve'],
    ['serve status', 'serve.status'],
    ['--name serve', undefined],
  ])('is named by the source after "%s"', (line, command) => {
    const { manager, source } = managerFor(line);
    manager.load({ environ: {} });
    expect(source.command).toBe(command);
  });

  test('is undefined and unchecked unless chosen, whatever other sources say', () => {
    expect(load('', { APP__COPY__FORCE: 'yes' }).copy).toBeUndefined();
    expect(load('copy x', { APP__COPY__FORCE: 'yes' }).copy?.force).toBe(true);
  });

  test('hides a global flag of the same name from its word on', () => {
    expect(load('--port 1 serve --port 2')).toMatchObject({ port: 1, serve: { port: 2 } });
  });
});

test.each([
  ['--prot 1', 'unknown', 'prot', '--prot', 'did you mean --port?'],
  ['--db.pool-sise=1', 'unknown', 'db.pool-sise', '--db.pool-sise', 'did you mean --db.pool-size?'],
  ['db.poolSise=1', 'unknown', 'db.poolSise', 'db.poolSise', 'did you mean --db.pool-size?'],
  ['--pool-size 1', 'unknown', 'pool-size', '--pool-size', 'did you mean --db.pool-size?'],
  ['--servers.3.hots a', 'unknown', 'servers.3.hots', '--servers.3.hots', 'did you mean --servers.3.host?'],
  ['--no-debgu', 'unknown', 'no-debgu', '--no-debgu', 'did you mean --no-debug?'],
  ['--log-level warn', 'unknown', 'log-level', '--log-level', 'did you mean --level?'],
  ['--confg a.yaml', 'unknown', 'confg', '--confg', 'did you mean --config?'],
  ['-name x', 'unknown', 'n', '-n', 'did you mean --name?'],
  ['--internal y', 'unknown', 'internal', '--internal', "can't be set"],
  ['--db.password y', 'unknown', 'db.password', '--db.password', 'process list'],
  ['--force copy x', 'unknown', 'force', '--force', 'the command copy, and must follow it'],
  ['--serve.port 1', 'unknown', 'serve.port', '--serve.port', 'is not a flag'],
  ['-q srve', 'unknown', '', '#2', 'did you mean serve?'],
  ['--port', 'type', 'port', '--port', 'needs a value'],
  ['--labels.a', 'type', 'labels', '--labels.a', '--labels.a=VALUE'],
  ['--name --quiet', 'type', 'name', '--name', 'needs a value'],
  ['--port=', 'type', 'port', '--port', 'got ""'],
  ['-p x', 'type', 'port', '-p', 'got "x"'],
  ['--no-debug=yes', 'type', 'debug', '--no-debug', 'takes no value'],
  ['--port 1 --port 2', 'conflict', 'port', '--port', 'set twice'],
  ['--config', 'type', 'config', '--config', 'needs the path'],
])('%s is one %s issue', (line, code, path, key, words) => {
  const message = expect.stringContaining(words);
  expect(issuesOf(line)).toEqual([{ code, path, message, origin: { source: 'argv', key } }]);
});

test('all problems come at once, and a missing setting names its flag or position', () => {
  const issues = issuesOf('--prot --nme x --port x --servers {} copy');
  expect(issues.map(({ path }: any) => path)).toEqual([
    'copy.target',
    'nme',
    'port',
    'prot',
    'servers[0].host',
  ]);
  expect(issues[0].message).toContain('the argument <target>');
  expect(issues[4].message).toContain('--servers.0.host');
});

test.each(
  [
    ...['--db.password hunter2', '--db.password=hunter2', 'db.password=hunter2', 'copy db.password=hunter2'],
    ...[
      '--db.password --hunter2',
      '--db.password -hunter2',
      '--db.password a hunter2',
      '--db {"password":"hunter2"}',
    ],
    ...[
      '--pasword hunter2',
      '--pasword=hunter2',
      '--pasword:hunter2',
      '--pasword hunter2=x',
      '--pasword -hunter2',
    ],
    ...['-xhunter2', '-x hunter2', 'pasword=hunter2', 'hunter2', 'hunter2==', '-- hunter2'],
    ...['--pin hunter2', '--pin --hunter2', '--pin 1 --pin hunter2', '--port --db.password=hunter2'],
    ['--db.password hunter2'],
  ].map((line) => [line]),
)('the error for %s holds no value', (line) => {
  const error = thrownBy(() => load(line, {}, { help: () => fail() }));
  expect(error.name).toBe('ConfigValidationError');
  expect(everythingIn(error)).not.toContain('unter');
});

function fail(): never {
  throw new Error('A letter of the value was taken for -h');
}
