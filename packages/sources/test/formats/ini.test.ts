import { reader } from './reading';

const { read, node, written, testRefusals } = reader('ini');

test.each([
  ['keys may come before any section', 'a = 1\n[s]\nb: 2', { a: '1', s: { b: '2' } }],
  [
    'dots and brackets nest',
    '[a.b]\nx=1\n[c]\n[[d]]\ny=2\n[[e]]',
    { a: { b: { x: '1' } }, c: { d: { y: '2' }, e: {} } },
  ],
  ['a quoted name is one key', '[remote "a.b"]\nx=1', { remote: { 'a.b': { x: '1' } } }],
  ['a comment needs a space before it', 'a = pa#s;s ; c\n; c\nb = #fff', { a: 'pa#s;s', b: '' }],
  [
    'quotes hold anything',
    'a = "x ;\\n"\nb = \' \\n\'\nc = `#f`\nd = """x\ny"""',
    { a: 'x ;\n', b: ' \\n', c: '#f', d: 'x\ny' },
  ],
  ['quotes around a part are text', 'a = "Ann" <a@example.com>', { a: '"Ann" <a@example.com>' }],
  [
    'indented lines continue a value',
    'a = x\n  y\n\n  z\nb =\n    p=1\n    q=2',
    { a: 'x\ny\n\nz', b: 'p=1\nq=2' },
  ],
  ['an indented entry is no continuation', 'a = x\n  b = y', { a: 'x', b: 'y' }],
  ['key[] makes a list', 'a[] = x\nb = 1\na[] = y', { a: ['x', 'y'], b: '1' }],
  ['the first delimiter splits', 'a = http://h/?q=1', { a: 'http://h/?q=1' }],
])('%s', (_, text, expected) => {
  expect(read(text)).toEqual(expected);
});

test("the root section's keys are the root's, and the other sections stay", () => {
  expect(read('[Main]\na = 1\n[db]\nb = 2', { rootSection: 'main' })).toEqual({ a: '1', db: { b: '2' } });
});

test('only an unquoted value is bare', () => {
  expect([node('a =', 'a').bare, node('a = ""', 'a').bare]).toEqual([true, undefined]);
  expect(written('[s]\na = "x" ; c', 's', 'a')).toBe('"x"');
});

testRefusals([
  ['[s]\na = hunter2\na = 2', 3, 'on line 2 and line 3'],
  ['[s]\n[t]\n[s]', 3, 'on line 1 and line 3'],
  ['a = 1\na[] = hunter2', 2, 'duplicate key'],
  ['a = 1\nhunter2', 2, 'expected key = value'],
  ['[hunter2', 1, 'section header'],
  ['[[a]]', 1, 'one bracket less'],
  ['a = "hunter2\nb = "x"', 1, 'never closed'],
  ['a = “hunter2”', 1, 'curly quotes'],
]);
