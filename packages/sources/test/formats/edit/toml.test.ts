import { editor, testEdits } from './edited';

// prettier-ignore
testEdits('toml', [
  ['a comment and the quotes stay', "a = 'x'  # c\n", 'a', 'y\\z', "a = 'y\\z'  # c\n"],
  ['quotes that cannot hold the text give way', "a = 'x'\n", 'a', "it's", 'a = "it\'s"\n'],
  ['a date stays a date', 'a = 2020-01-01\n', 'a', '2021-02-03', 'a = 2021-02-03\n'],
  ['a root key goes above the first table', '# t\n[t]\na = 1\n', 'b', 2, 'b = 2\n\n# t\n[t]\na = 1\n'],
  ['a new key ends its table', '[t]\n  a = 1\n\n[u]\n', 't.b', 2, '[t]\n  a = 1\n  b = 2\n\n[u]\n'],
  ['a new key follows its commented-out line', '[t]\n# b =\n\na = 1\n', 't.b', 2, '[t]\n# b =\nb = 2\n\na = 1\n'],
  ['a dotted key joins its fellows', 't.a = 1\nu = 1\n', 't.b', 2, 't.a = 1\nt.b = 2\nu = 1\n'],
  ['a new table follows its parent', '[t]\na = 1\n\n[u]\n', 't.v.b', 2, '[t]\na = 1\n\n[t.v]\nb = 2\n\n[u]\n'],
  ['a new table has one header', 'a = 1\n', 't.v.b', 2, 'a = 1\n\n[t.v]\nb = 2\n'],
  ['an implied table gets a header', '[t.u]\na = 1\n', 't.b', 2, '[t.u]\na = 1\n\n[t]\nb = 2\n'],
  ['an inline table gets a key', 't = { a = 1 }\n', 't.b', 2, 't = { a = 1, b = 2 }\n'],
  ['the right item of an array of tables changes', '[[s]]\na = 1\n[[s]]\na = 1\n', 's.0.b', 2, '[[s]]\na = 1\nb = 2\n[[s]]\na = 1\n'],
  ['an array of tables grows', '[[s]]\na = 1\n\n[u]\n', 's.1.a', 2, '[[s]]\na = 1\n\n[[s]]\na = 2\n\n[u]\n'],
  ['a removed table takes those below it', '[t]\na = 1\n[u]\n[t.v]\nb = 1\n', 't', undefined, '[u]\n'],
  ['a removed item takes its line', 'a = [\n  1, # one\n  2,\n]\n', 'a.1', undefined, 'a = [\n  1, # one\n]\n'],
  ['an array of tables outlives its last item', 'a = 1\n[[s]]\nb = 1\n', 's.0', undefined, 'a = 1\ns = []\n'],
]);

test('null is refused', () => {
  expect(() => editor('toml')('a = 1', 'a', null)).toThrow('cannot set a: TOML has no null');
});
