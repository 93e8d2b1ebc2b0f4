import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { root, userProject } from '../user-project';

const folder = 'examples/nest-app';
const { dependencies, devDependencies } = JSON.parse(
  fs.readFileSync(path.join(root, folder, 'package.json'), 'utf8'),
);
const packages = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => name !== 'classconf');
const project = userProject(
  path.join(root, folder),
  Object.fromEntries(packages.map((name) => [name, folder])),
);

beforeAll(() => {
  expect(project.node(['node_modules/typescript/bin/tsc', '-p', '.'])).toMatchObject({
    status: 0,
    output: '',
  });
}, 180_000);

test('it serves a quote from config.yaml, follows that file, and ends on SIGTERM', async () => {
  const server = spawn(process.execPath, ['dist/src/main.js'], {
    cwd: project.dir,
    env: { PORT: '0', NO_COLOR: '1' },
  });
  const closed = once(server, 'close');
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (chunk) => (output += chunk));
  const printed = async (pattern: RegExp) => {
    while (!pattern.test(output)) {
      if (server.exitCode !== null) throw new Error(output);
      await Promise.race([once(server.stdout, 'data'), closed]);
    }
    return pattern.exec(output)![1];
  };
  try {
    const url = `${await printed(/Listening on (http:\/\/127\.0\.0\.1:\d+)/)}/quotes/mug?country=fr&count=2`;
    expect(await (await fetch(url)).json()).toEqual({
      subtotal: 1800,
      shipping: 790,
      total: 2590,
      currency: 'EUR',
    });
    const file = path.join(project.dir, 'config.yaml');
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('maintenance: false', 'maintenance: true'));
    await printed(/Maintenance is on/);
    expect((await fetch(url)).status).toBe(503);
  } finally {
    server.kill('SIGTERM');
    await closed;
  }
});

test('a bad configuration ends it with our error, once', () => {
  const { status, output } = project.node(['dist/src/main.js'], {
    PORT: 'eighty',
    SHOP__SHIPING__FREE_FROM: '1',
  });
  expect(status).toBe(1);
  expect(output.match(/ShopSettings has 2 problems/g)).toHaveLength(1);
  expect(output).toContain('environment variable PORT');
  expect(output).not.toMatch(/resolve dependencies/);
});

test('its own tests pass', () => {
  const cache = path.join(project.dir, 'cache');
  const { stdout, stderr } = project.node([
    'node_modules/jest/bin/jest.js',
    '-i',
    '--json',
    '--cacheDirectory',
    cache,
  ]);
  expect(stderr).not.toMatch(/FAIL|WARN/);
  expect(JSON.parse(stdout)).toMatchObject({ success: true, numPassedTestSuites: 2 });
}, 180_000);
