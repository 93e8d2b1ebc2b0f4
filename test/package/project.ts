// A user's project outside the checkout, which knows classconf only as an installed package.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const root = path.resolve(__dirname, '../..');

const USE = `
class Settings { port = 80; }
Setting({ type: 'port' })(Settings.prototype, 'port');
const manager = new ConfigManager(Settings, { sources: [fileSource('config.toml')] });
`;

const FILES = {
  'package.json': '{ "name": "user", "private": true }',
  'config.toml': 'port = 8080\n',
  'required.cjs': `const { ConfigManager, Setting } = require('classconf');
    const { fileSource } = require('classconf/sources');
    ${USE} console.log(manager.load().port);`,
  'imported.mjs': `import { ConfigManager, Setting } from 'classconf';
    import { fileSource } from 'classconf/sources';
    ${USE} console.log(manager.load().port);`,
  'settings.mjs': `import { ConfigManager, Setting } from 'classconf';
    import { fileSource } from 'classconf/sources';
    ${USE} export default manager;`,
};

export function createProject() {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'classconf-user-')));
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(dir, name), text);
  // npm tells its children which project they belong to, and pnpm where the checkout's packages are.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_config_local_prefix|npm_package_|NODE_PATH)/.test(name),
    ),
  );
  return {
    dir,
    run: (command: string, ...args: string[]) =>
      execFileSync(command, args, { cwd: dir, env, encoding: 'utf8', stdio: 'pipe' }),
    remove: () => fs.rmSync(dir, { recursive: true }),
  };
}
