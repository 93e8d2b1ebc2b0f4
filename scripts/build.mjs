// Builds each package's `dist`: the bundled code, and its declarations. `--no-types` leaves those as they are.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundle } from './bundle.mjs';
import { declarations } from './declarations.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Leaves a file that is up to date alone, since `npm pack` builds again while other tests are reading. */
function replaceAll(extension, files) {
  for (const name of fs.readdirSync(path.join(root, 'packages'))) {
    const dist = path.join(root, 'packages', name, 'dist');
    for (const file of fs.existsSync(dist) ? fs.readdirSync(dist, { recursive: true }) : []) {
      const built = path.posix.join('packages', name, 'dist', ...file.split(path.sep));
      if (file.endsWith(extension) && !files.has(built)) fs.rmSync(path.join(dist, file));
    }
  }
  for (const [name, text] of files) {
    const file = path.join(root, name);
    if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === text) continue;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
}

const [code, types] = await Promise.all([
  bundle(root),
  !process.argv.includes('--no-types') && declarations(root),
]);
replaceAll('.js', code);
if (types) replaceAll('.d.ts', types);
