import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { codeOf } from '../disk';

const CONDITIONS = ['node', 'import', 'default'];

/** A module's file as `require` finds it from `parent`, or else as `import` does, for a package that exports only that. */
export function resolveModule(specifier: string, parent: string): string {
  const { resolve } = createRequire(parent);
  try {
    return resolve(specifier);
  } catch (error) {
    const [, name, below] = /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(specifier) ?? [];
    if (codeOf(error) !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') throw error;
    const manifests = (resolve.paths(name!) ?? []).map((folder) => path.join(folder, name!, 'package.json'));
    const manifest = manifests.find((each) => fs.existsSync(each));
    const target = manifest && exported(JSON.parse(fs.readFileSync(manifest, 'utf8')).exports, `.${below}`);
    if (!target) throw error;
    return resolve(path.resolve(manifest, '..', target));
  }
}

/** What a package's `exports` give for a subpath such as `./plugin`. */
function exported(exports: unknown, subpath: string): string | undefined {
  const entries = Object.entries(Object(exports)).filter(([key]) => key.startsWith('.'));
  if (entries.length === 0) return subpath === '.' ? chosen(exports) : undefined;
  const exact = entries.find(([key]) => key === subpath);
  if (exact) return chosen(exact[1]);
  // Of the patterns that fit, the one with the most before its * wins.
  for (const [key, target] of entries.sort(([a], [b]) => b.indexOf('*') - a.indexOf('*'))) {
    const [head = '', tail] = key.split('*');
    if (tail === undefined || !subpath.startsWith(head) || !subpath.endsWith(tail)) continue;
    return chosen(target)?.replaceAll('*', subpath.slice(head.length, subpath.length - tail.length));
  }
  return undefined;
}

function chosen(target: unknown): string | undefined {
  if (typeof target === 'string') return target;
  return Object.entries(Object(target))
    .filter(([condition]) => Array.isArray(target) || CONDITIONS.includes(condition))
    .map(([, each]) => chosen(each))
    .find((each) => each !== undefined);
}
