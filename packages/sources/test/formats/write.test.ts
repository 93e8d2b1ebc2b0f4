import fc from 'fast-check';
import { ConfigFileError, UnsupportedFormatError, type RawScalar } from 'classconf/core/internal';
import { documentData, parseDocument } from '../../src/formats/document';
import type { Outline, OutlineEntry } from '../../src/formats/outline';
import { formatFor } from '../../src/formats/registry';
import { canWrite, writeDocument } from '../../src/formats/write';
import { awkwardText, data, seeded } from './arbitraries';

const outline: Outline = {
  header: 'Settings of app.',
  schemaUrl: 'schema.json',
  entries: [
    { key: 'port', comment: 'Where to listen.', value: 8080 },
    {
      key: 'db',
      entries: [
        { key: 'url', disabled: true, variable: 'DATABASE_URL' },
        { key: 'poolSize', value: 10 },
      ],
    },
    { key: 'tags', value: ['a', 'no'] },
    { key: 'tls', disabled: true, entries: [{ key: 'cert', comment: 'PEM.', value: 'a b' }] },
  ],
};

const write = (format: string, entries: OutlineEntry[]) => writeDocument({ entries }, { format });
const read = (format: string, text: string) =>
  documentData(Buffer.from(text), { path: 'file', format }) as any;

test.each(['yaml', 'json', 'toml', 'ini', 'dotenv'])('%s is laid out as a person would', (format) => {
  expect(writeDocument(outline, { format, prefix: 'app' })).toMatchSnapshot();
});

const entriesOf = (depth: number): fc.Arbitrary<OutlineEntry[]> => {
  const common = {
    key: awkwardText(3),
    comment: awkwardText(),
    disabled: fc.constantFrom(false, false, true),
  };
  const value = fc.record({ ...common, value: data });
  const entry =
    depth === 0 ? value : fc.oneof(value, fc.record({ ...common, entries: entriesOf(depth - 1) }));
  return fc.uniqueArray<OutlineEntry, string>(entry, { maxLength: 4, selector: ({ key }) => key });
};

/** Checks a value that a format without types holds as text. */
function expectText(text: string, value: unknown) {
  if (typeof value === 'string') expect(text).toBe(value);
  else expect(read('json', text)).toEqual(value);
}

function expectEntries(format: string, actual: any, entries: OutlineEntry[]) {
  const enabled = entries.filter((entry) => !entry.disabled);
  expect(Object.keys(actual ?? {}).sort()).toEqual(enabled.map(({ key }) => key).sort());
  for (const entry of enabled) {
    if (entry.entries) expectEntries(format, actual[entry.key], entry.entries);
    else if (format === 'ini') expectText(actual[entry.key], entry.value);
    else expect(actual[entry.key]).toEqual(entry.value);
  }
}

test.each(['yaml', 'json', 'toml', 'ini'])(
  '%s reads back the same, whatever keys, values and comments hold',
  (format) => {
    fc.assert(
      fc.property(entriesOf(2), awkwardText(), (entries, header) => {
        expectEntries(format, read(format, writeDocument({ header, entries }, { format })), entries);
      }),
      seeded(300),
    );
  },
);

test('a .env value reads back the same, and is never interpolated or taken for null', () => {
  fc.assert(
    fc.property(data, awkwardText(), (value, comment) => {
      const text = write('dotenv', [
        { key: 'a', value, comment },
        { key: comment, value, disabled: true },
      ]);
      const { entries } = parseDocument(Buffer.from(text), { path: '.env' }).variables!.tree!;
      expect(entries.map(({ key }) => key)).toEqual(['A']);
      const node = entries[0]!.node as RawScalar & { value: string };
      expectText(node.value, value);
      if (node.value.includes('${')) expect(node.literal).toBe(true);
      if (value === 'null') expect(node.bare).toBeUndefined();
    }),
    seeded(1000),
  );
});

test.each(['yaml', 'toml', 'ini'])('in %s, taking the comment marks away enables an entry', (format) => {
  const entries = [
    { key: 'a', disabled: true, value: 'x' },
    { key: 'b', disabled: true, entries: [{ key: 'c', entries: [{ key: 'd', value: 'y' }] }] },
  ];
  const text = write(format, entries);
  expect(read(format, text)).toEqual({});
  expect(read(format, text.replace(/^# /gm, ''))).toEqual({ a: 'x', b: { c: { d: 'y' } } });
});

test('text that YAML 1.1 would take for something else is quoted', () => {
  const value = ['no', 'On', '1_000', '12:30', '2024-01-01', '127.0.0.1', '30s', './data'];
  expect(write('yaml', [{ key: 'a', value }]).match(/(?<=- )[^"\n]+$/gm)).toEqual(value.slice(5));
});

test.each([
  ['toml', { x: [null] }, 'a.b.x.0 cannot be written: TOML has no null'],
  ['toml', '\ud800', 'a.b cannot be written: TOML cannot hold half'],
  ['json', Infinity, 'a.b cannot be written: JSON has only finite numbers'],
  ['yaml', new Map(), 'a.b cannot be written: it is not plain data'],
])('a value that %s cannot hold is an error with its key, unless disabled', (format, value, message) => {
  const entries = (disabled: boolean) => [{ key: 'a', entries: [{ key: 'b', value, disabled }] }];
  expect(() => write(format, entries(false))).toThrow(ConfigFileError);
  expect(() => write(format, entries(false))).toThrow(message);
  expect(read(format, write(format, entries(true))).a ?? {}).toEqual({});
});

test('keys that make no variable, or the same one, are an error', () => {
  expect(() => write('dotenv', [{ key: '@*/*', value: 1 }])).toThrow('@*/* cannot be written');
  const twins = ['poolSize', 'pool_size'].map((key) => ({ key, value: 1 }));
  expect(() => write('dotenv', twins)).toThrow('also written as POOL_SIZE');
});

test("a user's stringify gets the entries that are not disabled", () => {
  const format = { name: 'mine', extensions: ['mine'], parse: JSON.parse, stringify: JSON.stringify };
  const text = writeDocument(outline, { path: 'a.mine' }, { formats: [format] });
  expect(JSON.parse(text)).toEqual({ port: 8080, db: { poolSize: 10 }, tags: ['a', 'no'] });

  const readOnly = { ...format, stringify: undefined };
  expect([format, readOnly, formatFor({ path: '.env' })].map(canWrite)).toEqual([true, false, true]);
  expect(() => writeDocument(outline, { format: readOnly })).toThrow(UnsupportedFormatError);
});
