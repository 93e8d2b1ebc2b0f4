import {
  ConfigFileError,
  isBlank,
  isIndex,
  isNull,
  normalize,
  splitPath,
  toNode,
  TooDeep,
  toPlain,
  type Format,
  type FormatOptions,
  type Layer,
  type RawEntry,
  type RawMap,
  type RawNode,
  type SourceContext,
} from 'classconf/core/internal';
import { readDotenv } from './dotenv';
import { decodeText, withoutBom } from './encoding';
import { readIni } from './ini';
import { readJson } from './json';
import { checkSize, TOO_DEEP } from './limits';
import { formatFor, isUserFormat, type BuiltInFormat } from './registry';
import { syntaxError, type Document } from './syntax';
import { readToml } from './toml';
import { readYaml } from './yaml';

/** How to read a document. */
export interface DocumentOptions {
  /** Picks the format by its extension, and names the document in errors. */
  path: string;
  /** A format or its name, in place of the extension's. */
  format?: string | Format;
  /** For INI: the section whose keys are the root's. The others stay sections. */
  rootSection?: string;
  /** The dotted key of the document that is the root. Where it is absent, the document sets nothing. */
  scope?: string;
}

/** Turns a document into a layer that knows each value's own text and place, for a source to return. */
export function parseDocument(
  content: string | Uint8Array,
  options: DocumentOptions,
  context?: Partial<Pick<SourceContext, 'identifier' | 'fileFormats' | 'formatHint' | 'formats'>>,
): Layer {
  const format = formatFor(options, context);
  const document = toDocument(content, options.path);
  const { text } = document;
  const tree = scoped(readTree(document, format, options), options.scope);
  if (tree && tree.kind !== 'map') throw notAMapping(document, tree, format.name, options.scope);
  if (format.name === 'dotenv' && !isUserFormat(format)) {
    const prefixes = context?.identifier ? [context.identifier, ''] : [''];
    return { text, variables: { tree: tree ?? { kind: 'map', entries: [] }, prefixes, unknown: 'typos' } };
  }
  return tree ? { tree, text } : { text };
}

/** A document as plain data, whatever its root is. An empty one is `{}`. */
export function documentData(
  content: string | Uint8Array,
  options: DocumentOptions,
  context?: FormatOptions,
): unknown {
  const format = formatFor(options, context);
  const document = { ...toDocument(content, options.path), plain: true };
  const tree = scoped(readTree(document, format, options), options.scope);
  return tree ? toPlain(tree) : {};
}

export function toDocument(content: string | Uint8Array, path: string): Document {
  checkSize(Buffer.byteLength(content), path);
  return { text: typeof content === 'string' ? withoutBom(content) : decodeText(content, path), path };
}

/** The whole document, or `undefined` where it has nothing but comments. */
export function readTree(
  document: Document,
  format: BuiltInFormat | Format,
  { rootSection }: Pick<DocumentOptions, 'rootSection'>,
): RawNode | undefined {
  if (isUserFormat(format)) return readUserFormat(document, format);
  switch (format.name) {
    case 'yaml':
      return readYaml(document);
    case 'json':
      return readJson(document);
    case 'toml':
      return unlessEmpty(readToml(document));
    case 'ini':
      return unlessEmpty(readIni(document, rootSection));
    case 'dotenv':
      return unlessEmpty(readDotenv(document));
  }
}

function unlessEmpty(root: RawMap): RawMap | undefined {
  return root.entries.length > 0 ? root : undefined;
}

function readUserFormat({ text, path }: Document, format: Format): RawNode | undefined {
  if (text.trim() === '') return undefined;
  try {
    const values = format.parse(text);
    return values === undefined || values === null ? undefined : toNode(values, 1);
  } catch (error) {
    if (error instanceof TooDeep) throw new ConfigFileError(`${TOO_DEEP}, or contains itself`, { path });
    // Parsers quote the line that they fail on, so only the place is passed on.
    const { line, column } = Object(error) as Record<string, unknown>;
    const counted = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined);
    const reason = `is not valid ${format.name} (the parser's message is withheld, as it may quote a secret)`;
    throw new ConfigFileError(reason, { path, line: counted(line), column: counted(column) });
  }
}

function scoped(root: RawNode | undefined, scope: string | undefined): RawNode | undefined {
  if (!scope) return root;
  let node = root;
  for (const key of scopeKeys(root, scope)) node = childOf(node, key);
  return node && !isBlank(node) && !isNull(node) ? node : undefined;
}

/** The keys that lead to a scope, spelt as in the document as far as it has them. */
export function scopeKeys(root: RawNode | undefined, scope: string): string[] {
  if (childOf(root, scope)) return [scope];
  let node = root;
  return splitPath(scope).map((name) => {
    const entries: RawEntry[] = node?.kind === 'map' && !childOf(node, name) ? node.entries : [];
    const key = entries.find((entry) => normalize(entry.key) === normalize(name))?.key ?? name;
    node = childOf(node, key);
    return key;
  });
}

export function childOf(node: RawNode | undefined, key: string | number): RawNode | undefined {
  if (node?.kind === 'list') return isIndex(String(key)) ? node.items[Number(key)] : undefined;
  return node?.kind === 'map' ? node.entries.find((entry) => entry.key === String(key))?.node : undefined;
}

function notAMapping(document: Document, node: RawNode, format: string, scope?: string): ConfigFileError {
  const found = node.kind === 'list' ? 'a list' : 'a single value';
  const advice = format === 'yaml' && node.kind === 'scalar' ? '; write "key: value", with the space' : '';
  const reason = `${scope ? `"${scope}"` : 'the top level'} must be a mapping of keys to values, not ${found}`;
  return node.start === undefined
    ? new ConfigFileError(reason, document)
    : syntaxError(document, node.start, reason + advice);
}
