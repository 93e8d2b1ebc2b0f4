import fs from 'node:fs';
import path from 'node:path';
import { userProject } from '../../../test/user-project';

const nest12 = 'packages/nest/test/nest12';
const project = userProject(path.join(__dirname, 'nest12'), {
  '@nestjs/common': nest12,
  '@nestjs/core': nest12,
  '@nestjs/testing': nest12,
  'ts-jest': '.',
});

test('every other test in this folder passes on Nest 12, with the built package', () => {
  const files = fs.readdirSync(__dirname).filter((name) => name.endsWith('.ts') && name !== 'nest12.test.ts');
  for (const name of files) fs.copyFileSync(path.join(__dirname, name), path.join(project.dir, name));
  const { stdout, stderr } = project.node([
    ...['--experimental-vm-modules', require.resolve('jest/bin/jest'), '--runInBand', '--json'],
    ...['--cacheDirectory', path.join(project.dir, 'cache')],
  ]);
  expect(stderr).not.toContain('FAIL');
  expect(JSON.parse(stdout)).toMatchObject({
    success: true,
    numPassedTestSuites: files.filter((name) => name.endsWith('.test.ts')).length,
  });
  const installed = fs.readFileSync(path.join(project.dir, 'node_modules/@nestjs/core/package.json'), 'utf8');
  expect(JSON.parse(installed).version).toMatch(/^12\./);
}, 180_000);

test('importing classconf/nest and describing a module loads no package of Nest', () => {
  const script = `
    require('classconf/nest').SettingsModule.forRoot(class Settings {}).providers;
    console.log(Object.keys(require.cache).filter((file) => file.includes('@nestjs')).length);`;
  expect(project.node(['-e', script]).output).toBe('0\n');
});
