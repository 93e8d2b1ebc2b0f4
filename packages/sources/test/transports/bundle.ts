import path from 'node:path';
import { buildSync } from 'esbuild';

const root = path.resolve(__dirname, '../../../..');

/** Writes a script that runs in a process of its own against today's source. Returns how to start it. */
export function bundleScript(dir: string, contents: string) {
  const script = path.join(dir, 'script.cjs');
  const entries = ['core', 'sources'].flatMap((name) => [
    [`classconf/${name}`, path.join(root, 'packages', name, 'src/index.ts')],
    [`classconf/${name}/internal`, path.join(root, 'packages', name, 'src/internal.ts')],
  ]);
  buildSync({
    stdin: { contents, loader: 'ts', resolveDir: root },
    alias: { classconf: path.join(root, 'packages/classconf/src/index.ts'), ...Object.fromEntries(entries) },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    outfile: script,
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
  });
  return { script, options: { cwd: dir, env: { NODE_PATH: path.join(root, 'node_modules') } } };
}
