// From a store's bytes to layers. A store never parses: it hands its items to one of these.
import { isUtf8 } from 'node:buffer';
import {
  ConfigSourceError,
  UnsupportedFormatError,
  type FlatEntry,
  type Layer,
  type RawNode,
  type SourceContext,
} from 'classconf/core';
import { parseDocument, readTree } from '../formats/document';
import { formatFor } from '../formats/registry';
import type { Item } from './store';

/** The first line of a value that is YAML and not plain text. */
export const YAML_MARK = /^::YAML::[ \t]*(?=\r?\n|$)/;

/** One document. `path` names it in errors, and its extension picks the format unless `format` does. */
export function documentLayer(
  item: Item,
  { path, format }: { path: string; format?: string },
  context: SourceContext,
): Layer {
  format ??= formatOfType(item.type, path, context);
  return { ...parseDocument(item.value, { path, format }, context), key: item.key };
}

/** A media type counts only where the extension says nothing: servers often guess it from that. */
function formatOfType(
  type: string | undefined,
  path: string,
  { formats }: SourceContext,
): string | undefined {
  try {
    return formatFor({ path }, { formats }).name;
  } catch (error) {
    if (!(error instanceof UnsupportedFormatError)) throw error;
    return /^[^;]*[/+-](json|yaml|toml)\s*(;|$)/i.exec(type ?? '')?.[1]?.toLowerCase();
  }
}

/** One key a setting. The prefix ends in the character that separates sections. */
export function entriesOf(items: readonly Item[], prefix: string, context: SourceContext): FlatEntry[] {
  return items.map((item) => ({
    path: segmentsOf(item.key, prefix),
    key: item.key,
    value: valueOf(textOf(item, context.name), item.key),
  }));
}

export function segmentsOf(key: string, prefix: string): string[] {
  return key.slice(prefix.length).split(prefix.at(-1)!);
}

function valueOf(text: string, key: string): string | RawNode {
  if (!YAML_MARK.test(text)) return text;
  // The mark's line stays, empty, so that an error counts lines as the user does.
  const document = { text: text.replace(YAML_MARK, ''), path: key };
  return readTree(document, formatFor({ path: key, format: 'yaml' }), {}) ?? '';
}

export function textOf({ key, value }: Item, source: string): string {
  if (!isUtf8(value)) throw new ConfigSourceError(`${key} is not UTF-8 text`, { source });
  return value.toString();
}
