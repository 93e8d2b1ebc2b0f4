import { UnsupportedFormatError } from 'classconf/core/internal';
import { formatFor } from '../../src/formats/registry';

test.each([
  ['a.YML', 'yaml'],
  ['a.jsonc', 'json'],
  ['dir.yaml/a.toml', 'toml'],
  ['.env', 'dotenv'],
  ['.env.local', 'dotenv'],
  ['prod.env', 'dotenv'],
  ['.env.yaml', 'yaml'],
])('%s is %s', (path, name) => {
  expect(formatFor({ path }).name).toBe(name);
});

test('a named format beats the extension, which beats the hint', () => {
  expect(formatFor({ path: 'a.json', format: 'yaml' }).name).toBe('yaml');
  expect(formatFor({ path: 'a.json' }, { formatHint: 'ini' }).name).toBe('json');
  expect(formatFor({ path: 'a.conf' }, { formatHint: 'ini' }).name).toBe('ini');
});

test("a user's format beats a built-in one", () => {
  const mine = { name: 'json5', extensions: ['.json'], parse: JSON.parse };
  expect(formatFor({ path: 'a.json' }, { formats: [mine] })).toBe(mine);
});

test('an unknown or forbidden format is refused, with those that would do', () => {
  expect(() => formatFor({ path: 'a.xml' })).toThrow(UnsupportedFormatError);
  expect(() => formatFor({ path: 'a', format: 'xml' })).toThrow('no format named "xml"');
  expect(() => formatFor({ path: 'a.ini' }, { fileFormats: ['yaml'] })).toThrow('not allowed; use yaml');
});
