import path from 'node:path';

/** The package and file that `classconf/core/internal` and the like name; `undefined` for any other specifier. */
export function entryOf(specifier) {
  const match = /^classconf(?:\/(?!internal$)(\w+))?(?:\/(internal))?$/.exec(specifier);
  return match ? { name: match[1] ?? 'classconf', entry: match[2] ?? 'index' } : undefined;
}

/** How one built file names another. */
export function relativeSpecifier(from, to) {
  const relative = path.posix.relative(path.posix.dirname(from), to);
  return relative.startsWith('.') ? relative : `./${relative}`;
}
