import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { sandbox } from 'classconf/testing';

// In a process of its own, since jest has its own rules for finding modules.
test('a package that exports only for import is found by moduleSource and importOf', () => {
  const only = (file: string | null) => ({ types: './x.d.ts', import: file });
  const exports = { '.': only('./a.js'), './*': only('./*.js'), './deep/*': only('./lib/*.js'), './b': null };
  const files = {
    'node_modules/@x/esm/package.json': JSON.stringify({ type: 'module', exports }),
    'node_modules/@x/esm/a.js': 'export const values = { plugin: "@x/esm/deep/c#name" };',
    'node_modules/@x/esm/b.js': 'export const name = "hidden";',
    'node_modules/@x/esm/lib/c.js': 'export const name = "found";',
  };
  const dist = (name: string) => JSON.stringify(path.resolve(__dirname, `../../../${name}/dist`));
  const script = `const { ConfigManager, importOf, Setting } = require(${dist('classconf')});
    class App {}
    Setting({ type: importOf() })(App.prototype, 'plugin');
    const manager = new ConfigManager(App, { sources: [require(${dist('sources')}).moduleSource('@x/esm#values')] });
    console.log(manager.load().plugin);
    try { manager.load({ overrides: { plugin: '@x/esm/b#name' } }); } catch ({ issues }) { console.log(issues[0].code); }`;
  const run = (cwd: string) =>
    execFileSync(process.execPath, ['-e', script], { cwd, encoding: 'utf8', stdio: 'pipe' });
  sandbox({ files }, ({ dir }) => expect(run(dir)).toBe('found\ntype\n'));
});
