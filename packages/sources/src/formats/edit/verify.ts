// Compares an edited document with what it should hold.
import { isBlank, isNull, textOf, type RawNode, type RawScalar } from 'classconf/core/internal';
import { entriesOf, isCollection, scalarOf } from '../writers/data';
import { untypedText } from '../writers/untyped';
import type { Key } from './target';

/** Whether a node is read as this value. In `.env` and INI, all is text. */
export function holds(node: RawNode | undefined, value: unknown, untyped: boolean): boolean {
  if (!node) return false;
  if (node.kind === 'scalar') return untyped ? holdsText(node, value) : holdsScalar(node, value);
  if (!isCollection(value) || Array.isArray(value) !== (node.kind === 'list')) return false;
  if (node.kind === 'list') {
    const items = value as unknown[];
    return (
      node.items.length === items.length &&
      node.items.every((item, index) => holds(item, items[index], untyped))
    );
  }
  const children = childrenOf(node);
  const entries = entriesOf(value as Record<string, unknown>);
  return (
    children.size === entries.length &&
    entries.every((entry) => holds(children.get(entry.key), entry.value, untyped))
  );
}

function holdsText(node: RawScalar, value: unknown): boolean {
  // Only without quotes is `null` null.
  if (node.value === 'null' && (value === null) !== (node.bare === true)) return false;
  return node.value === untypedText(value);
}

function holdsScalar(node: RawScalar, data: unknown): boolean {
  if (isCollection(data)) return false;
  const value = scalarOf(data);
  if (value === null) return isNull(node);
  // A date in TOML is read by its text.
  if (typeof value === 'string')
    return node.value === value || (typeof node.value === 'object' && textOf(node) === value);
  if (typeof value === 'bigint') return node.text === String(value);
  // `0755` is the number 755 to YAML, but no number to a setting.
  return Object.is(node.value, value) && !/^[-+]?0\d/.test(node.text ?? '');
}

/** The keys of a value that differs between two trees, leaving out the one at `edited`. */
export function otherChange(
  before: RawNode | undefined,
  after: RawNode | undefined,
  edited: readonly Key[] | undefined,
): Key[] | undefined {
  if (edited?.length === 0) return undefined;
  if (!edited) {
    if (!before || !after || before.kind !== after.kind) return [];
    if (before.kind === 'scalar') return isSame(before, after as RawScalar) ? undefined : [];
  }
  const [old, now] = [childrenOf(before), childrenOf(after)];
  for (const key of new Set([...old.keys(), ...now.keys()])) {
    const below = edited && String(edited[0]) === key ? edited.slice(1) : undefined;
    const change = otherChange(old.get(key), now.get(key), below);
    if (change) return [key, ...change];
  }
  return undefined;
}

function isSame(a: RawScalar, b: RawScalar): boolean {
  return (
    typeof a.value === typeof b.value &&
    textOf(a) === textOf(b) &&
    isBlank(a) === isBlank(b) &&
    a.literal === b.literal
  );
}

function childrenOf(node: RawNode | undefined): Map<string, RawNode> {
  if (node?.kind === 'map') return new Map(node.entries.map((entry) => [entry.key, entry.node]));
  return new Map(node?.kind === 'list' ? node.items.map((item, index) => [String(index), item]) : []);
}
