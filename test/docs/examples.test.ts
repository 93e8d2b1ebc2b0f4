// Compiles the TypeScript in the README and the manual against the built package, and runs it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { blocksOf, promisedBy, type Block } from './blocks';

const root = path.resolve(__dirname, '../..');
const pages = ['README.md', ...fs.readdirSync(`${root}/docs`).map((name) => `docs/${name}`)]
  .filter((page) => fs.existsSync(`${root}/${page}`))
  .map((page) => ({ page, blocks: blocksOf(fs.readFileSync(`${root}/${page}`, 'utf8')) }))
  .filter(({ blocks }) => blocks.some(({ language }) => language === 'ts'));

let project: string;
let compilerErrors: string[];

const folderOf = (page: string) => path.join(project, path.basename(page));
const fileOf = ({ title, line, has }: Block) => title ?? `line-${line}${has('jest') ? '.test' : ''}.ts`;

function write(page: string, block: Block) {
  const file = path.join(folderOf(page), fileOf(block));
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, block.code);
}

/** Makes the project look as if it had installed classconf and all that the tests have. */
function linkPackages() {
  const packages = new Map([['classconf', root]]);
  for (const modules of [`${root}/node_modules`, `${root}/test/node_modules`]) {
    const names = fs.readdirSync(modules).filter((name) => !name.startsWith('.'));
    const inScope = (scope: string) =>
      fs.readdirSync(`${modules}/${scope}`).map((name) => `${scope}/${name}`);
    for (const name of names.flatMap((each) => (each.startsWith('@') ? inScope(each) : each))) {
      packages.set(name, `${modules}/${name}`);
    }
  }
  for (const [name, target] of packages) {
    fs.mkdirSync(path.dirname(`${project}/node_modules/${name}`), { recursive: true });
    fs.symlinkSync(target, `${project}/node_modules/${name}`, 'junction');
  }
}

function node(args: string[], cwd: string, env = {}) {
  const options = { cwd, env: { PATH: process.env.PATH, HOME: cwd, ...env }, timeout: 200_000 };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { ...options, encoding: 'utf8' });
  return { status, output: stdout + stderr };
}

function run(page: string, block: Block) {
  const file = fileOf(block).replace(/ts$/, 'js');
  const jest = [require.resolve('jest/bin/jest'), '--config', '{"transform":{}}', '--runTestsByPath'];
  return node(block.has('jest') ? [...jest, file] : [file], folderOf(page), block.env);
}

beforeAll(() => {
  project = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'classconf-docs-')));
  linkPackages();
  for (const { page, blocks } of pages) {
    for (const block of blocks) if (block.language === 'ts') write(page, block);
  }
  const compilerOptions = {
    ...{ target: 'es2022', module: 'node20', moduleDetection: 'force', types: ['node', 'jest'] },
    ...{ strict: true, skipLibCheck: true, experimentalDecorators: true, emitDecoratorMetadata: true },
  };
  fs.writeFileSync(`${project}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  const { output } = node([require.resolve('typescript/bin/tsc')], project);
  compilerErrors = output.split(/\n(?=\S)/).filter((error) => error.trim() !== '');
}, 240_000);

afterAll(() => fs.rmSync(project, { recursive: true }));

describe.each(pages)('$page', ({ page, blocks }) => {
  test('its examples compile', () => {
    const isAnothers = (error: string) =>
      /^[\w-]+\.md\//.test(error) && !error.startsWith(`${path.basename(page)}/`);
    expect(compilerErrors.filter((error) => !isAnothers(error))).toEqual([]);
  });

  test('its examples run, and print what it says', () => {
    const spaced = (text: string) => text.replace(/\s+/g, ' ').trim();
    let printed = '';
    for (const block of blocks) {
      const where = `${page}:${block.line}`;
      let promised = block.has('output') ? [block.code] : [];
      if (block.title) write(page, block);
      if (block.language === 'ts' && (block.has('jest') || !(block.title || block.has('no-run')))) {
        const { status, output } = run(page, block);
        if ((status !== 0) !== block.has('throws'))
          throw new Error(`${where} ended with ${status}:\n${output}`);
        printed = spaced(output);
        promised = promisedBy(block);
      }
      let rest = printed;
      for (const text of promised.map(spaced)) {
        expect(`${where} ${rest}`).toContain(text);
        rest = rest.slice(rest.indexOf(text) + text.length);
      }
    }
  }, 240_000);
});
