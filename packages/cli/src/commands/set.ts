import { normalize, splitPath } from 'classconf/core/internal';
import { change, type Change, type EditResult } from '../edit/change';
import type { InputOptions } from '../load/inputs';
import type { Target } from '../load/subject';
import { UsageError } from '../usage-error';

/**
 * Changes values in the manager's file, or in `configPath`, or else in the last of `envFiles`, and no other byte.
 * Text is read like a variable's, and anything else is plain data. An edit that adds a problem throws, and
 * writes nothing.
 */
export async function set(
  target: Target,
  values: Readonly<Record<string, unknown>>,
  options: InputOptions = {},
): Promise<EditResult> {
  const changes = Object.entries(values);
  const empty = changes.find(([, value]) => value === undefined);
  if (empty) throw new UsageError(`${empty[0]} has no value; unset removes one`);
  return change(target, changes, options);
}

/** Removes values from the file that `set` changes. A key that is no setting can be removed too. */
export async function unset(
  target: Target,
  paths: readonly string[],
  options: InputOptions = {},
): Promise<EditResult> {
  // A list's last items go first, so that each index means the item that it did at the start.
  const ordered = [...new Set(paths)].sort((a, b) =>
    sortable(b).localeCompare(sortable(a), 'en', { numeric: true }),
  );
  const changes = ordered.map((path): Change => [path, undefined]);
  const { changed, ...result } = await change(target, changes, options);
  const given = paths.map(sortable);
  const placeOf = (path: string): number => given.indexOf(sortable(path));
  return { ...result, changed: changed.toSorted((a, b) => placeOf(a) - placeOf(b)) };
}

function sortable(path: string): string {
  return splitPath(path).map(normalize).join('.');
}
