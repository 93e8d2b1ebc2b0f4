import { ConfigManager, listOf, mapOf, Nested, Setting } from 'classconf';
import { dump, fileSource } from 'classconf/sources';
import fc from 'fast-check';
import { seeded } from '../formats/arbitraries';
import { anyValues, Everything, loadValues } from './round-trip';

const FORMATS = ['yaml', 'json', 'toml', 'ini', 'dotenv'];

function loadText<T extends object>(type: new () => T, text: string, format: string, options = {}): T {
  const sources = [fileSource({ text }, { format })];
  return new ConfigManager(type, { identifier: 'APP', sources, ...options }).load({ environ: {} });
}

class Db {
  @Setting({ type: 'url', env: 'DATABASE_URL' }) url = 'postgres://localhost/app';
  @Setting({ type: 'string', optional: true }) password?: string;
  @Setting({ type: 'duration' }) idleTimeout = 90_000;
}
class App {
  @Setting({ type: 'port' }) port = 8080;
  @Setting({ type: listOf('string') }) tags = ['a'];
  @Nested(() => Db) db!: Db;
}

test.each(FORMATS)('a %s dump loads back to the same settings', (format) => {
  const property = fc.property(anyValues, fc.boolean(), (values, interpolate) => {
    const settings = loadValues(Everything, values, { interpolate });
    const text = dump(settings, format, { secrets: 'reveal', prefix: 'APP' });
    expect(loadText(Everything, text, format, { interpolate })).toEqual(settings);
  });
  fc.assert(property, seeded(100));
});

test('values are written as a person would write them', () => {
  expect(dump(loadValues(App, {}), 'toml')).toBe(
    'port = 8080\ntags = ["a"]\n\n[db]\nurl = "postgres://localhost/app"\nidleTimeout = "90s"\n',
  );
});

test('a section can be written alone, and so can an instance that no load made', () => {
  const expected = { url: 'postgres://localhost/app', idleTimeout: '90s' };
  expect(JSON.parse(dump(loadValues(App, {}).db, 'json'))).toEqual(expected);
  expect(JSON.parse(dump(Object.assign(new Db(), { password: 'hunter2' }), 'json'))).toEqual(expected);
});

test.each(FORMATS)('%s has no secret unless they are revealed', (format) => {
  const settings = loadValues(App, { db: { password: 'hunter2', url: 'postgres://u:hunter2@h/app' } });
  expect(dump(settings, format)).not.toMatch(/hunter2|\*\*\*/);
  expect(dump(settings, format, { secrets: 'mask' })).toContain('postgres://u:***@h/app');
  expect(dump(settings, format, { secrets: 'reveal' }).match(/hunter2/g)).toHaveLength(2);
});

test('a copy is refused, since it has forgotten what is secret', () => {
  expect(() => dump({ ...loadValues(App, {}) }, 'yaml')).toThrow('not a copy');
});

test('a mistyped option or format is refused', () => {
  const settings = loadValues(App, {});
  expect(() => dump(settings, 'yaml', { secrets: 'revealed' } as any)).toThrow("'omit', 'mask', or 'reveal'");
  expect(() => dump(settings, 'xml')).toThrow('there is no format named "xml"');
});

test("a format of the user's own gets plain data", () => {
  const format = {
    name: 'keys',
    extensions: [],
    parse: JSON.parse,
    stringify: (data: object) => Object.keys(data).join(),
  };
  expect(dump(loadValues(App, {}), format)).toBe('port,tags,db');
});

describe('what a null took from the defaults', () => {
  class Cache {
    @Setting({ type: 'integer', optional: true }) ttl?: number = 5;
    @Setting({ type: mapOf('integer') }) limits = { a: 1, b: 2 };
  }
  class Root {
    @Nested(() => Cache) cache!: Cache;
  }
  const settings = () => loadValues(Root, { cache: { ttl: null, limits: { a: null } } });

  test.each(['yaml', 'json', 'ini', 'dotenv'])('stays away in %s', (format) => {
    const { cache } = loadText(Root, dump(settings(), format, { prefix: 'APP' }), format);
    expect({ ...cache }).toEqual({ limits: { b: 2 } });
  });

  test('is an error that names the key where the format has no way to say so', () => {
    expect(() => dump(settings(), 'toml')).toThrow('cache.ttl cannot be written: TOML has no null');
    expect(() => dump(settings().cache, 'ini')).toThrow('ttl cannot be written');
  });
});

test.each(FORMATS)('a value that parse made is written in %s as it was given', (format) => {
  class Parsed {
    @Setting({ parse: (raw) => new RegExp(raw) }) pattern = /a/;
    @Setting({ parse: (raw) => new RegExp(raw) }) untouched = /b/;
  }
  const text = dump(loadValues(Parsed, { pattern: '^x+$' }), format, { prefix: 'APP' });
  expect({ ...loadText(Parsed, text, format) }).toEqual({ pattern: /^x+$/, untouched: /b/ });
});
