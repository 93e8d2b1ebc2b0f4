import {
  ConfigFileError,
  isBlank,
  isNull,
  shorten,
  type FormatOptions,
  type RawNode,
} from 'classconf/core/internal';
import { readTree, scopeKeys, toDocument, type DocumentOptions } from '../document';
import { encodeLike } from '../encoding';
import { formatFor, isUserFormat, type BuiltInFormat } from '../registry';
import { errorAt } from '../syntax';
import { Unwritable } from '../writers/data';
import { NO_ANCHOR } from '../yaml-errors';
import { DotenvEditor, variableSpelling } from './dotenv';
import type { Draft, Editor } from './editor';
import { IniEditor } from './ini';
import { JsonEditor } from './json';
import { findTarget, keyOf, keysBelow, nested, nodeAt, Refusal, type Key, type PathKey } from './target';
import { TomlEditor } from './toml';
import { holds, otherChange } from './verify';
import { YamlEditor } from './yaml';

/** One change to a document. */
export interface Edit {
  /** Numbers pick a list's items. For `.env`, the variable's name alone. */
  path: readonly PathKey[];
  /** Plain data. `undefined` removes the key, if the document has it. */
  value: unknown;
}

/** What to ask of an editor, and how to tell that its result is right. */
interface Plan {
  attempts(editor: Editor): Iterable<string>;
  /** All that may differ afterwards. */
  keys: readonly Key[];
  isDone(tree: RawNode | undefined): boolean;
}

/** A document with one value changed, and no other byte. Where that can't be done, it is a `ConfigFileError`. */
export function editDocument(
  bytes: Uint8Array,
  options: DocumentOptions,
  edit: Edit,
  context?: FormatOptions,
): Uint8Array {
  const format = formatFor(options, context);
  if (isUserFormat(format)) {
    throw new ConfigFileError(`the ${format.name} format cannot be edited in place`, options);
  }
  const root = readTree(toDocument(bytes, options.path), format, options);
  const path = [...(options.scope ? scopeKeys(root, options.scope) : []), ...edit.path];
  // Those keys are a part of the old value, wherever they stand.
  const removals = (format.name === 'dotenv' ? [] : keysBelow(root, path)).map((keys) => ({
    path: keys.map((key) => (typeof key === 'number' ? key : { key, exact: true })),
    value: undefined,
  }));
  return [...removals, { path, value: edit.value }].reduce(
    (current: Uint8Array, each) => applyEdit(current, format, options, each),
    bytes,
  );
}

function applyEdit(
  bytes: Uint8Array,
  format: BuiltInFormat,
  options: DocumentOptions,
  edit: Edit,
): Uint8Array {
  const document = toDocument(bytes, options.path);
  const draft = { ...document, lineBreak: /\r\n?|\n/.exec(document.text)?.[0] ?? '\n' };
  const root = readTree(document, format, options);
  try {
    const plan = planFor(root, format, edit);
    if (!plan) return bytes;
    let reason = 'the way in which it is written cannot be kept; edit the file by hand';
    for (const text of plan.attempts(editorFor(draft, root, format, options))) {
      const edited = encodeLike(bytes, text);
      const tree = readBack(edited, format, options);
      if (tree instanceof ConfigFileError) {
        if (tree.message.includes(NO_ANCHOR)) reason = 'it holds an anchor that an alias still uses';
        continue;
      }
      if (!plan.isDone(tree)) continue;
      const other = otherChange(root, tree, plan.keys);
      if (!other) return edited;
      reason = `that would also change ${pathText(other)}; edit the file by hand`;
    }
    throw new Refusal(reason, nodeAt(root, plan.keys)?.start);
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof Unwritable)) throw error;
    const verb = edit.value === undefined ? 'remove' : 'set';
    const reason = `cannot ${verb} ${pathText(edit.path.map(keyOf))}: ${error.reason}`;
    const offset = error instanceof Refusal ? error.offset : undefined;
    throw offset === undefined ? new ConfigFileError(reason, options) : errorAt(document, offset, reason);
  }
}

/** No plan, where the document is already as it should be. */
function planFor(
  root: RawNode | undefined,
  { name }: BuiltInFormat,
  { path, value }: Edit,
): Plan | undefined {
  if (path.length === 0) throw new Refusal('no key is given');
  if (root && root.kind !== 'map') throw new Refusal('the top level is not a mapping', root.start);
  const untyped = name === 'ini' || name === 'dotenv';
  const { keys, missing } = findTarget(root, path, name === 'dotenv' ? variableSpelling : undefined);
  const node = nodeAt(root, keys);
  const setting = (place: readonly Key[], data: unknown, attempts: Plan['attempts']): Plan => ({
    attempts,
    keys: place,
    isDone: (tree) => holds(nodeAt(tree, place), data, untyped),
  });
  const replacing = (place: readonly Key[], data: unknown): Plan =>
    setting(place, data, (editor) => editor.replace(place, data));

  if (missing.length > 0 && node?.kind === 'scalar' && !isBlank(node) && !isNull(node)) {
    throw new Refusal(`${pathText(keys)} is written as one value; set all of it`, node.start);
  }
  if (value === undefined) {
    if (missing.length > 0) return undefined;
    const parent = nodeAt(root, keys.slice(0, -1))!;
    // A list that vanished with its last item would give way to the default.
    if (parent.kind === 'list' && parent.items.length === 1) return replacing(keys.slice(0, -1), []);
    return removal(parent, keys, name === 'yaml');
  }
  if (missing.length === 0) {
    // INI's `key =` is empty text that sets nothing.
    const isSet = holds(node, value, untyped) && !(name === 'ini' && isBlank(node!));
    return isSet ? undefined : replacing(keys, value);
  }
  if (node?.kind === 'scalar') return replacing(keys, nested(missing, value));
  if (node?.kind === 'list' && String(missing[0]) !== String(node.items.length)) {
    throw new Refusal(`the next item of ${pathText(keys)} is ${node.items.length}`, node.start);
  }
  const added = [...keys, missing[0]!];
  return setting(added, nested(missing.slice(1), value), (editor) => editor.insert(keys, missing, value));
}

function removal(parent: RawNode, keys: readonly Key[], hasMerges: boolean): Plan {
  const attempts: Plan['attempts'] = (editor) => editor.remove(keys);
  // Without an entry of its own, a YAML mapping may still get the key through `<<`.
  if (parent.kind !== 'list') return { attempts, keys, isDone: (tree) => hasMerges || !nodeAt(tree, keys) };
  const list = keys.slice(0, -1);
  const shorter = { ...parent, items: parent.items.filter((_, index) => index !== keys.at(-1)) };
  return { attempts, keys: list, isDone: (tree) => !otherChange(shorter, nodeAt(tree, list), undefined) };
}

function editorFor(
  draft: Draft,
  root: RawNode | undefined,
  { name }: BuiltInFormat,
  options: DocumentOptions,
): Editor {
  switch (name) {
    case 'yaml':
      return new YamlEditor(draft);
    case 'json':
      return new JsonEditor(draft, root);
    case 'toml':
      return new TomlEditor(draft);
    case 'ini':
      return new IniEditor(draft, options.rootSection);
    case 'dotenv':
      return new DotenvEditor(draft, root);
  }
}

function readBack(
  bytes: Uint8Array,
  format: BuiltInFormat,
  options: DocumentOptions,
): RawNode | undefined | ConfigFileError {
  try {
    return readTree(toDocument(bytes, options.path), format, options);
  } catch (error) {
    if (error instanceof ConfigFileError) return error;
    throw error;
  }
}

function pathText(keys: readonly Key[]): string {
  return shorten(keys.join('.'), 120);
}
