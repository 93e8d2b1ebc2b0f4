import { ConfigError, ConfigManager, mapOf } from 'classconf';
import { locator } from '../../src/source/position';
import { classOf, load, loaded, problems } from '../loading';

test('an object with no prototype is plain data', () => {
  const extra = Object.assign(Object.create(null), { a: 1 });
  const { extra: copy } = load(classOf({ extra: { type: 'json' } }), { overrides: { extra } });
  expect([copy === extra, copy.a]).toEqual([false, 1]);
});

test('a list that contains itself is refused', () => {
  const extra: unknown[] = [];
  extra.push(extra);
  expect(() => new ConfigManager(classOf({ extra: { type: 'json' } })).override({ extra })).toThrow(
    ConfigError,
  );
});

test('a function is no text, and an undefined item is null', () => {
  const type = classOf({ a: { default: '' }, list: { default: ['a'] } });
  expect(problems(type, { overrides: { a: () => 'x', list: [undefined] } })).toEqual([
    expect.stringMatching(/^type a: must be a single value/),
    'type list[0]: must not be null',
  ]);
});

test("a quoted empty string makes a map's entry, where a blank makes none", () => {
  expect(load(classOf({ map: { type: mapOf('string') } }), { yaml: 'map: { a: "", b: }' }).map).toEqual({
    a: '',
  });
});

test('a path through null leads to nothing', () => {
  expect(
    loaded(classOf({ extra: { type: 'json', default: { a: null } } })).manager.get('extra.a.b'),
  ).toBeUndefined();
});

test.each(['\n', '\r\n', '\r'])('%j ends one line', (end) => {
  const text = `a${end}b${end}c`;
  expect(locator(text)(text.length - 1)).toEqual({ line: 3, column: 1 });
});
