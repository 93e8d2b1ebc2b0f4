// One configuration, spelt in every way that a user can, gives one result. The spellings are written here,
// and not by our own writers, so that a fault in a reader can't be hidden by its twin in a writer.
import fc from 'fast-check';
import { listOf, mapOf, Nested, Setting } from 'classconf';
import { argvSource, envSource, objectSource, secretsDirSource } from 'classconf/sources';
import { valuesOf, type Given } from '../../core/test/loading';

class Server {
  @Setting() hostName!: string;
  @Setting({ type: 'port' }) port!: number;
}
class Pool {
  @Setting() maxSize!: number;
  @Setting({ type: 'duration' }) idleFor!: number;
}
class App {
  @Setting() displayName!: string;
  @Setting() isOn!: boolean;
  @Setting() bigId!: bigint;
  @Setting({ type: listOf('string') }) tags!: string[];
  @Setting({ type: mapOf('integer') }) limits!: Record<string, number>;
  @Nested(Pool) dbPool!: Pool;
  @Nested(listOf(Server)) servers!: Server[];
}

const tricky = fc.constantFrom(
  '0123',
  '1.10',
  'no',
  'null',
  'pa#ss',
  'a # b',
  'pa$$',
  '${A}',
  'a=b',
  'a: b',
  '[1]',
  ' x ',
  'é😀',
  '"',
  '-x',
);
const text = fc.oneof(tricky, fc.string({ minLength: 1 })).filter((each) => !each.includes("'"));
const configuration = fc.record({
  displayName: text,
  isOn: fc.boolean(),
  bigId: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  tags: fc.array(text, { minLength: 1, maxLength: 3 }),
  limits: fc.dictionary(fc.stringMatching(/^[a-z]{1,6}$/), fc.integer(), { minKeys: 1, maxKeys: 3 }),
  dbPool: fc.record({ maxSize: fc.double({ min: 1e-9, max: 1e15, noNaN: true }), idleFor: fc.nat() }),
  servers: fc.array(fc.record({ hostName: text, port: fc.nat(65_535) }), { minLength: 1, maxLength: 2 }),
});

type Spell = (name: string) => string;
const snake: Spell = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
const kebab: Spell = (name) => snake(name).replaceAll('_', '-');
const spelling = fc.constantFrom<Spell>((name) => name, snake, kebab);

const isValue = (value: unknown) => typeof value !== 'object';
const literal = (value: unknown) => (typeof value === 'string' ? JSON.stringify(value) : String(value));

function inline(value: any, spell: Spell, pair: (key: string, value: string) => string): string {
  if (isValue(value)) return literal(value);
  if (Array.isArray(value)) return `[${value.map((item) => inline(item, spell, pair)).join(', ')}]`;
  return `{ ${Object.entries(value)
    .map(([key, each]) => pair(spell(key), inline(each, spell, pair)))
    .join(', ')} }`;
}

function block(value: any, spell: Spell, indent = ''): string {
  if (isValue(value)) return ` ${literal(value)}`;
  const lead = (key: string) => (Array.isArray(value) ? '-' : `${spell(key)}:`);
  return Object.entries(value)
    .map(([key, each]) => `\n${indent}${lead(key)}${block(each, spell, `${indent}  `)}`)
    .join('');
}

const leaves = (value: any, path: string[] = []): [string[], string][] =>
  isValue(value)
    ? [[path, String(value)]]
    : Object.entries(value).flatMap(([key, each]) => leaves(each, [...path, key]));

function spellings(values: object, spell: Spell): Record<string, Given> {
  const flat = (name: (path: string[]) => string) =>
    leaves(values).map(([path, value]) => [name(path), value] as const);
  const variables = (delimiter: string) =>
    flat((path) => ['APP', ...path.map(snake)].join(delimiter).toUpperCase());
  const tomlPair = (key: string, value: string) => `${key} = ${value}`;
  const toml = Object.entries(values).map(([key, each]) =>
    tomlPair(spell(key), inline(each, spell, tomlPair)),
  );
  const ini = leaves(values)
    .sort(([a], [b]) => a.length - b.length)
    .map(
      ([path, value]) =>
        `${path.length > 1 ? `[${path.slice(0, -1).map(spell).join('.')}]\n` : ''}${spell(path.at(-1)!)} = '${value}'`,
    )
    .map((entry, index, all) =>
      all[index - 1]?.split('\n')[0] === entry.split('\n')[0] ? entry.split('\n')[1] : entry,
    );
  const entries = leaves(values).map(([path, value]) => ({
    path: path.map(spell),
    value,
    key: path.join('/'),
  }));
  return {
    yaml: { yaml: block(values, spell) },
    'YAML with dotted keys': {
      yaml: flat((path) => path.map(spell).join('.'))
        .map(([key, value]) => `${key}: '${value}'`)
        .join('\n'),
    },
    json: { files: { 'a.json': inline(values, spell, (key, value) => `"${key}": ${value}`) } },
    toml: { files: { 'a.toml': toml.join('\n') } },
    ini: { files: { 'a.ini': ini.join('\n') } },
    dotenv: {
      files: {
        'a.env': variables('__')
          .map(([name, value]) => `${name}='${value}'`)
          .join('\n'),
      },
    },
    variables: { env: Object.fromEntries(variables('__')) },
    'variables with one underscore': {
      env: Object.fromEntries(variables('_')),
      sources: [envSource({ delimiter: '_' })],
    },
    arguments: {
      sources: [
        argvSource({ argv: flat((path) => path.map(spell).join('.')).map((pair) => pair.join('=')) }),
      ],
    },
    'a secrets folder': {
      files: Object.fromEntries(flat((path) => path.map(snake).join('__'))),
      from: (dir) => [secretsDirSource(dir)],
    },
    "a store's keys": { sources: [{ name: 'store', read: () => ({ entries }) }] },
    object: { sources: [objectSource(values)] },
    overrides: { overrides: values },
  };
}

test('one configuration gives one result, however it is spelt', () => {
  fc.assert(
    fc.property(configuration, spelling, (values, spell) => {
      for (const [way, given] of Object.entries(spellings(values, spell))) {
        expect({ way, values: valuesOf(App, given) }).toEqual({ way, values });
      }
    }),
    { seed: 2, numRuns: 60 },
  );
});
