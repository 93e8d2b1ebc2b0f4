import fs from 'node:fs';
import path from 'node:path';
import { linkTarget, statOf } from '../disk';

/** As many as Linux follows. */
const MAX_LINKS = 40;

/** By folder, the names in it whose change can alter what a path leads to. `''` stands for every name. */
type Interests = Map<string, Set<string>>;

/**
 * Calls `hint` when the system reports something that may concern one of the paths. It watches folders, since
 * a watch on a file stays with the old one when an editor or Kubernetes replaces it.
 */
export function armTriggers(paths: Iterable<string>, hint: () => void): () => void {
  const interests: Interests = new Map();
  for (const file of paths) addInterests(file, interests);
  const watchers: fs.FSWatcher[] = [];
  for (const [folder, names] of interests) {
    // A folder's own removal is reported under its own name.
    names.add(path.basename(folder) || folder);
    try {
      const watcher = fs.watch(folder, { persistent: false }, (_event, name) => {
        if (!name || names.has(name) || names.has('')) hint();
      });
      watchers.push(watcher.on('error', hint));
    } catch {
      // Out of watches, or not allowed: the watcher's polling still finds the change.
    }
  }
  return () => watchers.forEach((watcher) => watcher.close());
}

/** Walks a path as the system would, noting each link on the way and the place where it ends or breaks off. */
function addInterests(file: string, interests: Interests): void {
  const add = (folder: string, name: string): void => {
    interests.set(folder, (interests.get(folder) ?? new Set<string>()).add(name));
  };
  let folder = path.parse(file).root;
  const rest = segmentsOf(file);
  for (let links = 0; rest.length > 0 && links <= MAX_LINKS;) {
    const name = rest.shift()!;
    const next = path.join(folder, name);
    const target = linkTarget(next);
    if (target !== undefined) {
      add(folder, name);
      links++;
      rest.unshift(...segmentsOf(target));
      if (path.isAbsolute(target)) folder = path.parse(target).root;
    } else if (statOf(next)?.isDirectory()) {
      folder = next;
      if (rest.length === 0) add(folder, '');
    } else {
      return add(folder, name);
    }
  }
}

function segmentsOf(file: string): string[] {
  return file.slice(path.parse(file).root.length).split(path.sep).filter(Boolean);
}
