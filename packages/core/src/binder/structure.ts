// A list, a map or a section can come as text, or from code as an instance. This gives each its structure.
import { messageOf } from '../errors/errors';
import { isIndex } from '../schema/names';
import { holdsSections, variantsOf, type Section } from '../schema/section';
import { isDate, textOf, toNode, type RawEntry, type RawNode, type RawScalar } from '../source/nodes';
import { inside, type Input } from './input';
import { readJsonText } from './json-text';
import type { Slot } from './slot';

/** It starts like a JSON array, and is none. */
export const IPV6_ADDRESS = /^\[[\da-f.]*:[\da-f:.]*(?:%\w+)?\]/i;

/** The input with a list or mapping for its node, as the slot's shape needs, or `undefined` if it can't be one. */
export function structured(slot: Slot, input: Input): Input | undefined {
  const wanted = slot.shape.kind === 'list' ? 'list' : 'map';
  try {
    const node = input.node.kind === 'scalar' ? fromScalar(slot, input.node) : input.node;
    if (node.kind === wanted || isIndexed(node)) return node === input.node ? input : inside(input, node);
    const section = slot.shape.kind === 'map' ? 'a mapping' : 'a section, with keys of its own';
    throw new Error(`must be ${wanted === 'list' ? 'a list' : section}, not ${describe(node)}`);
  } catch (error) {
    return slot.fail({ code: 'type', text: messageOf(error), input });
  }
}

/** `{ 0: …, 2: … }` edits a list's items, as variables do. */
export function isIndexed(node: RawNode): boolean {
  return node.kind === 'map' && node.entries.length > 0 && node.entries.every(({ key }) => isIndex(key));
}

export function describe(node: RawNode): string {
  return { scalar: 'a single value', list: 'a list', map: 'a mapping' }[node.kind];
}

function fromScalar({ shape, field }: Slot, node: RawScalar): RawNode {
  if (typeof node.value === 'object' && !isDate(node.value)) return fromInstance(shape, node);
  const text = textOf(node)?.trim();
  if (text === undefined) return node;
  if (shape.kind !== 'list' ? text.startsWith('{') : text.startsWith('[') && !IPV6_ADDRESS.test(text)) {
    return readJsonText(text);
  }
  if (shape.kind !== 'list' && shape.kind !== 'map') return node;
  if (text !== '' && holdsSections(shape)) return node;
  if (shape.kind === 'list' && typeof node.value !== 'string') return { kind: 'list', items: [node] };
  const items = splitItems(text, field.separator);
  return shape.kind === 'list'
    ? { kind: 'list', items: items.map(piece) }
    : { kind: 'map', entries: items.map(pair) };
}

/** The items of a list or map that is written as text. */
export function splitItems(text: string, separator: string | undefined): string[] {
  const parts = text.split(separator ?? /,[ \t]*\r?\n|[,\n]/).map((part) => part.trim());
  // "a,b," ends in a separator, and separators that are spaces come in runs.
  return parts.filter((part, index) => part !== '' || (index < parts.length - 1 && separator?.trim() !== ''));
}

function piece(text: string): RawNode {
  return { kind: 'scalar', value: text, literal: true };
}

function pair(text: string, index: number): RawEntry {
  const mark = text.indexOf('=');
  if (mark < 1)
    throw new Error(`must be a mapping, a JSON object or a=1,b=2, but part ${index + 1} has no key=`);
  return { key: text.slice(0, mark).trim(), node: piece(text.slice(mark + 1).trim()) };
}

/** An instance gives its settings, and its class gives its kind. */
function fromInstance(shape: Slot['shape'], node: RawScalar): RawNode {
  const instance = node.value as Record<string, unknown>;
  const variants = variantsOf(shape);
  const section: Section | undefined =
    variants.find(({ type }) => instance.constructor === type) ??
    variants.find(({ type }) => instance instanceof type);
  if (!section) return shape.kind === 'list' || Symbol.iterator in instance ? node : toNode({ ...instance });
  const values = Object.fromEntries(section.settings.map(({ name }) => [name, instance[name]]));
  if (shape.kind === 'discriminated') {
    values[section.find(shape.key)!.name] ??= [...shape.variants].find(([, each]) => each === section)![0];
  }
  return toNode(values);
}
