import { documentData } from 'classconf/sources/internal';
import { reader } from './reading';

const { read, node, written, testRefusals } = reader('yaml');

test('a value keeps its own text', () => {
  expect(node('a: 0123', 'a')).toMatchObject({ value: 123, text: '0123' });
  expect(node('a: 1.10', 'a')).toMatchObject({ value: 1.1, text: '1.10' });
  expect(read('a: no\nb: 2024-01-01\nc: 9007199254740993')).toEqual({
    a: 'no',
    b: '2024-01-01',
    c: 9007199254740993n,
  });
});

test('only a key with nothing after it is blank', () => {
  expect(node('a:', 'a')).toMatchObject({ value: null, text: '', bare: true });
  for (const text of ['a: ~', 'a: null', 'a: ""']) expect(node(text, 'a').bare).toBeUndefined();
});

test('offsets cover a value with its quotes, brackets or block header', () => {
  const text = 'a: &x "q" # c\nb: [1, { c: 2 }]\nd: |\n  x\n\ne:\n  - y\n';
  expect(['a', 'b', 'd', 'e'].map((key) => written(text, key))).toEqual([
    '"q"',
    '[1, { c: 2 }]',
    '|\n  x',
    '- y',
  ]);
});

test("a mapping's own keys beat merged ones, and an earlier merge a later one", () => {
  const { c } = read('a: &a { p: 1, q: 1 }\nb: &b { q: 2, r: 2 }\nc: { p: 3, <<: [*a, *b] }');
  expect(c).toEqual({ p: 3, q: 1, r: 2 });
  expect(read('"<<": 1')).toEqual({ '<<': 1 });
});

test('a tag outside the core schema is ignored, and a core one is obeyed', () => {
  const text =
    'a: !foo 1\nb: !!binary aGk=\nc: !!set { x }\nd: !!js/function "f()"\ne: !!str 1\nf: !!int "2"';
  expect(read(text)).toEqual({ a: 1, b: 'aGk=', c: { x: null }, d: 'f()', e: '1', f: 2 });
});

test('a closing bracket may stand right below its key', () => {
  const text = 'a: [\n  1,\n]\nb: |\n  {\n  }\nc:\n  - d: {\n      e: &x "f"\n    }\ng: *x\n';
  expect(read(text)).toEqual({ a: [1], b: '{\n}\n', c: [{ d: { e: 'f' } }], g: 'f' });
  expect([written(text, 'a'), written(text, 'g')]).toEqual(['[\n  1,\n]', '"f"']);
});

testRefusals([
  ['a: hunter2\nb: 1\na: 2', 3, 'duplicate key "a", on line 1 and line 3'],
  ['a: 1\n---\nb: hunter2', 2, 'second YAML document'],
  ['a:\n\tb: hunter2', 2, 'a tab'],
  ['a: 1\nb:hunter2\nc: 3', 2, 'a space after the colon'],
  ['a:\xa0"hunter2 x"\nb: 1', 1, 'non-breaking'],
  ['a:hunter2', 1, 'with the space'],
  ['a: hunter2: x', 1, 'must be in quotes'],
  ['a: “hunter2”', 1, 'curly quotes'],
  ['a: "hunter2', 1, 'never closed'],
  ['a: "\\hunter2"', 1, 'unknown escape'],
  ['a: *hunter2', 1, 'no anchor'],
  ['a: !hunter2', 1, 'a tag with no value'],
  ['a: !x!hunter2 1', 1, 'tag'],
  ['a: !!int hunter2', 1, 'does not fit'],
  ['a: @hunter2', 1, 'must be in quotes'],
  ['a: {{ hunter2 }}', 1, 'a key must be text'],
  ['a: &x [*x]', 1, 'cycle'],
  ['<<: hunter2', 1, 'merge key'],
  ['a: [\n  1\n]\nb: hunter2\n]', 5, 'invalid YAML'],
  ['```yaml\na: hunter2\n```', 1, 'Markdown'],
  ['- hunter2', 1, 'must be a mapping'],
]);

test('as plain data, a tag with no value is as if untagged', () => {
  expect(documentData('a: !foo\nb: [!bar , 1]', { path: 'a.yaml' })).toEqual({ a: null, b: [null, 1] });
});
