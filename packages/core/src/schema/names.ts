/** The form in which two names are compared: case, `_`, `-` and spaces don't count. */
export function normalize(name: string): string {
  return name.toLowerCase().replace(/[-_\s]/g, '');
}

/** The lower-case words of a name: `localIPAddress` has local, ip and address. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z\d])([A-Z])|([A-Z])(?=[A-Z][a-z]{2})/g, '$1$3 $2')
    .toLowerCase()
    .split(/[-_.\s]+/)
    .filter((word) => word !== '');
}

/** `my-app` and `MY_APP_` are both the prefix `MY_APP`. */
export function variablePrefix(identifier: string): string {
  return identifier
    .toUpperCase()
    .replace(/[-.\s]/g, '_')
    .replace(/_+$/, '');
}

/** The variable for a path of keys: `APP__DB__POOL_SIZE`. */
export function variableName(prefix: string, keys: readonly string[], delimiter = '__'): string {
  // In upper case ß is SS, which is another name.
  const segments = keys.map((key) =>
    wordsOf(key)
      .join('_')
      .replace(/[^ß]+/g, (part) => part.toUpperCase()),
  );
  return (prefix === '' ? segments : [variablePrefix(prefix), ...segments]).join(delimiter);
}

/** Splits `servers[0].host` or `servers.0.host`. A key that holds a dot can be quoted: `labels["a.b"]`. */
export function splitPath(path: string): string[] {
  const segments = path.matchAll(/\[(\d+)\]|\["([^"]*)"\]|((?:[^.[]|\[(?!\d+\]|"))+)/g);
  return Array.from(segments, (match) => match[1] ?? match[2] ?? match[3]!);
}

/** Whether a name in a path can pick a list's item. */
export function isIndex(name: string): boolean {
  return /^\d+$/.test(name);
}

/** Adds a property, a map's key or a list's index to a path. */
export function joinPath(path: string, name: string | number): string {
  return typeof name === 'number' ? `${path}[${name}]` : path === '' ? name : `${path}.${name}`;
}

/** The candidate that `name` is most likely a typo of, if one is close. */
export function nearest(name: string, candidates: Iterable<string>, limit?: number): string | undefined {
  const typed = normalize(name);
  let allowed = limit ?? Math.min(3, Math.max(1, Math.round(typed.length / 3)));
  let best: string | undefined;
  for (const candidate of candidates) {
    const known = normalize(candidate);
    if (Math.abs(known.length - typed.length) > allowed) continue;
    const edits = distance(typed, known);
    if (edits <= allowed && edits < known.length) [best, allowed] = [candidate, edits - 1];
  }
  return best;
}

/** Edits between two words, where swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = last[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(last[j]! + 1, row[j - 1]! + 1, replaced, swapped ? beforeLast[j - 2]! + 1 : Infinity);
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length]!;
}
