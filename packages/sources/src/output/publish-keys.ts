// Publishing one key a setting. A setting must end up in exactly one key, or every reader reports a conflict.
import { ConfigError } from 'classconf/core/internal';
import { editDocument } from '../formats/edit/document';
import { isNamed } from '../formats/edit/target';
import { yamlBlock } from '../formats/writers/yaml';
import { segmentsOf, YAML_MARK } from '../stores/layers';
import type { Leaf, Step } from './publish-leaves';

const MARK = '::YAML::';

/** The keys under a prefix, with these values in them. */
export function keysWith(
  stored: ReadonlyMap<string, Buffer>,
  leaves: readonly Leaf[],
  prefix: string,
): Map<string, Buffer> {
  const next = new Map(stored);
  const separator = prefix.at(-1)!;
  const keyFor = (path: readonly Step[]): string => prefix + path.map(({ key }) => key).join(separator);
  const known = new Map([...stored.keys()].map((key) => [key, segmentsOf(key, prefix)]));

  /** Puts a value in the key that has it now, or in a mapping above it, and takes it out of all others. */
  function update(path: readonly Step[], leaf?: Leaf): boolean {
    let done = false;
    for (const [key, written] of known) {
      const current = next.get(key);
      const segments = current && along(written, path);
      if (!segments) continue;
      const here = done ? undefined : leaf;
      if (segments.length < path.length)
        next.set(key, edited(key, current, path.slice(segments.length), here));
      else if (segments.length === path.length && here) next.set(key, Buffer.from(textFor(here)));
      else next.delete(key);
      done ||= segments.length <= path.length;
    }
    return done;
  }

  /** A reader matches a store's key to a map's in any spelling, so it would take two of these for one. */
  function refuseLookAlike(path: readonly Step[]): void {
    const loose = path.map((step) => ({ ...step, exact: false }));
    for (const [key, segments] of known) {
      const isOther = (segment: string, at: number): boolean => !!path[at]?.exact && segment !== path[at].key;
      const isAlike = segments.every((segment, at) => !loose[at] || isNamed(segment, loose[at]));
      if (next.has(key) && isAlike && segments.some(isOther)) {
        throw new ConfigError(`Can't publish ${keyFor(path)} beside ${key}, which differs only in spelling`);
      }
    }
  }

  for (const leaf of leaves) {
    const { path, displaced } = leaf;
    refuseLookAlike(path);
    if (displaced) update(displaced);
    if (update(path, leaf)) continue;
    // A map's key that can't be a part of a store's key goes into a YAML mapping at the map's own.
    const odd = path.findIndex(({ key }) => key === '' || key.includes(separator) || /\p{C}/u.test(key));
    if (odd === 0)
      throw new ConfigError(`Can't publish under ${prefix}: a key is empty or has a ${separator}`);
    const key = keyFor(odd < 0 ? path : path.slice(0, odd));
    known.set(key, segmentsOf(key, prefix));
    next.set(key, odd < 0 ? Buffer.from(textFor(leaf)) : edited(key, Buffer.alloc(0), path.slice(odd), leaf));
  }
  return next;
}

/** A key's segments, split at dots as a reader does, if the key is on a path or below it. */
function along(written: readonly string[], path: readonly Step[]): string[] | undefined {
  const segments = [...written];
  for (const [at, step] of path.entries()) {
    if (at === segments.length) break;
    if (!step.exact && !isNamed(segments[at]!, step)) segments.splice(at, 1, ...segments[at]!.split('.'));
    if (!isNamed(segments[at]!, step)) return undefined;
  }
  return segments;
}

/** Plain text where that is read back as the same value, and else YAML. */
function textFor({ shape, value }: Leaf): string {
  if (shape.kind === 'scalar' && typeof value !== 'object') {
    const text = String(value);
    if (!/^(null)?$|\p{Cs}/u.test(text) && !YAML_MARK.test(text)) return text;
  }
  return `${MARK}\n${yamlBlock(value, '', '  ')}\n`;
}

/** A key that holds a whole section or map, with one value in it set or, without a leaf, removed. */
function edited(key: string, current: Buffer, path: readonly Step[], leaf: Leaf | undefined): Buffer {
  const text = current.toString() || `${MARK}\n`;
  const edit = { path, value: leaf?.value };
  if (/^\s*\{/.test(text)) return Buffer.from(editDocument(current, { path: key, format: 'json' }, edit));
  if (!YAML_MARK.test(text)) {
    throw new ConfigError(`Can't publish a part of ${key}, which is neither YAML nor JSON; delete it first`);
  }
  const body = Buffer.from(text.slice(text.indexOf('\n') + 1 || text.length));
  return Buffer.concat([Buffer.from(`${MARK}\n`), editDocument(body, { path: key, format: 'yaml' }, edit)]);
}
