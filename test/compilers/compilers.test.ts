import fs from 'node:fs';
import path from 'node:path';
import { sandbox } from 'classconf/testing';
import { runNode, userProject } from '../user-project';

const project = userProject(path.join(__dirname, 'project'), { '@types/node': '.', 'class-validator': '.' });
const tool = require.resolve;
const env = { APP__DEBUG: 'false', APP__LEVEL: 'debug' };

const expected = {
  settings: {
    region: 'eu',
    timeout: 60_000,
    database: { url: 'postgres://app:***@db/shop', poolSize: 4 },
    level: 'debug',
    debug: false,
    origins: ['a.example', 'b.example'],
    limits: { read: 5 },
    servers: [
      { host: 'a', weight: 1 },
      { host: 'b', weight: 2 },
    ],
    storage: { kind: 'disk', quota: 1024 },
  },
  summary: 'eu/debug',
  isInstance: true,
  issues: ['invalid database.poolSize', 'type debug', 'unknown regoin'],
  checked: ['invalid '],
  created: [true, true, true, true],
};

function build(...args: string[]) {
  expect(project.node(args)).toMatchObject({ status: 0, output: '' });
}

function expectToWork(args: string[], cwd = project.dir) {
  sandbox({}, ({ dir }) => {
    const { stdout, stderr } = runNode(cwd, [...args, dir], { ...env, TSX_DISABLE_CACHE: '1' });
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toEqual(expected);
  });
}

test.each([
  ['legacy decorators and metadata', 'es2021', ['--experimentalDecorators', '--emitDecoratorMetadata']],
  ['legacy decorators and class fields', 'es2022', ['--experimentalDecorators', '--noCheck']],
  ['standard decorators', 'es2022', []],
])(
  'tsc with %s',
  (name, target, flags) => {
    const common = [
      '--strict',
      '--skipLibCheck',
      '--module',
      'node20',
      '--types',
      'node',
      '--target',
      target,
    ];
    build(tool('typescript/bin/tsc'), ...common, ...flags, '--outDir', name, 'main.ts');
    expectToWork([`${name}/main.js`]);
  },
  180_000,
);

describe.each(['legacy', 'standard'])('with %s decorators', (kind) => {
  const legacy = kind === 'legacy';
  const tsconfig = `tsconfig.${kind}.json`;
  beforeAll(() => {
    const compilerOptions = { target: 'es2022', experimentalDecorators: legacy };
    fs.writeFileSync(path.join(project.dir, tsconfig), JSON.stringify({ compilerOptions }));
  });

  test('tsx', () => expectToWork([tool('tsx/cli'), '--tsconfig', tsconfig, 'main.ts']));

  test('swc', () => {
    const transform = legacy
      ? { legacyDecorator: true, decoratorMetadata: true }
      : { decoratorVersion: '2022-03' };
    const parser = { syntax: 'typescript', decorators: true };
    const options = { jsc: { parser, transform, target: 'es2022' }, module: { type: 'commonjs' } };
    build(
      '-e',
      `fs.mkdirSync('swc-${kind}');
      for (const name of ['main', 'settings']) {
        const { code } = require(process.argv[1]).transformFileSync(name + '.ts', ${JSON.stringify(options)});
        fs.writeFileSync('swc-${kind}/' + name + '.js', code);
      }`,
      tool('@swc/core'),
    );
    expectToWork([`swc-${kind}/main.js`]);
  });

  test('an esbuild bundle, minified, finds every parser where no package is installed', () =>
    sandbox({}, ({ dir }) => {
      const outfile = path.join(dir, 'bundle.js');
      const options = {
        entryPoints: ['main.ts'],
        bundle: true,
        minify: true,
        platform: 'node',
        target: 'node20',
      };
      const script = `require(process.argv[1]).buildSync(${JSON.stringify({ ...options, tsconfig, outfile })})`;
      build('-e', script, tool('esbuild'));
      fs.cpSync(path.join(project.dir, 'config'), path.join(dir, 'config'), { recursive: true });
      expectToWork([outfile], dir);
    }));
});
