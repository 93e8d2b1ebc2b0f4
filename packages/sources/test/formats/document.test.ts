import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { ConfigFileError } from 'classconf/core/internal';
import { documentData, parseDocument } from '../../src/formats/document';
import { awkwardText, seeded } from './arbitraries';

const FORMATS = ['yaml', 'json', 'toml', 'ini', 'dotenv'];

test.each(FORMATS)('%s with nothing but comments sets nothing', (format) => {
  for (const text of ['', ' \n', format === 'json' ? '// c' : '# c']) {
    expect(documentData(text, { path: 'file', format })).toEqual({});
    expect(parseDocument(text, { path: 'file', format }).tree).toBeUndefined();
  }
});

test.each(FORMATS)('any text gives %s data or our error, which quotes no value', (format) => {
  const starts = fc.constantFrom(
    ...(format === 'json' ? ['{"a": ', '{"a": "'] : format === 'yaml' ? ['a: '] : ['a=']),
  );
  fc.assert(
    fc.property(
      fc.array(fc.oneof(starts, awkwardText(), fc.constant('hunter2')), { maxLength: 8 }),
      (pieces) => {
        try {
          parseDocument(pieces.join(''), { path: 'file', format });
        } catch (error) {
          if (!(error instanceof ConfigFileError)) throw error;
          expect(error.line).toBeGreaterThan(0);
          if (!error.message.includes('duplicate key')) expect(error.message).not.toContain('hunter2');
        }
      },
    ),
    seeded(1000),
  );
});

test.each([
  ['yaml', '__proto__: { polluted: x }\nconstructor: { prototype: { polluted: x } }'],
  ['json', '{"__proto__": {"polluted": "x"}, "constructor": {"prototype": {"polluted": "x"}}}'],
  ['toml', '[__proto__]\npolluted = "x"\n[constructor.prototype]\npolluted = "x"'],
  ['toml', '__proto__.polluted = "x"\nconstructor = { prototype.polluted = "x", }'],
  ['ini', '[__proto__]\npolluted = x\n[constructor.prototype]\npolluted = x'],
])('in %s, __proto__ is a key like any other', (format, text) => {
  const data = documentData(text, { path: 'file', format });
  expect(JSON.stringify(data)).toBe(
    '{"__proto__":{"polluted":"x"},"constructor":{"prototype":{"polluted":"x"}}}',
  );
  expect('polluted' in {}).toBe(false);
});

test("a .env document gives variables, with the manager's prefix or none", () => {
  expect(parseDocument('A=1', { path: '.env' }, { identifier: 'APP' }).variables?.prefixes).toEqual([
    'APP',
    '',
  ]);
});

test('a scope is the root, and sets nothing where it is absent', () => {
  const text = '{"tool": {"my-app": {"a": 1}}, "name": "x"}';
  expect(documentData(text, { path: 'a.json', scope: 'tool.myApp' })).toEqual({ a: 1 });
  expect(parseDocument(text, { path: 'a.json', scope: 'other' }).tree).toBeUndefined();
  expect(() => parseDocument(text, { path: 'a.json', scope: 'name' })).toThrow('"name" must be a mapping');
});

test("a user's parser gives its data, or its place without its message", () => {
  const using = (parse: (text: string) => unknown) => ({
    path: 'file',
    format: { name: 'mine', extensions: [], parse },
  });
  expect(documentData(Buffer.from('\ufeff{"a":1}', 'utf16le'), using(JSON.parse))).toEqual({ a: 1 });
  const failing = using((text) => {
    throw Object.assign(new Error(text), { line: 3 });
  });
  expect(() => documentData('hunter2', failing)).toThrow(/^file:3: is not valid mine (?!.*hunter2)/);
  const cycle: unknown[] = [];
  cycle.push(cycle);
  expect(() =>
    documentData(
      'x',
      using(() => cycle),
    ),
  ).toThrow('contains itself');
});

test('every parser is found inside a bundle', () => {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'classconf-'));
  const documents = { 'a.yaml': 'a: 1', 'a.json': '{"a": 1}', 'a.toml': 'a = 1', 'b.toml': 'a = { b = 1, }' };
  const contents = `import { documentData } from '../../src/formats/document';
    console.log(JSON.stringify(Object.entries(${JSON.stringify(documents)}).map(([path, text]) => documentData(text, { path }))));`;
  try {
    const outfile = path.join(dir, 'bundle.js');
    const tsconfig = path.resolve(__dirname, '../../../../tsconfig.json');
    buildSync({
      stdin: { contents, resolveDir: __dirname },
      bundle: true,
      platform: 'node',
      outfile,
      tsconfig,
    });
    const output = execFileSync(process.execPath, [outfile], { env: {}, encoding: 'utf8' });
    expect(JSON.parse(output)).toEqual([{ a: 1 }, { a: 1 }, { a: 1 }, { a: { b: 1 } }]);
  } finally {
    fs.rmSync(dir, { recursive: true });
  }
});
