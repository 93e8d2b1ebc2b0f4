// The packages' declarations, in which `classconf/core` and the like are paths inside the built package.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import { entryOf, relativeSpecifier } from './specifiers.mjs';

/** Their text, by their paths from the root. */
export async function declarations(root) {
  fs.mkdirSync(path.join(root, '.cache'), { recursive: true });
  const out = fs.mkdtempSync(path.join(root, '.cache', 'types-'));
  try {
    const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
    const flags = [
      '--noEmit',
      'false',
      '--declaration',
      '--emitDeclarationOnly',
      '--noCheck',
      '--outDir',
      out,
    ];
    await promisify(execFile)(process.execPath, [tsc, '-p', root, ...flags]);
    const files = fs.readdirSync(out, { recursive: true }).filter((file) => file.endsWith('.d.ts'));
    return new Map(
      files.map((file) => {
        const built = file.replaceAll(path.sep, '/').replace('/src/', '/dist/');
        return [built, linked(fs.readFileSync(path.join(out, file), 'utf8'), built)];
      }),
    );
  } finally {
    fs.rmSync(out, { recursive: true });
  }
}

function linked(text, file) {
  return text.replace(
    /^((?:import|export) .*from |.*import\()['"](classconf(?:\/[\w/]+)?)['"]/gm,
    (_, before, specifier) => {
      const { name, entry } = entryOf(specifier);
      return `${before}'${relativeSpecifier(file, `packages/${name}/dist/${entry}.js`)}'`;
    },
  );
}
