import fs from 'node:fs';
import { createProject, root } from './project';

let project: ReturnType<typeof createProject>;
let files: string[];
const node = (...args: string[]) => project.run(process.execPath, ...args).trim();

beforeAll(() => {
  project = createProject();
  const tarball = project.run('npm', 'pack', root, '--ignore-scripts', '--silent').trim();
  project.run('npm', 'install', `./${tarball}`, '--no-audit', '--no-fund', '--prefer-offline');
  const installed = `${project.dir}/node_modules/classconf`;
  files = (fs.readdirSync(installed, { recursive: true }) as string[]).filter((file) =>
    fs.statSync(`${installed}/${file}`).isFile(),
  );
}, 600_000);

afterAll(() => project.remove());

test.each(['required.cjs', 'imported.mjs'])('%s loads settings', (script) =>
  expect(node(script)).toBe('8080'),
);

test('every entry point gives the same things to require and to import', () => {
  const script = `
    for (const entry of ['', '/core', '/sources', '/nest', '/testing', '/cli']) {
      const [required, imported] = [require('classconf' + entry), await import('classconf' + entry)];
      const names = Object.keys(required);
      console.log(names.length > 0 && names.every((name) => imported[name] === required[name]));
    }`;
  expect(node('-e', `(async () => { ${script} })()`)).toBe(Array(6).fill('true').join('\n'));
});

test('a load requires no library but reflect-metadata and the parser that it needs', () => {
  const script = `require('./required.cjs');
    const packages = Object.keys(require.cache).map((file) => /node_modules\\/((?:@[^/]+\\/)?[^/]+)/.exec(file)?.[1]);
    console.log([...new Set(packages)].filter(Boolean).sort().join(' '));`;
  expect(node('-e', script)).toBe('8080\n@iarna/toml classconf reflect-metadata');
});

test('a load of YAML reads three of the built files', () => {
  fs.writeFileSync(`${project.dir}/config.yaml`, 'port: 81');
  const script = `const { ConfigManager, Setting } = require('classconf');
    class Settings { port = 80; }
    Setting()(Settings.prototype, 'port');
    console.log(new ConfigManager(Settings, { identifier: 'APP', defaultFile: 'config.yaml' }).load().port);
    console.log(Object.keys(require.cache).flatMap((file) => /packages.(.*)/.exec(file)?.[1] ?? []).sort().join(' '));`;
  expect(node('-e', script)).toBe('81\nclassconf/dist/index.js classconf/dist/start.js core/dist/core.js');
});

test("importing the sources loads no store's code", () => {
  const script = `require('classconf/sources');
    console.log(Object.keys(require.cache).flatMap((file) => /sources.dist.(.*)/.exec(file)?.[1] ?? []).join(' '));`;
  expect(node('-e', script)).toBe('index.js sources.js');
});

test('what loads after the module cache was emptied, as by jest.resetModules, shares the first core', () => {
  fs.writeFileSync(`${project.dir}/broken.toml`, 'port = = 1');
  const script = `const { ConfigFileError, ConfigManager, ConfigValidationError, Setting } = require('classconf');
    class Settings { port = 80; }
    Setting()(Settings.prototype, 'port');
    for (const file of Object.keys(require.cache)) delete require.cache[file];
    const thrown = (options) => { try { new ConfigManager(Settings).load(options); } catch (error) { return error; } };
    console.log(thrown({ configPath: 'broken.toml' }) instanceof ConfigFileError);
    console.log(thrown({ overrides: { port: 'x' } }) instanceof ConfigValidationError);`;
  expect(node('-e', script)).toBe('true\ntrue');
});

test('each built part can be the first to load', () => {
  const parts = files.filter((file) => /dist\/.*\.js$/.test(file) && !/\/(index|bin|core)\.js$/.test(file));
  const script = `for (const part of ${JSON.stringify(parts)}) {
      for (const file of Object.keys(require.cache)) delete require.cache[file];
      const core = require('./node_modules/classconf/packages/core/dist/core.js');
      const values = Object.values(require('./node_modules/classconf/' + part)(core));
      console.log(values.length > 0 && !values.includes(undefined));
    }`;
  expect(parts.length).toBeGreaterThan(10);
  expect(node('-e', script).split('\n')).toEqual(parts.map(() => 'true'));
});

test('the command is installed', () => {
  const explained = project.run('node_modules/.bin/classconf', 'explain', 'settings.mjs');
  expect(explained).toMatch(/port +8080 +config.toml:1/);
});

test('a store whose client is not installed says what to install', () => {
  const script = `const { ConfigManager } = require('classconf');
    const server = require('node:net').createServer((socket) => socket.destroy());
    server.listen(0, '127.0.0.1', async () => {
      const url = 'redis://127.0.0.1:' + server.address().port;
      const sources = [require('classconf/sources').redisSource({ url, prefix: 'app' })];
      await new ConfigManager(class {}, { sources }).loadAsync().catch((error) => console.log(error.message));
      server.close();
    });`;
  expect(node('-e', script)).toMatch(/install @redis\/client/);
});

test('the package holds built code and the manual, and no tests or fixtures', () => {
  const expected =
    /^(packages\/\w+\/dist\/.*\.(js|d\.ts)|docs\/[\w-]+\.md|README\.md|LICENSE|package\.json)$/;
  expect(files.filter((file) => !expected.test(file) || /\.test\.|fixtures/.test(file))).toEqual([]);
});
