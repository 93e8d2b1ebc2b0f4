import { Min } from 'class-validator';
import { Nested, Setting } from 'classconf';
import { testSettings } from 'classconf/testing';

class Database {
  @Setting({ type: 'url' }) url!: string;
  @Setting({ fallback: 'workers' }) @Min(1) poolSize: number = 10;
}
class AppSettings {
  @Setting({ env: 'PATH' }) path = 'default';
  @Setting({ type: 'integer', optional: true }) workers?: number;
  @Nested(() => Database) database!: Database;
}

const url = 'postgres://localhost/test';

test('it gives a changeable instance from the defaults and these values, with no variable read', () => {
  const settings = testSettings(AppSettings, { workers: 2, database: { url } });
  expect(settings).toEqual({ path: 'default', workers: 2, database: { url, poolSize: 2 } });
  expect(settings.database).toBeInstanceOf(Database);
  settings.database.poolSize = 5;
  expect(testSettings(AppSettings, { database: { url } }).database.poolSize).toBe(10);
});

test('it validates', () => {
  expect(() => testSettings(AppSettings)).toHaveConfigIssue({ code: 'missing', path: 'database.url' });
  expect(() => testSettings(Database, { url, poolSize: 0 })).toHaveConfigIssue({ code: 'invalid' });
  expect(() => testSettings(Database, { url, pool: 1 } as any)).toHaveConfigIssue({ code: 'unknown' });
});

test('a section is built on its own, though it falls back on its root', () => {
  expect(testSettings(Database, { url }).poolSize).toBe(10);
});

test('it takes an instance that it gave earlier as a section', () => {
  const database = testSettings(Database, { url, poolSize: 3 });
  expect(testSettings(AppSettings, { database }).database).toEqual(database);
});
