import fs from 'node:fs';
import path from 'node:path';
import { userProject } from '../user-project';

// Neither Nest nor jest is installed here, and the package's own declarations are checked too.
const project = userProject(path.join(__dirname, 'cases'), { '@types/node': '.', 'class-validator': '.' });
const cases = fs.readdirSync(path.join(__dirname, 'cases'));
const tsc = (...flags: string[]) =>
  project.node([
    require.resolve('typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--target',
    'es2022',
    ...flags,
  ]);

test('with legacy decorators, what is right compiles and what is wrong does not', () => {
  const flags = [
    '--module',
    'node20',
    '--types',
    'node',
    '--skipLibCheck',
    'false',
    '--experimentalDecorators',
  ];
  expect(tsc(...flags, ...cases).output).toBe('');
}, 180_000);

test('so it is with standard decorators and the strictest options', () => {
  const flags = ['--module', 'preserve', '--exactOptionalPropertyTypes', '--noUncheckedIndexedAccess'];
  expect(tsc(...flags, '--types', 'node', '--skipLibCheck', ...cases).output).toBe('');
}, 180_000);
