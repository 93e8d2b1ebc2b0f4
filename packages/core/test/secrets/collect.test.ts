import { Check, listOf, type SettingOptions } from 'classconf';
import { classOf, failure, giving, loaded, type Given } from '../loading';

/** What is left of a check's message, in a class with this one setting. */
function scrubbed(options: SettingOptions, given: Given, message: string) {
  class App extends classOf({ value: options }) {
    @Check() check() {
      return message;
    }
  }
  return failure(App, given).issues[0]!.message;
}

const nested = (secret?: boolean): SettingOptions => ({ parse: (raw) => new Map([['raw', raw]]), secret });

test.each<[string, SettingOptions, string, string]>([
  ['without its spaces', { parse: () => ({}) }, 'value: " hunter2 "', 'hunter2'],
  ['as JSON writes it', { type: 'string' }, `value: 'a"b\\c'`, 'a\\"b\\\\c'],
  ['as the number that it became', { type: 'integer' }, 'value: 0x1000', '4096'],
  ['as the bigint that it became', { type: 'bigint' }, 'value: 0x1000', '4096'],
  ['as the text that parse made of it', { parse: atob }, 'value: aHVudGVyMg==', 'hunter2'],
  ['as a number inside a json value', { type: 'json' }, 'value: { a: [0x1000] }', '4096'],
  ['as a part of what parse was given', nested(), 'value: { a: [hunter2] }', 'hunter2'],
  ['as it was after expanding', nested(), 'value: ${HIDDEN}', 'hunter2'],
  [
    'whole, where another is a part of it',
    { type: listOf('string') },
    'value: [hunt, hunter2, hunte]',
    'hunter2',
  ],
])("a secret is masked in a check's message %s", (_, options, yaml, text) => {
  const given = { yaml, env: { HIDDEN: 'hunter2' }, interpolate: true };
  expect(scrubbed({ ...options, secret: true }, given, `bad <${text}>`)).toBe('bad <***>');
});

test("so is what has a secret's name inside other data, unless the setting says secret: false", () => {
  const given = { yaml: 'value: { db: { user: admin, password: hunter2 } }' };
  expect(scrubbed(nested(), given, 'admin hunter2')).toBe('admin ***');
  expect(scrubbed(nested(false), given, 'admin hunter2')).toBe('admin hunter2');
  const env = { APP__VALUE: '{"db": {"user": "admin", "password": "hunter2"}}' };
  expect(scrubbed({ type: 'json' }, { env }, 'admin hunter2')).toBe('admin ***');
});

test("the path of a secret's file is no secret", () => {
  const sources = [
    giving('mine', {
      variables: { values: { VALUE_FILE: '/run/key' }, prefixes: [''] },
      readFile: () => 'hunter2',
    }),
  ];
  expect(scrubbed({ type: 'string' }, { sources }, '/run/key has hunter2')).toBe('/run/key has ***');
});

test('a secret of up to three characters is masked as a word, and a longer one anywhere', () => {
  const mask = (secret: string, message: string) =>
    scrubbed({ type: 'string', secret: true }, { env: { APP__VALUE: secret } }, message);
  expect(mask('bad', 'bad badly')).toBe('*** badly');
  expect(mask('a.(', 'a.( ab(')).toBe('*** ab(');
  expect(mask('abcd', 'xabcdx')).toBe('x***x');
});

test("a computed default is secret where it reads a URL's password", () => {
  const type = classOf({
    url: { default: 'a://u:hunter2@h' },
    part: { type: 'string', default: (self: any) => new URL(self.url).password },
  });
  expect(loaded(type).manager.explain('part').value).toBe('***');
});
