import Ajv from 'ajv/dist/2020';
import * as is from 'class-validator';
import { anyOf, ConfigManager, discriminated, listOf, mapOf, Nested, oneOf, Setting } from 'classconf';
import { init, schema } from 'classconf/cli';
import { scalars } from 'classconf/core/internal';
import { fileSource, readConfigFile } from 'classconf/sources';
import fc from 'fast-check';
import fs from 'node:fs';
import { App, Disk, S3, Server, withApp } from '../app';

const compile = (document: object) => new Ajv({ strict: true }).compile(document);

class Pool {
  @Setting({ type: 'integer', aliases: ['size'] }) @is.Min(1) @is.Max(9) maxSize = 2;
  @Setting() @is.IsPositive() backOff: number = 1;
  @Nested(() => Pool, { optional: true }) spare?: Pool;
}

class Everything {
  @Setting() @is.Length(2, 4) @is.Matches(/^[a-z]+$/) userName!: string;
  @Setting() @is.IsIn(['eu', 'us']) region: string = 'eu';
  @Setting() debug = false;
  @Setting({ type: 'port', key: 'http_port', deprecated: ['port'] }) httpPort = 80;
  @Setting({ type: 'duration' }) timeout = 1;
  @Setting({ type: 'size', optional: true }) maxBody?: number;
  @Setting({ type: 'date', nullable: true }) since!: Date | null;
  @Setting({ type: 'url', optional: true }) url?: string;
  @Setting({ type: oneOf(['info', 'warn']) }) level = 'info';
  @Setting({ type: anyOf('boolean', 'port') }) proxy: boolean | number = false;
  @Setting({ type: 'json' }) extra = {};
  @Setting({ type: listOf('integer') }) @is.ArrayMaxSize(2) @is.Min(0, { each: true }) ids: number[] = [];
  @Setting({ type: mapOf('boolean') }) flags = {};
  @Nested(() => Pool) mainPool!: Pool;
  @Nested(() => Pool, { unknownKeys: 'ignore' }) loosePool!: Pool;
  @Nested(listOf(Server)) servers: Server[] = [];
  @Nested(mapOf(Server)) hosts: Record<string, Server> = {};
  @Nested(discriminated('kind', { s3: S3, disk: Disk })) storage: S3 | Disk = new Disk();
}

function loads(type: new () => object, document: unknown) {
  const source = fileSource({ text: JSON.stringify(document) }, { format: 'json' });
  try {
    new ConfigManager(type, { sources: [source], callbacks: { warning: [() => {}] } }).load();
    return true;
  } catch {
    return false;
  }
}

/** Mostly right, so that many documents have just one fault. */
const mostly = (good: unknown[], bad: unknown[]) =>
  fc.oneof(
    { arbitrary: fc.constantFrom(...good), weight: 7 },
    { arbitrary: fc.constantFrom(...bad), weight: 1 },
  );
const mapping = (fields: [names: string, value: fc.Arbitrary<unknown>][], base: object = {}) =>
  fc
    .array(
      fc.oneof(...fields.map(([names, value]) => fc.tuple(fc.constantFrom(...names.split(' ')), value))),
      { maxLength: 4 },
    )
    .map((entries) => ({ ...base, ...Object.fromEntries(entries) }));

const port = mostly(
  [0, 65535, '8080', ' 1_000 ', '0x50'],
  [-1, 65536, 1.5, '65536', 'http', '', true, null, [1]],
);
const size = mostly([0, 512, '10kB', '1.5 MiB', '2 bytes'], [-1, 1.5, '10k', '10 MBs', false]);
const bounded = mostly([1, 9, '5'], [0, 10, 2.5, '2.5', 'x', null]);
const pool = (...more: [string, fc.Arbitrary<unknown>][]) =>
  mapping([
    ['maxSize max_size max-size size', bounded],
    ['backOff back_off sise', mostly([0.5], [0, -1, {}])],
    ...more,
  ]);
const server = fc.oneof(
  mapping([['host port', port]], { host: 'a' }),
  mostly([{ host: 1 }], [{}, { hots: 'a' }, 5]),
);
const documents = mapping(
  [
    ['userName', mostly(['ab', 'abcd'], ['a', 'abcde', 'A1', undefined, null, ['ab']])],
    ['region', mostly(['eu', 'us'], ['EU', 5])],
    ['debug', mostly([true, 0, 'Yes', 'off'], ['maybe', 2, null])],
    ['httpPort http_port http-port port', port],
    ['timeout', mostly([0, 1.5, '1h 30m', '2 days', 'PT15M', '10'], [-1, '1 month', '5M', 'soon', 'P1Y'])],
    ['maxBody max_body', size],
    ['since', mostly(['2024-01-31', '2024-01-31T12:00:00+01:00', null], ['01/02/2024', '2024-13-01', 5])],
    ['url', mostly(['postgres://localhost/db', null], ['localhost:5432', 'a://b c', 5])],
    ['level', mostly(['info', 'WARN'], ['debug', 1])],
    ['proxy', mostly([true, 'no', 3128], [70000, 'x'])],
    ['extra', mostly([{ a: [null] }, 'text', 5], [null])],
    ['ids', mostly([[], [1, '2'], '1, 2', 7], [[1, 2, 3], [-1], ['x'], [null], 'a,b', -7, { a: 1 }])],
    ['flags', mostly([{}, { 'a.b': true, c: null }, 'a=1'], [{ a: 'x' }, [true], 'a'])],
    ['mainPool', pool(['spare', pool()])],
    ['loose_pool', pool()],
    ['servers', fc.array(server, { maxLength: 2 })],
    ['hosts', fc.dictionary(fc.constantFrom('a', 'b'), server)],
    [
      'storage',
      mapping([
        ['kind', mostly(['s3', 'Disk'], ['ftp'])],
        ['bucket', fc.constant('b')],
        ['quota', size],
      ]),
    ],
    ['$schema x-anchors typo', fc.constant('text')],
  ],
  { userName: 'me' },
);

test('ajv agrees with the loader on generated documents', () => {
  const validate = compile(schema(Everything, { complete: true }));
  const verdicts: boolean[] = [];
  const agrees = (document: object) => {
    verdicts.push(loads(Everything, document));
    return validate(JSON.parse(JSON.stringify(document))) === verdicts.at(-1);
  };
  fc.assert(fc.property(documents, agrees), { seed: 8, numRuns: 1000 });
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(250);
  expect(verdicts.filter((verdict) => !verdict).length).toBeGreaterThan(250);
});

test.each(['number', 'integer', 'port', 'bigint', 'duration', 'size'] as const)(
  'no text that is a %s is refused',
  (type) => {
    class One {
      @Setting({ type, optional: true }) value?: unknown;
    }
    const validate = compile(schema(One));
    const parts = '0 1 25 _ . e + - 0x 0o 0b f ms M h s secs days P T k Ki B bytes ,'.split(' ');
    const texts = fc.array(fc.constantFrom(' ', '0', '1', '1', ...parts), { minLength: 1, maxLength: 5 });
    const isRead = (text: string) => {
      try {
        return scalars[type].read(text, { unit: 'ms' } as any) !== undefined;
      } catch {
        return false;
      }
    };
    const read = [
      ...new Set(fc.sample(texts, { seed: 8, numRuns: 3000 }).map((each) => each.join(''))),
    ].filter(isRead);
    expect(read.length).toBeGreaterThan(20);
    expect(read.filter((value) => !validate({ value }))).toEqual([]);
  },
);

test("by default a required setting may come from elsewhere, but not a list item's", () => {
  const validate = compile(schema(Everything));
  expect(
    [{}, { hosts: { a: {} } }, { 'mainPool.size': 1 }, { servers: [{}] }].map((each) => validate(each)),
  ).toEqual([true, true, true, false]);
});

test.each(['a.yaml', 'a.toml', 'a.json'])('the template %s is valid', (path) =>
  withApp({}, ({ at }) => {
    class Outer extends App {
      @Nested(() => S3) blank!: S3;
    }
    fs.writeFileSync(at(path), init(Outer, { path, schemaUrl: 'schema.json' }));
    expect(compile(schema(Outer))(readConfigFile(at(path)))).toBe(true);
  }),
);

test('it has docs and defaults, and no secret', () => {
  class Documented {
    @Setting({ type: 'duration', doc: 'How long.', example: '1m' }) wait = 5000;
    @Setting({ example: 'leak' }) @is.Equals('leak') password: string = 'leak';
    @Setting({ type: 'url' }) url = 'pg://me:leak@db/x';
    @Setting({ type: 'bigint' }) big = 2n ** 70n;
  }
  const document = schema(Documented);
  expect(document).toMatchObject({
    properties: { wait: { description: 'How long.', default: '5s', examples: ['1m'] } },
  });
  expect(JSON.stringify(document)).not.toContain('leak');
});

test("it follows the manager's interpolate and unknownKeys, and its file's scope", () => {
  const sources = [fileSource('x.yaml', { scope: 'tool.app' })];
  const validate = compile(
    schema(new ConfigManager(App, { sources, interpolate: true, unknownKeys: 'warn' })),
  );
  expect(validate({ other: 1, tool: { app: { port: '${PORT}', typo: 1, log_level: 'warn' } } })).toBe(true);
  expect(validate({ tool: { app: { log_level: 'loud' } } })).toBe(false);
});
