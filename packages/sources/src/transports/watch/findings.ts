import { join } from 'node:path';
import { listFiles, readContent, statOf } from '../disk';
import type { Finding, Visit } from '../footprint';

/** What a read would find at a path now. */
export function findingAt(path: string, { accepts }: Visit): Finding {
  try {
    if (accepts) return listFiles(path)?.filter(accepts);
    const stats = statOf(path);
    // Opening a pipe would block, and take its content from the source.
    if (stats && !stats.isFile() && !stats.isDirectory()) return 'is a stream';
    return readContent(path)?.bytes;
  } catch (error) {
    return (error as Error).message;
  }
}

export function sameFinding(a: Finding, b: Finding): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  if (Array.isArray(a) || Array.isArray(b)) return JSON.stringify(a) === JSON.stringify(b);
  return a.equals(b);
}

/** The paths to follow: those visited, and files that have appeared in a visited folder and may be half written. */
export function pathsOf(visits: ReadonlyMap<string, Visit>): string[] {
  const paths = new Set(visits.keys());
  for (const [path, visit] of visits) {
    const names = visit.accepts && findingAt(path, visit);
    if (Array.isArray(names)) for (const name of names) paths.add(join(path, name));
  }
  return [...paths];
}

/** Differs after any write to one of the files, at the cost of a `stat` each. */
export function stampOf(paths: readonly string[]): string {
  const stamps = paths.map((path) => {
    const stats = statOf(path);
    if (!stats) return path;
    // A folder's times also move for files that are none of ours.
    const written = stats.isFile() ? [stats.size, stats.mtimeMs, stats.ctimeMs] : [];
    return [path, stats.ino, stats.mode, ...written].join();
  });
  return stamps.join('\n');
}
