import { ConfigError } from 'classconf';
import { objectSource } from 'classconf/sources';
import { thrownBy } from '../../../../test/thrown-by';
import { load } from './fixtures';

test.each([
  { db: { pool_size: 3 } },
  { 'db.poolSize': 3 },
  { DB_POOL_SIZE: '3' },
  { DB__POOL_SIZE: 3 },
  { db_pool_size: 3 },
  { APP__DB__POOL_SIZE: '3' },
  { DB__POOL_SIZE: 3, DB_HOST: 'x', port: 1 },
])('%j sets db.poolSize', (values) => {
  expect(load(objectSource(values)).db.poolSize).toBe(3);
});

test("flat names of both spellings mix, and __ shows where a map's key starts", () => {
  const settings = load(objectSource({ DB_HOST: 'a', LABELS__TEAM_NAME: 'b' }));
  expect(settings).toMatchObject({ db: { host: 'a' }, labels: { team_name: 'b' } });
});

test('undefined sets nothing, at any depth and under any name', () => {
  const above = objectSource({
    port: undefined,
    db: { host: undefined },
    DB_HOST: undefined,
    nope: undefined,
  });
  expect(load([objectSource({ port: 1, db: { host: 'a' } }), above])).toMatchObject({
    port: 1,
    db: { host: 'a' },
  });
});

test('an unknown key is an issue, flat or nested', () => {
  const { issues } = thrownBy(() => load(objectSource({ DB_HOTS: 'x', prot: 1 })));
  expect(issues.map((issue: any) => issue.code)).toEqual(['unknown', 'unknown']);
});

test.each([[null], ['text'], [[]], [new Map()], [Promise.resolve({ port: 1 })]])(
  '%p is refused',
  (values) => {
    expect(() => objectSource(values as never)).toThrow(ConfigError);
  },
);
