import fs from 'node:fs';
import path from 'node:path';
import { root, userProject } from '../user-project';

const project = userProject(path.join(root, 'examples/cli-app'), { typescript: '.', '@types/node': '.' });
const tally = (line: string, env?: Record<string, string>) =>
  project.node(['dist/main.js', ...line.split(' ')], env);

beforeAll(() => {
  expect(project.node(['node_modules/typescript/bin/tsc', '-p', '.'])).toMatchObject({
    status: 0,
    output: '',
  });
  fs.mkdirSync(path.join(project.dir, 'data'));
  const files = {
    'data/a.ts': 'one\n\na longer line\n',
    'data/b.md': 'one\n',
    'other.toml': 'maxSize = "5B"\n',
  };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(project.dir, name), text);
}, 180_000);

test('the subcommand takes its settings from the file, and from its own arguments over that', () => {
  expect(tally('count data')).toMatchObject({ status: 0, output: '     3 data/a.ts\n' });
  expect(tally('count data -e .md -e .ts --no-blank').output).toBe('     2 data/a.ts\n     1 data/b.md\n');
});

test('--config replaces the file', () => {
  expect(tally('--config other.toml count data').output).toBe('     1 data/b.md\n');
  expect(tally('count --config none.yaml')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('none.yaml: does not exist'),
  });
});

test("a profile and a flag both reach the plugin's section", () => {
  const { status, stdout } = tally('count data --profile ci --plugins.long-lines.limit 5');
  const remarks = [{ line: 3, text: 'has 13 characters, over 5', fails: true }];
  expect([status, JSON.parse(stdout)]).toEqual([1, [{ file: 'data/a.ts', lines: 3, remarks }]]);
});

test('a flag beats a variable, which beats the profile, which beats the file', () => {
  const env = { TALLY_PROFILE: 'ci', TALLY__OUTPUT: 'text', TALLY__MAX_SIZE: '1kB' };
  expect(tally('settings --max-size 2kB', env).output).toBe(
    'output: text\nmaxSize: 2KB\n\nplugins:\n  longLines:\n    limit: 110\n    fail: true\n',
  );
});

test("--help has each flag's doc, default and variable, whatever is wrong with the settings", () => {
  const { status, stdout } = tally('count --help', { TALLY__OUTPUT: 'xml' });
  const help = stdout.replace(/\s+/g, ' ');
  expect(status).toBe(0);
  expect(help).toContain('Usage: tally count [options] [paths...] Count the lines of files.');
  expect(help).toContain(
    '--max-size <size> Skip files that are larger. (default: 1MB; env: TALLY__MAX_SIZE)',
  );
  expect(help).toContain('--plugins.long-lines.limit <integer>');
});

test('wrong settings give one error, with every place', () => {
  const { status, stderr } = tally('count --max-size 10M', { TALLY__OUTPT: 'json' });
  expect(status).toBe(2);
  expect(stderr).toMatch(/has 2 problems[^]*argument --max-size[^]*did you mean TALLY__OUTPUT/);
});

test("without commander, argvSource reads the process's arguments, and --help prints and exits", () => {
  const script = `const { manager } = require('./dist/settings');
    manager.sources.add(require('classconf/sources').argvSource());
    console.log('loaded', manager.load().output);`;
  fs.writeFileSync(path.join(project.dir, 'plain.js'), script);
  expect(project.node(['plain.js', '-o', 'json']).output).toBe('loaded json\n');
  expect(project.node(['-e', script, '--', '-o', 'json']).output).toBe('loaded json\n');
  const { status, output } = project.node(['plain.js', '--help']);
  expect([status, output]).toEqual([0, expect.stringMatching(/^Usage: plain (?![^]*loaded)/)]);
});
