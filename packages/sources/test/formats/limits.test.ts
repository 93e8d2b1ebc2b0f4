import { MAX_DOCUMENT_BYTES } from '../../src/formats/limits';
import { reader } from './reading';

test('a document may have 16 MiB and no more', () => {
  const { read, failure } = reader('dotenv');
  expect(read(Buffer.alloc(MAX_DOCUMENT_BYTES, '#'))).toEqual({});
  expect(failure(Buffer.alloc(MAX_DOCUMENT_BYTES + 1, '#')).message).toContain('limit of 16 MiB');
});

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

const nestings: [string, string, (levels: number) => string][] = [
  ['yaml', 'brackets', (n) => `a: ${'['.repeat(n - 1)}${']'.repeat(n - 1)}`],
  ['yaml', 'indentation', (n) => lines(n, (i) => `${' '.repeat(i)}a:`)],
  ['yaml', 'aliases', (n) => `a0: &a0 1\n${lines(n - 1, (i) => `a${i + 1}: &a${i + 1} [*a${i}]`)}`],
  ['json', 'braces', (n) => `${'{"a":'.repeat(n)}1${'}'.repeat(n)}`],
  ['toml', 'brackets', (n) => `a = ${'['.repeat(n - 1)}${']'.repeat(n - 1)}`],
  ['toml', 'braces', (n) => `a = ${'{a='.repeat(n - 1)}1${'}'.repeat(n - 1)}`],
  ['toml', 'dots', (n) => `${'a.'.repeat(n - 1)}a = 1`],
  ['ini', 'dots', (n) => `[${'a.'.repeat(n - 2)}a]`],
  ['ini', 'brackets', (n) => lines(n - 1, (i) => `${'['.repeat(i + 1)}a${']'.repeat(i + 1)}`)],
];

test.each(nestings)('%s may nest 100 levels by %s, and no more', (format, _, nest) => {
  const { read, failure } = reader(format);
  expect(read(nest(100))).not.toEqual({});
  for (const levels of [101, 2000]) expect(failure(nest(levels)).message).toContain('limit of 100 levels');
});

test('aliases may add 1,000,000 values and no more', () => {
  const { node, failure } = reader('yaml');
  const text = `a: &a [&x 1${',1'.repeat(998)}]\nb: [${'*a,'.repeat(1000)}]`;
  expect(node(text, 'b').items).toHaveLength(1000);
  expect(failure(`${text}\nc: *x`).message).toContain('limit of 1,000,000 values');
  const bomb = `a0: &a0 x\n${lines(30, (i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`)}`;
  expect(failure(bomb).message).toContain('limit of 1,000,000 values');
});
