// Finds where a path leads in a document.
import { normalize, type RawEntry, type RawMap, type RawNode } from 'classconf/core/internal';
import { childOf } from '../document';

/** A key as the document spells it, or a list's index. */
export type Key = string | number;

/** A key in any spelling, a list's index, or a key with its own rules. */
export type PathKey =
  | Key
  | {
      /** What is written, where the document has none of the names. */
      key: string;
      /** Other names that the document may have it under. */
      aliases?: readonly string[];
      /** A key of the user's own data, such as a map's: only this spelling is this key. */
      exact?: boolean;
    };

/** An edit that is not made. The reason quotes no value. */
export class Refusal extends Error {
  constructor(
    readonly reason: string,
    readonly offset?: number,
  ) {
    super(reason);
  }
}

export interface Target {
  /** As much of the path as the document has. */
  keys: Key[];
  /** The rest of the path. */
  missing: Key[];
}

export function keyOf(key: PathKey): Key {
  return typeof key === 'object' ? key.key : key;
}

export function nodeAt(root: RawNode | undefined, keys: readonly Key[]): RawNode | undefined {
  return keys.reduce(childOf, root);
}

export function startsWith(keys: readonly Key[], prefix: readonly Key[]): boolean {
  return prefix.every((key, index) => keys[index] === key);
}

/** The first key, and those after it as far as a list's index: a list is one value, whatever its items hold. */
export function beforeIndex(keys: readonly Key[]): Key[] {
  const end = keys.findIndex((key, index) => index > 0 && typeof key === 'number');
  return keys.slice(0, end === -1 ? undefined : end);
}

/** Follows a path as far as it goes. One key of the document, such as `db.port`, may stand for several. */
export function findTarget(node: RawNode | undefined, path: readonly PathKey[], spell = normalize): Target {
  let best: Target = { keys: [], missing: path.map(keyOf) };
  if (path.length === 0 || !node || node.kind === 'scalar') return best;
  if (node.kind === 'list') {
    const item = childOf(node, best.missing[0]!);
    if (!item) return best;
    const below = findTarget(item, path.slice(1), spell);
    return { keys: [Number(best.missing[0]), ...below.keys], missing: below.missing };
  }
  const longest = typeof path[0] === 'object' && path[0].exact ? 1 : path.length;
  for (let length = 1; length <= longest; length++) {
    for (const entry of entriesNamed(node, path.slice(0, length), spell)) {
      const below = findTarget(entry.node, path.slice(length), spell);
      if (below.missing.length === 0 && best.missing.length === 0) {
        throw new Refusal('the file has it twice, in different spellings; remove one', entry.start);
      }
      if (below.missing.length < best.missing.length) best = { ...below, keys: [entry.key, ...below.keys] };
    }
  }
  return best;
}

/** The dotted keys that reach past the end of a path, as `db.port` does for `db`. */
export function keysBelow(node: RawNode | undefined, path: readonly PathKey[]): Key[][] {
  const [first, last] = [path[0], path.at(-1)];
  if (first === undefined || (typeof last === 'object' && last.exact)) return [];
  if (node?.kind === 'list')
    return keysBelow(childOf(node, keyOf(first)), path.slice(1)).map((keys) => [
      Number(keyOf(first)),
      ...keys,
    ]);
  return (node?.kind === 'map' ? node.entries : []).flatMap((entry) => {
    const parts = typeof first === 'object' && first.exact ? [entry.key] : entry.key.split('.');
    if (!parts.slice(0, path.length).every((part, index) => isNamed(part, path[index]!))) return [];
    if (parts.length > path.length) return [[entry.key]];
    return keysBelow(entry.node, path.slice(parts.length)).map((keys) => [entry.key, ...keys]);
  });
}

function entriesNamed(map: RawMap, path: readonly PathKey[], spell: (name: string) => string): RawEntry[] {
  const written = path.map(keyOf).join('.');
  const exact = map.entries.filter(({ key }) => key === written);
  if (exact.length > 0) return exact;
  return map.entries.filter(({ key }) => {
    const parts = path.length === 1 ? [key] : key.split('.');
    return parts.length === path.length && parts.every((part, index) => isNamed(part, path[index]!, spell));
  });
}

/** Whether a key as it is written stands for this one of a path. */
export function isNamed(written: string, wanted: PathKey, spell = normalize): boolean {
  const { key, aliases = [], exact } = typeof wanted === 'object' ? wanted : { key: String(wanted) };
  return [key, ...aliases].some((name) => (exact ? name === written : spell(name) === spell(written)));
}

/** A value inside the mappings and lists that lead to it. */
export function nested(keys: readonly Key[], value: unknown): unknown {
  return keys.reduceRight((inner, key) => {
    if (typeof key === 'string') return { [key]: inner };
    if (key !== 0) throw new Refusal('the file has no such list, so its first item must be 0');
    return [inner];
  }, value);
}
