import fs from 'node:fs';
import fc from 'fast-check';
import { ConfigFileError, setKey } from 'classconf/core/internal';
import { describeWithOutsideData, outsideData } from '../../../../../test/outside-data';
import { documentData } from '../../../src/formats/document';
import { editDocument } from '../../../src/formats/edit/document';
import type { OutlineEntry } from '../../../src/formats/outline';
import { writeDocument } from '../../../src/formats/write';
import { awkwardText, data, mappings, scalars, seeded } from '../arbitraries';
import { editor } from './edited';

type Path = (string | number)[];

const isMapping = (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value);

const pathsIn = (value: any): Path[] =>
  typeof value !== 'object' || value === null
    ? []
    : Object.keys(value).flatMap((name) => {
        const key = Array.isArray(value) ? Number(name) : name;
        return [[key], ...pathsIn(value[key]).map((path) => [key, ...path])];
      });

const valueAt = (root: any, path: Path) => path.reduce((value, key) => value?.[key], root);
const exactly = (path: Path) => path.map((key) => (typeof key === 'number' ? key : { key, exact: true }));

const encodings: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16LE without a BOM': (text) => Buffer.from(text, 'utf16le'),
};

test.each(Object.keys(encodings))('%s is kept', (name) => {
  const encode = encodings[name]!;
  const edited = editDocument(encode('# é\na: 1\n'), { path: 'a.yaml' }, { path: ['a'], value: '日😀' });
  expect(edited).toEqual(encode('# é\na: 日😀\n'));
});

const edit = editor('yaml');

test('setting what is set, or removing what is not, changes nothing', () => {
  expect(edit('a: 0x1F\nb: [ x ]\n', 'b', ['x'])).toBe('a: 0x1F\nb: [ x ]\n');
  expect(edit('a: 1\n', 'b.c')).toBe('a: 1\n');
});

test('a key is found by its other names, and an exact one by its spelling alone', () => {
  expect(edit('old_name: 1\n', [{ key: 'name', aliases: ['oldName'] }], 2)).toBe('old_name: 2\n');
  expect(edit('a-b: 1\n', [{ key: 'a_b', exact: true }], 2)).toBe('a-b: 1\na_b: 2\n');
});

test.each([
  ['a-b: 1\na_b: 2\n', 'aB', 'the file has it twice'],
  ['a: [1]\n', 'a.2', 'the next item of a is 1'],
  ['', 'a.1', 'its first item must be 0'],
  ['- 1\n', 'a', 'the top level is not a mapping'],
  ['a: [\n', 'a', 'invalid YAML'],
])('what has no one right edit is refused: %j', (text, path, reason) => {
  expect(() => edit(text, path, 1)).toThrow(ConfigFileError);
  expect(() => edit(text, path, 1)).toThrow(reason);
});

test("a user's format is refused", () => {
  const format = { name: 'mine', extensions: [], parse: JSON.parse, stringify: JSON.stringify };
  expect(() => editor('', { format })('{}', 'a', 1)).toThrow('cannot be edited in place');
});

const outlineOf = (mapping: object): OutlineEntry[] =>
  Object.entries(mapping).map(([key, value]) => ({
    key,
    comment: 'note',
    ...(isMapping(value) ? { entries: outlineOf(value) } : { value }),
  }));

/** Without the empty mappings on a path, which a removal may or may not leave. */
function pruned(root: any, path: Path) {
  for (let length = path.length - 1; length > 0; length--) {
    const [parent, key] = [valueAt(root, path.slice(0, length - 1)), path[length - 1]!];
    const isEmpty =
      parent?.[key] === null || (isMapping(parent?.[key]) && Object.keys(parent[key]).length === 0);
    if (isEmpty && typeof key === 'string') delete parent[key];
  }
  return root;
}

test.each([
  ['yaml', 'yaml'],
  ['yaml', 'json'],
  ['json', 'json'],
  ['toml', 'toml'],
  ['ini', 'ini'],
])('any edit of %s written as %s changes that value alone', (format, style) => {
  const values = format === 'ini' ? awkwardText() : data;
  const action = fc.constantFrom('set', 'add', 'remove');
  fc.assert(
    fc.property(
      mappings,
      fc.nat(),
      action,
      awkwardText(2),
      values,
      fc.boolean(),
      (start, pick, what, name, value, crlf) => {
        const options = { path: 'file', format };
        const text = writeDocument({ entries: outlineOf(start) }, { format: style });
        const bytes = Buffer.from(crlf ? text.replaceAll('\n', '\r\n') : text);
        const expected = documentData(bytes, options);
        const all = [[], ...pathsIn(expected)];
        let path = all[pick % all.length]!;
        const old = valueAt(expected, path);
        if (path.length === 0 || (what === 'add' && isMapping(old))) path = [...path, `new${name}`];
        else if (what === 'add' && Array.isArray(old)) path = [...path, old.length];

        const [parent, key] = [valueAt(expected, path.slice(0, -1)), path.at(-1)!];
        // In TOML, what has a [[header]] stays a table.
        fc.pre(
          format !== 'toml' ||
            typeof key === 'string' ||
            what === 'remove' ||
            isMapping(value) ||
            !parent.some(isMapping),
        );
        if (what !== 'remove') setKey(parent, String(key), value);
        else if (Array.isArray(parent)) parent.splice(key as number, 1);
        else delete parent[key];

        const edited = editDocument(bytes, options, {
          path: exactly(path),
          value: what === 'remove' ? undefined : value,
        });
        expect(pruned(documentData(edited, options), path)).toEqual(pruned(expected, path));
        const after = Buffer.from(edited).toString();
        if (text.includes('\n')) expect(after).not.toMatch(crlf ? /(?<!\r)\n/ : /\r/);
        if (typeof old !== 'object' && all.includes(path)) {
          expect(after.match(/# note/g)).toEqual(text.match(/# note/g));
        }
      },
    ),
    seeded(200),
  );
});

test('any value can be set in a .env file, whatever its quotes', () => {
  const olds = fc.constantFrom('', 'x', '"x"', "'x'", '`x`', '"x\ny"');
  fc.assert(
    fc.property(olds, scalars.map(String), (old, value) => {
      const after = editor('dotenv')(`A=1\nB=${old} # c\nC=1\n`, 'B', value);
      expect(documentData(after, { path: '.env' })).toEqual({ A: '1', B: value, C: '1' });
      expect(after).toMatch(/^A=1\nB=.* # c\nC=1\n$/);
    }),
    seeded(300),
  );
});

describeWithOutsideData('real files', () => {
  const names = ['verdaccio.yaml', 'frpc.toml', 'nestjs-boilerplate.env', 'gogs.ini', 'etherpad.json'];

  test.each(names)('setting any value of %s changes exactly one line', (name) => {
    const options = { path: outsideData('real', name) };
    const bytes = fs.readFileSync(options.path);
    const [lines, before] = [bytes.toString().split('\n'), documentData(bytes, options)];
    const leaves = pathsIn(before).filter((path) => typeof valueAt(before, path) !== 'object');
    expect(leaves.length).toBeGreaterThan(10);
    for (const path of leaves) {
      const edited = editDocument(bytes, options, { path, value: 'new #1' });
      const after = Buffer.from(edited).toString().split('\n');
      expect([path, after.length, after.filter((line, index) => line !== lines[index]).length]).toEqual([
        path,
        lines.length,
        1,
      ]);
      expect(valueAt(documentData(edited, options), path)).toBe('new #1');
    }
  });
});
