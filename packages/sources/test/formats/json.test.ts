import { reader } from './reading';

const { read, node, written, testRefusals } = reader('json');

test('comments and trailing commas are allowed', () => {
  expect(read('// a\n{ /* b */ "a": [1, 2,], "b": "//", }')).toEqual({ a: [1, 2], b: '//' });
});

test('a value keeps its text, its digits and its place', () => {
  const text = '{ "a": 1.10, "b": 9007199254740993, "c": [ "x" ] }';
  expect(node(text, 'a')).toMatchObject({ value: 1.1, text: '1.10' });
  expect(read(text).b).toBe(9007199254740993n);
  expect([written(text, 'c'), written(text, 'c', 0)]).toEqual(['[ "x" ]', '"x"']);
});

testRefusals([
  ['{"a": "hunter2",\n"a": 1}', 2, 'on line 1 and line 2'],
  ['{"a": hunter2}', 1, 'expected a value'],
  ["{'a': 'hunter2'}", 1, 'double quotes'],
  ['{"a": “hunter2”}', 1, 'curly quotes'],
  ['{"a": "hunter2"\n"b": 1}', 2, 'expected a comma'],
  ['{"a": "hunter2\n}', 1, 'no closing quote'],
  ['{"a": "C:\\hunter2"}', 1, 'unknown escape'],
  ['{"a": 1,5}', 1, 'decimal point'],
  ['{"a": 0123}', 1, 'leading zero'],
  ['{\n"a": "hunter2"', 1, 'closing } is missing'],
  ['{}\n{}', 2, 'end of the document'],
  ['# c\n{}', 1, 'a comment starts with //'],
  ['{} /* hunter2', 1, 'never closed'],
]);
