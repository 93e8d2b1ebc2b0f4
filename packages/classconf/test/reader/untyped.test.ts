import { ConfigReader } from 'classconf';
import { envSource, objectSource } from 'classconf/sources';
import { issuesOf, readerOf } from './reading';

const TEXT =
  'port: 80\nversion: 1.10\nblank:\nnothing: null\ndb: { poolSize: 1, password: hunter2 }\ntags: [a, b]';

test('has is true for what a source sets, and for the sections above it', () => {
  const reader = readerOf(TEXT, { ONLY_HERE: '1', EMPTY: '' }, { default: 'x' });
  const paths = [
    'port',
    'db',
    'db.pool_size',
    'tags.1',
    'only.here',
    'blank',
    'nothing',
    'empty',
    'tags.2',
    'port.x',
    'db.x',
  ];
  expect(paths.filter((path) => reader.has(path))).toEqual(paths.slice(0, 5));
});

test('raw gives text as written, and a section merged', () => {
  const reader = readerOf(TEXT, { DB_POOL_SIZE: ' 2' });
  expect(['port', 'version', 'nothing', 'tags', 'db', 'other'].map((path) => reader.raw(path))).toEqual([
    ...['80', '1.10', null, ['a', 'b']],
    ...[{ poolSize: ' 2', password: 'hunter2' }, undefined],
  ]);
});

test("toDict merges every layer, and leaves out other programs' variables", () => {
  const reader = readerOf(TEXT, { DB_POOL_SIZE: '2', TAGS__2: 'c', PATH: '/bin', PORT_NAME: 'x' });
  const db = { poolSize: '2', password: 'hunter2' };
  expect(reader.toDict()).toEqual({ port: 80, version: '1.10', nothing: null, db, tags: ['a', 'b', 'c'] });
  expect(reader.namespace('db').toDict({ secrets: 'mask' })).toEqual({ ...db, password: '***' });
  expect(reader.namespace('none').toDict()).toEqual({});
});

test.each([
  ['__', { APP__DB__POOL_SIZE: '2', APP__DB__MAX_AGE: '3', APP__LOG_LEVEL: 'x' }],
  ['_', { APP_DB_POOL_SIZE: '2', APP_DB_MAX_AGE: '3', APP_LOG_LEVEL: 'x' }],
])('a prefixed variable adds a key, with the delimiter %s', (delimiter, environ) => {
  const sources = [objectSource({ db: { poolSize: 1 } }), envSource({ prefix: 'APP', delimiter })];
  expect(new ConfigReader(sources, { environ }).toDict()).toEqual({
    db: { poolSize: '2', max_age: '3' },
    log_level: 'x',
  });
});

test('a higher layer decides whether a key is a section, and a list is replaced whole', () => {
  const sources = [
    objectSource({ a: 1, b: { c: 1 }, l: [1, 2], 'e.f': 1 }),
    objectSource({ a: { c: 2 }, b: 2, l: [3], e: { g: 2 } }),
  ];
  expect(new ConfigReader(sources, { environ: {} }).toDict()).toEqual({
    a: { c: 2 },
    b: 2,
    l: [3],
    e: { f: 1, g: 2 },
  });
});

test('keys that are data keep their spelling, and one name set twice at the top is a conflict', () => {
  const data = { hosts: { 'a.example': 1, empty: {} }, twins: { 'a-b': 1, a_b: 2 } };
  expect(readerOf(JSON.stringify(data)).toDict()).toEqual(data);
  expect(issuesOf(() => readerOf('a-b: 1\na_b: 2').toDict())).toEqual(['conflict a-b']);
});

test("all of a secret layer is masked, and a URL's password", () => {
  const vault = { name: 'vault', read: () => ({ values: { a: { b: 1, c: [2] } }, secret: true }) };
  const reader = new ConfigReader([objectSource({ url: 'pg://u:p@h' }), vault], { environ: {} });
  expect(reader.toDict({ secrets: 'mask' })).toEqual({ url: 'pg://u:***@h', a: { b: '***', c: '***' } });
});

test('a flat name joins the section that it starts with', () => {
  const reader = new ConfigReader([objectSource({ db: { port: 1 }, DB_HOST: 'a', LOG_LEVEL: 'x' })], {
    environ: {},
  });
  expect(reader.toDict()).toEqual({ db: { port: 1, host: 'a' }, log_level: 'x' });
});
