// A project of a user's, outside the workspace, with the built package installed in it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const root = path.join(__dirname, '..');
const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));

/** Runs Node in a folder, with none of this machine's variables but those given. */
export function runNode(cwd: string, args: string[], env: Record<string, string> = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env: { PATH: process.env.PATH, HOME: os.tmpdir(), NO_COLOR: '1', ...env },
    encoding: 'utf8',
    timeout: 170_000,
  });
  return { status, stdout, stderr, output: stdout + stderr };
}

/**
 * Makes the project before the file's tests, from the folder `from`, and removes it after them.
 * It can import only classconf, its dependencies and `packages`, which map a name to the workspace folder that has it.
 */
export function userProject(from: string, packages: Record<string, string> = {}) {
  const project = {
    dir: '',
    node: (args: string[], env?: Record<string, string>) => runNode(project.dir, args, env),
  };
  beforeAll(() => {
    project.dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'classconf-project-')));
    fs.cpSync(from, project.dir, {
      recursive: true,
      filter: (file) => path.basename(file) !== 'node_modules',
    });
    install(path.join(project.dir, 'node_modules'), packages);
  });
  afterAll(() => fs.rmSync(project.dir, { recursive: true, force: true }));
  return project;
}

function install(modules: string, packages: Record<string, string>) {
  if (!fs.existsSync(path.join(root, manifest.types)))
    throw new Error('Build the package first: npm run build');
  for (const name of fs.readdirSync(path.join(root, 'packages'))) {
    const dist = path.join('packages', name, 'dist');
    fs.cpSync(path.join(root, dist), path.join(modules, 'classconf', dist), { recursive: true });
  }
  fs.copyFileSync(path.join(root, 'package.json'), path.join(modules, 'classconf/package.json'));
  const dependencies = Object.fromEntries(Object.keys(manifest.dependencies).map((name) => [name, '.']));
  for (const [name, owner] of Object.entries({ ...dependencies, ...packages })) {
    const link = path.join(modules, name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(fs.realpathSync(path.join(root, owner, 'node_modules', name)), link, 'junction');
  }
}
