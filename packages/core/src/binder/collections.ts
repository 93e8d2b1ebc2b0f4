// Hands a list's or a map's inputs on to its items and entries.
import { isIndex, normalize } from '../schema/names';
import type { Shape } from '../schema/schema';
import { isBlank } from '../source/nodes';
import { inside, isLoose, type Input } from './input';
import { isEdit } from './merge';
import { asFileReference, keyLength, reaches } from './reach';
import type { Slot } from './slot';

export function openList(slot: Slot, item: Shape, inputs: readonly Input[]): Slot[] {
  const items: Slot[] = [];
  const add = (index: number, input: Input): void => {
    (items[index] ??= slot.child(index, item, 'item')).inputs.push(input);
  };
  const base = inputs.find((input) => !isEdit(slot, input));
  if (base?.node.kind === 'list') base.node.items.forEach((node, index) => add(index, inside(base, node)));

  // A layer's variables come in any order, so its edits are taken by index.
  const edits = inputs.filter((input) => input !== base).flatMap((input) => editsOf(slot, input));
  edits.sort((a, b) => a.input.from.order - b.input.from.order || a.index - b.index);
  let length = items.length;
  const apart = new Map<number, Slot>();
  for (const { index, input } of edits) {
    if (index >= length && isEmpty(slot, input)) continue;
    if (index <= length) {
      add(index, input);
      length = items.length;
    } else if (slot.binder.options.partial || slot.hidden) {
      if (!apart.has(index)) apart.set(index, slot.child(index, item, 'item'));
      apart.get(index)!.inputs.push(input);
    } else {
      const text = `leaves a gap: the next item of the list is ${length}`;
      slot.child(index, item, 'item').fail({ code: 'type', text, input });
    }
  }
  return [...items, ...apart.values()];
}

function editsOf(slot: Slot, input: Input): { index: number; input: Input }[] {
  if (input.rest.length === 0 && input.node.kind === 'map') {
    return input.node.entries.map(({ key, node, start }) => ({
      index: Number(key),
      input: inside(input, node, start),
    }));
  }
  const edit =
    reaches(slot.shape, input) || input.rest.length > (isLoose(input) ? 2 : 1)
      ? input
      : (asFileReference(input) ?? input);
  const [index = '', ...rest] = edit.rest;
  if (isIndex(index)) return [{ index: Number(index), input: { ...edit, rest } }];
  slot.binder.unknown(slot, input);
  return [];
}

function isEmpty(slot: Slot, input: Input): boolean {
  return isBlank(input.node) && !slot.field.allowEmpty;
}

export function openMap(slot: Slot, item: Shape, inputs: readonly Input[]): Slot[] {
  const entries = new Map<string, Slot>();
  const keys = new KeyFinder();
  const add = (key: string, input: Input): void => {
    if (isEmpty(slot, input)) return;
    if (!entries.has(key)) {
      entries.set(key, slot.child(key, item, 'entry'));
      keys.add(key);
    }
    entries.get(key)!.inputs.push(input);
  };
  for (const input of inputs) {
    if (input.rest.length > 0) {
      const found = entryFor(slot, item, input, keys);
      if (found) add(found.key, found.input);
    } else if (input.node.kind === 'map') {
      for (const { key, node, start } of input.node.entries) add(key, inside(input, node, start));
    }
  }
  return [...entries.values()];
}

/** A map's keys by their comparable form, which is worked out only if a flat name asks. */
class KeyFinder {
  private readonly pending: string[] = [];
  private readonly byName = new Map<string, string[]>();

  add(key: string): void {
    this.pending.push(key);
  }

  find(name: string): string[] {
    for (const key of this.pending.splice(0)) {
      this.byName.set(normalize(key), [...(this.byName.get(normalize(key)) ?? []), key]);
    }
    const alike = this.byName.get(normalize(name)) ?? [];
    const exact = alike.find((key) => key === name) ?? alike.find((key) => key === name.toLowerCase());
    return exact === undefined ? alike : [exact];
  }
}

/** The entry that a flat name is for, and the input that goes on to it. */
function entryFor(
  slot: Slot,
  item: Shape,
  whole: Input,
  keys: KeyFinder,
): { key: string; input: Input } | undefined {
  const { variable } = whole.from;
  const isLeaf = item.kind === 'scalar' || item.kind === 'parse';
  const isVeryName = keys.find(whole.rest.join('')).length > 0;
  const input = (isLeaf && !isVeryName && asFileReference(whole)) || whole;
  const { rest } = input;
  const used =
    !variable || input.written
      ? isLeaf
        ? rest.length
        : 1
      : isLoose(input)
        ? looseKeyLength(item, input, keys)
        : 1;
  const name = rest.slice(0, used).join(variable && !input.written ? '_' : '.');
  const existing = input.written ? [] : keys.find(name);
  if (existing.length > 1) {
    return slot.fail({ code: 'conflict', text: `has several keys that ${input.from.key} could name`, input });
  }
  const key = existing[0] ?? (variable && !input.written ? name.toLowerCase() : name);
  return { key, input: { ...input, rest: rest.slice(used) } };
}

/** The longest key that exists, else the shortest that leaves a setting's name after it. */
function looseKeyLength(item: Shape, input: Input, keys: KeyFinder): number {
  const forms = [input, asFileReference(input)].filter((form) => form !== undefined);
  for (const form of forms) {
    for (let used = form.rest.length; used > 0; used--) {
      const exists = keys.find(form.rest.slice(0, used).join('')).length > 0;
      if (exists && reaches(item, form, form.rest.slice(used))) return used;
    }
  }
  if (item.kind === 'json') return input.rest.length;
  return forms.map((form) => keyLength(item, form)).find((used) => used > 0) ?? 1;
}
