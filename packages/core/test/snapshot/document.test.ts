import { Transform } from 'class-transformer';
import { importOf, mapOf, Setting } from 'classconf';
import { toDocument } from '../../src/snapshot/document';
import { classOf, load, type Given } from '../loading';

const documentOf = (type: new () => object, given?: Given) => toDocument(load(type, given), 'reveal');

test("what the user's code made is written as the text that it was made from", () => {
  class App {
    @Setting({ type: { kind: 'scalar', name: 'words', read: (text: string) => text.split(' ') } }) own: any;
    @Setting({ type: importOf() }) code: any;
    @Setting({ parse: (raw) => [raw] }) version: any;
    @Setting({ parse: (raw) => new Set(raw) }) set: any;
    @Setting() @Transform(({ value }) => `<${value}>`) wrapped!: string;
  }
  const yaml = 'own: a b\ncode: node:path#join\nversion: 1.10\nset: [a]\nwrapped: a';
  expect(documentOf(App, { yaml })).toEqual({
    own: 'a b',
    code: 'node:path#join',
    version: '1.10',
    set: ['a'],
    wrapped: 'a',
  });
});

test('a default that no text gives is left out', () => {
  expect(
    documentOf(
      classOf({ limit: { type: 'number', default: Infinity }, parsed: { parse: Number, default: '1' } }),
    ),
  ).toEqual({});
});

test('a null is written, under its key, only where a default would otherwise come back', () => {
  const type = classOf({
    a: { type: 'string', optional: true, default: 'x', key: 'first' },
    b: { type: 'string', optional: true },
    c: { type: 'string', optional: true, default: () => undefined },
    map: { type: mapOf('string'), default: { gone: 'x', back: 'x' } },
  });
  const yaml = 'first: null\nb: null\nmap: { gone: null, back: null }';
  expect(documentOf(type, { yaml, env: { APP__MAP__BACK: 'y' } })).toStrictEqual({
    first: null,
    map: { gone: null, back: 'y' },
  });
});

test('a null is written where a fallback or a computed default would come back', () => {
  const type = classOf({
    a: { default: 'x' },
    b: { type: 'string', optional: true, fallback: 'a' },
    c: { type: 'string', optional: true, default: () => 'x' },
  });
  expect(documentOf(type, { yaml: 'b: null\nc: null' })).toStrictEqual({ a: 'x', b: null, c: null });
});
