import { setKey, UnsupportedFormatError } from 'classconf/core/internal';
import { editDocument } from '../formats/edit/document';
import { formatFor } from '../formats/registry';
import { writeDocument } from '../formats/write';
import { entriesOf } from '../formats/writers/data';
import type { Leaf } from './publish-leaves';

/** A document with these values in it. One that exists keeps all its other bytes. */
export function documentWith(
  stored: ReadonlyMap<string, Buffer>,
  leaves: readonly Leaf[],
  { key, format }: { key: string; format?: string },
): Map<string, Buffer> {
  const options = { path: key, format: formatFor({ path: key, format }).name };
  // In these an empty string sets nothing, so what was published would not be what is read.
  if (options.format === 'ini' || options.format === 'dotenv') {
    throw new UnsupportedFormatError('only YAML, JSON and TOML are published', options);
  }
  let bytes: Uint8Array | undefined = stored.get(key);
  if (bytes === undefined) {
    return new Map([[key, Buffer.from(writeDocument({ entries: entriesOf(nest(leaves)) }, options))]]);
  }
  for (const { path, displaced, value } of leaves) {
    if (displaced) bytes = editDocument(bytes, options, { path: displaced, value: undefined });
    bytes = editDocument(bytes, options, { path, value });
  }
  return new Map([[key, Buffer.from(bytes)]]);
}

function nest(leaves: readonly Leaf[]): Record<string, unknown> {
  const root: Record<string, unknown> = {};
  for (const { path, value } of leaves) {
    let holder = root;
    for (const { key } of path.slice(0, -1)) {
      if (!Object.hasOwn(holder, key)) setKey(holder, key, {});
      holder = holder[key] as Record<string, unknown>;
    }
    setKey(holder, path.at(-1)!.key, value);
  }
  return root;
}
