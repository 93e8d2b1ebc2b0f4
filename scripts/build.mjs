// Bundles each package into one file, so that start-up reads few files, and writes its declarations beside it.
// `--no-types` leaves the declarations out.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const packages = fs.readdirSync(path.join(root, 'packages'));

/** Where `classconf/core` and the like are in the built package, seen from a folder in it. */
function builtPath(specifier, from) {
  const name = /^classconf\/(?!internal$)(\w+)/.exec(specifier)?.[1] ?? 'classconf';
  const entry = specifier.endsWith('/internal') ? 'internal' : 'index';
  const target = path.join(root, 'packages', name, 'dist', entry);
  return `./${path.relative(from, target).replaceAll(path.sep, '/')}.js`.replace('./../', '../');
}

function bundle(name, entry) {
  const dist = path.join(root, 'packages', name, 'dist');
  const link = (builder) => {
    builder.onResolve({ filter: /^classconf(\/|$)/ }, (found) => ({
      path: builtPath(found.path, dist),
      external: true,
    }));
    // A package's other entries take everything from its `internal` one, so each class exists once.
    builder.onResolve({ filter: /^\.\/internal$/ }, () => ({ path: './internal.js', external: true }));
  };
  return build({
    entryPoints: [path.join(root, 'packages', name, 'src', `${entry}.ts`)],
    outfile: path.join(dist, `${entry}.js`),
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
    plugins: [{ name: 'link', setup: link }],
    logLevel: 'warning',
  });
}

function writeDeclarations() {
  fs.mkdirSync(path.join(root, '.cache'), { recursive: true });
  const out = fs.mkdtempSync(path.join(root, '.cache', 'types-'));
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', out];
  execFileSync(process.execPath, [tsc, '-p', root, ...flags], { stdio: 'inherit' });
  const declarations = fs.readdirSync(out, { recursive: true }).filter((file) => file.endsWith('.d.ts'));
  for (const file of declarations) {
    const target = path.join(root, file.replace(`${path.sep}src${path.sep}`, `${path.sep}dist${path.sep}`));
    const text = fs
      .readFileSync(path.join(out, file), 'utf8')
      .replace(
        /^((?:import|export) .*from |.*import\()['"](classconf(?:\/[\w/]+)?)['"]/gm,
        (_, before, specifier) => `${before}'${builtPath(specifier, path.dirname(target))}'`,
      );
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, text);
  }
  fs.rmSync(out, { recursive: true });
}

await Promise.all(
  packages.flatMap((name) =>
    ['index', 'internal', 'bin']
      .filter((entry) => fs.existsSync(path.join(root, 'packages', name, 'src', `${entry}.ts`)))
      .map((entry) => bundle(name, entry)),
  ),
);
if (!process.argv.includes('--no-types')) writeDeclarations();
