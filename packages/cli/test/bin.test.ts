// The built command as a process, in projects that have classconf in their node_modules.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { sandbox } from 'classconf/testing';

const ROOT = path.resolve(__dirname, '../../..');
const BIN = path.join('node_modules/classconf', require('../../../package.json').bin.classconf);

type Result = { code: number | string | null; out: string; err: string };

function inProject(
  files: Record<string, string>,
  fn: (run: (...args: string[]) => Promise<Result>, dir: string) => Promise<void>,
  compiler = 'typescript',
) {
  return sandbox({ files: { 'node_modules/.keep': '', ...files } }, ({ dir }) => {
    fs.symlinkSync(ROOT, path.join(dir, 'node_modules/classconf'));
    fs.symlinkSync(
      path.dirname(require.resolve(`${compiler}/package.json`)),
      path.join(dir, 'node_modules/typescript'),
    );
    const run = (...args: string[]) =>
      new Promise<Result>((resolve) => {
        const child = spawn(process.execPath, [BIN, ...args], { cwd: dir, env: {} });
        const result = { out: '', err: '' };
        child.stdout.on('data', (data) => (result.out += data));
        child.stderr.on('data', (data) => (result.err += data));
        child.on('close', (code, signal) => resolve({ ...result, code: code ?? signal }));
      });
    return fn(run, dir);
  });
}

const values = ({ out, err }: Result) =>
  out ? Object.fromEntries(JSON.parse(out).map(({ path, value }: any) => [path, value])) : err;

/** Only metadata gives these settings their types, and only a whole program gives the imported ones theirs. */
const typescriptProject = (type: string, compilerOptions: object, extension: string) => ({
  'package.json': JSON.stringify({ type, classconf: 'src/settings.ts' }),
  'base.json': '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true, } }',
  'tsconfig.json': JSON.stringify({
    extends: './base.json',
    compilerOptions: { ...compilerOptions, outDir: 'dist', paths: { '@/*': ['./src/*'] } },
  }),
  'node_modules/units/index.d.ts': 'export type Flag = boolean;',
  'src/types.ts': 'export type Count = number; export const enum Defaults { Port = 80 }',
  'src/settings.ts': `
    import { ConfigManager, Setting } from 'classconf';
    import { argvSource } from 'classconf/sources';
    import { Flag } from 'units';
    import { Count, Defaults } from '@/types${extension}';
    export { Count } from './types${extension}';
    class Settings {
      @Setting() workers!: Count;
      @Setting() debug!: Flag;
      @Setting() port = Defaults.Port;
      @Setting() system = ${type === 'module' ? 'typeof import.meta' : 'typeof require'};
    }
    console.log('a banner');
    setInterval(() => {}, 1000);
    export const manager = new ConfigManager(Settings, { identifier: 'APP' });
    manager.sources.add(argvSource());`,
  'a.toml': 'workers = "4"\n',
  'a.env': 'APP__DEBUG=no\n',
});

describe.each(['typescript', 'typescript7'])('with %s', (compiler) => {
  const compiling: typeof inProject = (files, fn) => inProject(files, fn, compiler);

  test.each([
    ['commonjs', { module: 'commonjs' }, '', 'function'],
    ['module', { module: 'nodenext' }, '.js', 'object'],
    ['module', { module: 'esnext', moduleResolution: 'bundler' }, '', 'object'],
  ])("TypeScript in a %s package loads with the project's tsconfig %j", (type, options, extension, system) =>
    compiling(typescriptProject(type, options, extension), async (run, dir) => {
      const before = fs.readdirSync(dir);
      const result = await run('explain', '--json', '--config', 'a.toml', '--env-file', 'a.env');
      expect(values(result)).toEqual({ workers: 4, debug: false, port: 80, system });
      expect(result).toMatchObject({ code: 0, err: 'a banner\n' });
      expect(fs.readdirSync(dir)).toEqual(before);
    }),
  );

  test('standard decorators and a top-level await work, in the referenced project that includes the module', () =>
    compiling(
      {
        'tsconfig.json':
          '{ "files": [], "compilerOptions": { "experimentalDecorators": true }, "references": [{ "path": "app.json" }] }',
        'app.json':
          '{ "include": ["*.mts"], "compilerOptions": { "target": "esnext", "module": "nodenext" } }',
        'port.cts': 'export const port: number = 80;',
        's.mts': `
        import { Setting } from 'classconf';
        import { port } from './port.cjs';
        const standard = await Promise.resolve((_: unknown, context: any) => () => context.kind);
        export class Settings { @Setting() port = port; @Setting() @standard kind = ''; }`,
      },
      async (run) =>
        expect(values(await run('explain', 's.mts#Settings', '--json'))).toEqual({ port: 80, kind: 'field' }),
    ));

  test("a module that can't be loaded is bad usage, told in one line with its place", () =>
    compiling(
      {
        'exits.js': 'process.exit(0)',
        'syntax.ts': 'let a = 1;\nlet b = ;',
        'throws.ts': 'type A = 1;\n\nthrow new Error("no");',
      },
      async (run) => {
        expect(
          await Promise.all([run('check', 'syntax.ts'), run('check', 'throws.ts'), run('check', 'exits.js')]),
        ).toEqual([
          { code: 2, out: '', err: 'error: syntax.ts:2:9: Expression expected.\n' },
          { code: 2, out: '', err: 'error: throws.ts failed to load: no (throws.ts:3)\n' },
          { code: 2, out: '', err: expect.stringContaining('exits.js ended the process') },
        ]);
      },
    ));

  test("a tsconfig that can't be read is bad usage", () =>
    compiling({ 'tsconfig.json': '{ "extends": "./none.json" }', 's.ts': '' }, async (run) =>
      expect(await run('check', 's.ts')).toMatchObject({
        code: 2,
        err: expect.stringContaining('none.json'),
      }),
    ));
});

const javascript = (rest: string) => `
  const { ConfigManager, Setting, mapOf } = require('classconf');
  class Settings { port = 80; labels = {}; }
  Setting({ type: 'port' })(Settings.prototype, 'port');
  Setting({ type: mapOf('string') })(Settings.prototype, 'labels');
  const manager = new ConfigManager(Settings, { defaultFile: 'a.yaml' });
  ${rest}`;

test('a module that loads as it is imported creates no file, and bad settings still get their answer', () =>
  inProject({ 's.js': javascript('exports.settings = manager.load();') }, async (run, dir) => {
    expect(await run('check', 's.js')).toEqual({ code: 0, out: '', err: 'Settings is valid\n' });
    expect(fs.existsSync(path.join(dir, 'a.yaml'))).toBe(false);
    fs.writeFileSync(path.join(dir, 'a.yaml'), 'port: x');
    const { code, out } = await run('check', 's.js', '--json');
    expect([code, JSON.parse(out)]).toMatchObject([1, { issues: [{ code: 'type', path: 'port' }] }]);
  }));

test('a process that is killed as it writes leaves the file whole, and those after it lose no edit', () =>
  inProject(
    {
      'a.yaml': 'port: 1 # mine\n',
      's.js': javascript('module.exports = manager;'),
      'crash.js': `require('node:fs').renameSync = () => process.kill(process.pid, 'SIGKILL'); module.exports = require('./s');`,
    },
    async (run, dir) => {
      const read = () => fs.readFileSync(path.join(dir, 'a.yaml'), 'utf8');
      expect((await run('set', 'crash.js', 'port=2')).code).toBe('SIGKILL');
      expect([read(), fs.existsSync(path.join(dir, '.a.yaml.lock'))]).toEqual(['port: 1 # mine\n', true]);
      const results = await Promise.all(['a', 'b', 'c'].map((key) => run('set', 's.js', `labels.${key}=x`)));
      expect(results.map(({ code }) => code)).toEqual([0, 0, 0]);
      expect(read().split('\n').sort()).toEqual([
        '',
        '  a: x',
        '  b: x',
        '  c: x',
        'labels:',
        'port: 1 # mine',
      ]);
      expect(fs.readdirSync(dir).filter((name) => name.startsWith('.'))).toEqual([]);
    },
  ));

test('a value can be piped in, and a reader that closes its pipe early is no failure', () =>
  inProject({ 'a.yaml': 'port: 1\n', 's.js': javascript('module.exports = manager;') }, async (_, dir) => {
    const options = { cwd: dir, env: {}, input: '2\n', stdio: 'pipe' } as const;
    execFileSync(process.execPath, [BIN, 'set', 's.js', '--stdin', 'port'], options);
    expect(fs.readFileSync(path.join(dir, 'a.yaml'), 'utf8')).toBe('port: 2\n');

    const child = spawn(process.execPath, [BIN, 'schema', 's.js'], { cwd: dir, env: {} });
    child.stdout.destroy();
    expect(await Promise.all([once(child, 'close'), text(child.stderr)])).toEqual([[0, null], '']);
  }));

test("a command that is installed elsewhere hands over to the project's own", () => {
  const files = {
    'node_modules/classconf/package.json': '{ "bin": { "classconf": "own.js" } }',
    'node_modules/classconf/own.js': 'console.log("own", process.argv[2])',
  };
  sandbox({ files }, ({ dir }) => {
    const global = path.join(ROOT, path.relative('node_modules/classconf', BIN));
    expect(execFileSync(process.execPath, [global, 'check'], { cwd: dir, env: {}, encoding: 'utf8' })).toBe(
      'own check\n',
    );
  });
});
