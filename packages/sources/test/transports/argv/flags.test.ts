import { ConfigManager, discriminated, listOf, Nested, Setting } from 'classconf';
import { settingFlags } from 'classconf/sources/internal';
import { Tool } from './tool';

const flagsOf = (type: new () => object) => Object.fromEntries(settingFlags(new ConfigManager(type).schema));

test("each setting's flags are listed by its path", () => {
  const flags = flagsOf(Tool);
  expect(flags).toMatchObject({
    port: ['-p', '--port'],
    debug: ['--debug', '--no-debug'],
    logLevel: ['--level'],
    'db.poolSize': ['--db.pool-size'],
    'servers.N.host': ['--servers.N.host'],
    'copy.target': ['copy <target>'],
    'serve.port': ['serve --port'],
  });
  expect(Object.keys(flags).filter((path) => /^(db|db.password|internal)$/.test(path))).toEqual([]);
});

test('a setting has no flag in a secret section, or if it is secret in one variant', () => {
  class Open {
    @Setting() id: string = '';
  }
  class Closed {
    @Setting({ secret: true }) id: string = '';
  }
  class Root {
    @Nested(() => Open, { secret: true }) vault!: Open;
    @Nested(() => discriminated('kind', { open: Open, closed: Closed })) either!: Open;
    @Nested(() => Root, { optional: true }) next?: Root;
  }
  expect(Object.keys(flagsOf(Root))).toEqual(['either.kind']);
});

test.each([
  [{ long: '--a' }, {}, 'without its dashes'],
  [{ short: 'ab' }, {}, 'one letter'],
  [{ long: 'second' }, {}, 'has the same flag'],
  [{ short: 'a' }, { short: 'a' }, 'has the same flag'],
  [{}, { position: 1 }, 'no gap'],
  [{ position: 0 }, { position: 1 }, 'must have the last position'],
])('the flags %j and %j are a schema error', (first, second, words) => {
  class Wrong {
    @Setting({ type: listOf('string'), flag: first }) first: string[] = [];
    @Setting({ flag: second }) second: string = '';
  }
  const error = { name: 'ConfigSchemaError', message: expect.stringContaining(words) };
  expect(() => flagsOf(Wrong)).toThrow(expect.objectContaining(error));
});
