// The examples' .env.example and SETTINGS.md, checked by the installed command as a user's CI would.
import fs from 'node:fs';
import path from 'node:path';
import { root, userProject } from '../user-project';

describe.each([
  ['examples/cli-app', { typescript: '.' }],
  ['examples/nest-app', { typescript: '.', 'class-validator': '.' }],
])('%s', (folder, packages) => {
  const project = userProject(path.join(root, folder), packages);
  const bin = path.join('node_modules/classconf', require('../../package.json').bin.classconf);
  const classconf = (line: string) => project.node([bin, ...line.split(' ')]);
  const checks = () =>
    ['init --out .env.example --check', 'docs --update SETTINGS.md --check'].map(classconf);

  test('its generated files are up to date: `npm run generate` there writes them', () => {
    expect(checks()).toMatchObject([
      { status: 0, output: '.env.example is up to date\n' },
      { status: 0, output: 'SETTINGS.md is up to date\n' },
    ]);
  });

  test('its .env.example loads', () => {
    expect(classconf('check --strict --json --env-file .env.example').output).toBe('{\n  "issues": []\n}\n');
  });

  test('a change to the class makes both stale', () => {
    const file = path.join(project.dir, 'src/settings.ts');
    const source = fs.readFileSync(file, 'utf8');
    fs.writeFileSync(file, source.replace("doc: '", "doc: 'New. "));
    const results = checks();
    fs.writeFileSync(file, source);
    const stale = { status: 1, stderr: expect.stringContaining('is stale') };
    expect(results).toMatchObject([stale, stale]);
  });
});
