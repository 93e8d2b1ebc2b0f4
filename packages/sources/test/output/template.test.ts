import fs from 'node:fs';
import { Transform } from 'class-transformer';
import { anyOf, ConfigManager, discriminated, listOf, mapOf, Nested, oneOf, Setting } from 'classconf';
import { sandbox } from 'classconf/testing';
import fc from 'fast-check';

const NAMES = ['app.yaml', 'app.json', 'app.toml', 'app.ini', '.env'];

/** Creates the file, checks that it loads as no file does, and returns its text. */
function created(type: new () => object, name: string, environ = {}, options = {}) {
  return sandbox({}, ({ dir }) => {
    const load = (more: object) => {
      const warning = [(issue: unknown) => warnings.push(issue)];
      const manager = new ConfigManager(type, {
        identifier: 'APP',
        callbacks: { warning },
        ...options,
        ...more,
      });
      manager.load({ environ: { HOME: '/home/someone', ...environ } });
      return manager.toDict();
    };
    const warnings: unknown[] = [];
    const defaultFile = `${dir}/${name}`;
    const plain = load({});
    expect(load({ defaultFile })).toEqual(plain);
    expect(load({ defaultFile, interpolate: true })).toEqual(plain);
    expect(warnings).toEqual([]);
    return fs.readFileSync(defaultFile, 'utf8');
  });
}

class Server {
  @Setting() host: string = 'localhost';
  @Setting({ type: 'port' }) port = 80;
}
class Login {
  @Setting() user: string = 'planted-user';
  @Setting() token: string = 'planted-token';
}
class Disk {
  @Setting({ type: 'size' }) quota = 2048;
}
class Tree {
  @Nested(() => Tree, { optional: true }) child?: Tree;
}
class Volume {
  @Setting({ type: 'size', default: '1kB' }) size!: number;
}
class Host {
  @Nested(() => Volume) volume = Object.assign(new Volume(), { size: 5 });
}
const server = (host: string) => Object.assign(new Server(), { host });

class Everything {
  @Setting({ doc: 'Who we are.' }) name!: string;
  @Setting() password: string = 'planted-password';
  @Setting({ type: 'url' }) url = 'postgres://user:planted-url@host/db';
  @Setting({ type: 'duration', default: '90s' }) timeout!: number;
  @Setting({ type: 'duration', unit: 's' }) ttl = 7200;
  @Setting({ type: 'date' }) since = new Date('2024-01-31T12:00:00Z');
  @Setting({ type: 'bigint' }) big = 2n ** 70n;
  @Setting({ type: 'number' }) limit = Infinity;
  @Setting({ type: 'path', default: 'data' }) relative!: string;
  @Setting({ type: listOf('path'), default: 'a, b' }) relatives!: string[];
  @Setting({ type: 'path', default: '~/data' }) home!: string;
  @Setting({ type: oneOf(['a', 'b']) }) mode = 'a';
  @Setting({ type: anyOf('boolean', 'integer') }) either: boolean | number = 1;
  @Setting({ type: 'string', nullable: true }) nothing: string | null = null;
  @Setting({ type: 'string', nullable: true }) word: string | null = 'null';
  @Setting({ type: 'json' }) data = { list: [1, null], 'a.b': '1' };
  @Setting({ type: 'json' }) text = '12';
  @Setting({ type: listOf('string') }) none: string[] = [];
  @Setting({ type: 'string', fallback: ['name'] }) title = 'untitled';
  @Setting({ type: 'string', default: (own: Everything) => `${own.name}!` }) shout!: string;
  @Setting({ parse: (raw: string) => raw + raw }) parsed = 'x';
  @Setting() @Transform(({ value }) => `${value}!`) changed: string = 'x';
  @Setting({ env: 'SHARED' }) first: string = '1';
  @Setting({ env: ['OWN', 'SHARED'] }) second: string = '2';
  @Nested(() => Server) main: Server = server('main');
  @Nested(() => Server, { optional: true }) backup?: Server;
  @Nested(() => Login, { secret: true }) login!: Login;
  @Nested(() => listOf(Server)) servers = [server('a')];
  @Nested(() => mapOf(Server)) pools = { 'Eu.West': server('b') };
  @Nested(() => listOf(Login)) logins = [new Login()];
  @Nested(() => discriminated('kind', { disk: Disk, server: Server })) store: object = new Disk();
  @Nested(() => Host) host = Object.assign(new Host(), { volume: new Volume() });
  @Nested(() => Tree) tree!: Tree;
}

test.each(NAMES)('%s loads as no file does, and holds no secret and no value from a source', (name) => {
  const text = created(Everything, name, { APP__NAME: 'planted-name' });
  expect(text).not.toMatch(/planted-(password|url|token|name)/);
  expect(text).toMatch(/^[^#\n]*90s/m);
});

test('a template reads like documentation', () => {
  class App {
    @Setting({ doc: 'Where to connect.', example: 'db.internal' }) host!: string;
    @Setting({ type: oneOf(['info', 'debug']) }) level = 'info';
    @Setting({ type: 'duration', env: 'TIMEOUT' }) timeout = 30_000;
    @Nested(() => Server, { doc: 'The listener.' }) server!: Server;
  }
  expect(created(App, 'app.yaml', { APP__HOST: 'x' })).toBe(`# Where to connect.
# Required.
# host: db.internal

# Choices: info, debug.
level: info

timeout: 30s

# The listener.
server:
  host: localhost
  port: 80
`);
  expect(created(App, '.env', { APP__HOST: 'x' })).toMatch(
    /^# APP__HOST=db.internal$[^]*^TIMEOUT=30s$[^]*^APP__SERVER__PORT=80$/m,
  );
});

const pieces = [
  '"',
  "'",
  '`',
  '\\',
  '#',
  ';',
  ' ',
  '\n',
  '\r',
  '\t',
  '$',
  '${A}',
  '=',
  ':',
  ',',
  '[',
  '{',
  '- ',
  '*/',
];
const words = [
  'null',
  '~',
  'no',
  '0123',
  '1.10',
  '__proto__',
  '<<',
  'C:\\new',
  '\0',
  '\u2028',
  '\ufeff',
  '\ud800',
  '---',
];
const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 8 }),
  fc.string({ unit: fc.constantFrom(...pieces, ...words, 'a'), maxLength: 4 }),
);
const values = fc.record({
  doc: text,
  one: text,
  list: fc.array(text, { maxLength: 3 }),
  map: fc.dictionary(text, text, { maxKeys: 3, noNullPrototype: true }),
  number: fc.double({ noNaN: true, noDefaultInfinity: true }),
  json: fc.jsonValue({ maxDepth: 2 }),
});

test.each(NAMES)('%s loads to the defaults whatever text they and the docs hold', (name) => {
  const property = fc.property(values, ({ doc, one, list, map, number, json }) => {
    class Inner {
      @Setting({ doc, type: 'string', nullable: true }) one = one;
      @Setting({ doc, type: 'string', optional: true, example: one }) unset?: string;
    }
    class App {
      @Setting({ doc, type: 'string' }) one = one;
      @Setting({ type: listOf('string') }) list = [...list];
      @Setting({ type: mapOf('string') }) map = { ...map };
      @Setting({ type: 'number' }) number = number;
      @Setting({ type: 'json', nullable: true }) json = json;
      @Nested(() => Inner, { doc }) inner!: Inner;
      @Nested(() => Inner, { doc, optional: true }) absent?: Inner;
    }
    created(App, name);
  });
  fc.assert(property, { seed: 4, numRuns: 60 });
});
