import { reader } from './reading';

const { read, node, written, testRefusals } = reader('toml');

test('a value keeps its text, its digits and its place', () => {
  const text = "a = 1.10\nb = 9223372036854775807\n[[t]]\n[[t]]\nc.d = { e = '''x''' } # c\n";
  expect(node(text, 'a')).toMatchObject({ value: 1.1, text: '1.10' });
  expect(read(text).b).toBe(2n ** 63n - 1n);
  expect(written(text, 't', 1, 'c', 'd', 'e')).toBe("'''x'''");
});

test('a date without a zone is in UTC, and a time of day is text', () => {
  expect(read('a = 2024-01-02 03:04:05\nb = 07:30:00')).toEqual({
    a: new Date('2024-01-02T03:04:05Z'),
    b: '07:30:00',
  });
});

test('TOML 1.1 is read', () => {
  expect(read('a = {\n  b = "\\e\\x41",\n}\nc = 07:30')).toEqual({ a: { b: '\x1bA' }, c: '07:30' });
});

testRefusals([
  ['a = "hunter2"\nb = 1\na = 2', 3, 'on line 1 and line 3'],
  ['[t]\n[u]\n[t]', 3, 'on line 1 and line 3'],
  ['a = { b = 1 }\n[a.c]', 2, 'duplicate key'],
  ['a = hunter2', 1, 'put text in quotes'],
  ['a = “hunter2”', 1, 'curly quotes'],
  ['a = "hunter2', 1, 'never closed'],
  ['a = 1\nb = "C:\\hunter2"', 2, 'unknown escape'],
  ['a: "hunter2"', 1, 'expected key = value'],
  ['a = 1,5', 1, 'decimal point'],
  ['a = 0755', 1, 'leading zero'],
  ['a = True', 1, 'lower case'],
  ['a = 2021-02-30', 1, 'does not exist'],
  ['<<<<<<< HEAD\na = 1', 1, 'merge conflict'],
]);
