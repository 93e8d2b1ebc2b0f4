import fs from 'node:fs';
import { Check, ConfigManager, mapOf, Nested, Setting } from 'classconf';
import { explain, init, set, unset } from 'classconf/cli';
import { fileSource, readConfigFile } from 'classconf/sources';
import { sandbox } from 'classconf/testing';

class Db {
  @Setting() host = 'localhost';
  @Setting() poolSize = 1;
}

class App {
  @Setting() port = 80;
  @Setting({ type: mapOf('string') }) labels = {};
  @Nested(Db) db!: Db;
}

const inFile = (name: string, text: string, fn: (file: string) => Promise<void>) =>
  sandbox({ files: { [name]: text } }, ({ dir }) => fn(`${dir}/${name}`));

test.each([
  ['a.yaml', 'db.host: a\nport: 1\ndb:\n  pool_size: 3\n'],
  ['a.json', '{ "db.host": "a", "port": 1, "db.pool_size": 3 }'],
  ['a.ini', 'db.host = a\nport = 1\n'],
])('unset of a section removes its dotted keys too, in %s', (name, text) =>
  inFile(name, text, async (configPath) => {
    expect((await unset(App, ['db'], { configPath })).changed).toEqual(['db']);
    expect(Object.keys(readConfigFile(configPath))).toEqual(['port']);
  }),
);

test('set of a map replaces its dotted keys, and one entry leaves a key that only starts like it', () =>
  inFile('a.yaml', 'labels.a: b\n', async (configPath) => {
    await set(App, { labels: 'c=d,c.e=f' }, { configPath });
    await unset(App, ['labels.c'], { configPath });
    expect(readConfigFile(configPath)).toEqual({ labels: { 'c.e': 'f' } });
  }));

test('a check still refuses an edit where a required secret is absent, unless it trips over that', () => {
  class Range {
    @Setting() min = 1;
    @Setting() max = 5;
    @Setting({ type: 'string' }) password!: string;
    @Check() ordered() {
      return this.min <= this.max || 'min is above max';
    }
    @Check() strong() {
      return this.min === 1 || this.password.length > 8;
    }
  }
  return inFile('a.yaml', 'min: 1\n', async (configPath) => {
    await expect(set(Range, { min: '9' }, { configPath })).rejects.toThrow('min is above max');
    await set(Range, { min: '2' }, { configPath });
    expect(fs.readFileSync(configPath, 'utf8')).toBe('min: 2\n');
  });
});

test('a value that is given with a path is not repeated in the error', () =>
  inFile('a.yaml', '', async (configPath) => {
    await expect(unset(App, ['db.password=Zq7'], { configPath })).rejects.toThrow('db.password=*** is not');
    await expect(explain(App, { configPath, path: 'db.password=Zq7' })).rejects.toThrow(
      'db.password=*** is not',
    );
  }));

test("init writes in the format and under the scope of the manager's file", () => {
  const manager = new ConfigManager(Db, { sources: [fileSource('a.json', { scope: 'tool.db' })] });
  expect(JSON.parse(init(manager))).toEqual({ tool: { db: { host: 'localhost', poolSize: 1 } } });
});
