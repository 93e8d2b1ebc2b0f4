// Hands each of a section's inputs on to the setting that it names.
import { normalize, splitPath } from '../schema/names';
import { holdsSections, type Field, type Section } from '../schema/section';
import { isBlank, MAX_DEPTH, toNode, type RawEntry } from '../source/nodes';
import { byPriority, createInput, DEFAULT, INITIALIZER, inside, isLoose, type Input } from './input';
import { asFileReference, bestMatches, type Match } from './reach';
import type { Slot } from './slot';

export function openSection(slot: Slot, section: Section, inputs: readonly Input[]): Slot[] {
  slot.section = section;
  const children = (slot.children = section.settings.map((field) => settingSlot(slot, field)));
  for (const input of inputs) {
    if (input.rest.length > 0) routeName(slot, input);
    else routeMapping(slot, input);
  }
  if (section.hasFixedNames && !slot.hidden) children.forEach(addFixed);
  return children;
}

/** A setting's slot, with its default as the lowest input. */
export function settingSlot(parent: Slot, field: Field): Slot {
  const slot = parent.child(field.name, field.shape, 'setting', field);
  if (field.default === undefined) return slot;
  const from = field.initialized ? INITIALIZER : DEFAULT;
  const node =
    field.initialized && field.shape.kind === 'parse'
      ? { kind: 'scalar' as const, value: field.default }
      : toNode(field.default);
  // A mount's initializer beats those of the mounts inside it.
  slot.inputs = [createInput(node, field.nested ? { ...from, order: -slot.keys.length } : from)];
  return slot;
}

function addFixed(slot: Slot): void {
  if (slot.field.env.length === 0 && !slot.field.keys) return;
  let floor = -1;
  for (let above = slot.parent; above; above = above.parent)
    floor = Math.max(floor, above.cleared?.from.order ?? -1);
  const isNew = ({ from }: Input): boolean =>
    from.order >= floor &&
    !slot.inputs.some((old) => old.from.order === from.order && old.from.key === from.key && from.key);
  slot.inputs.push(...slot.binder.layers.fixed(slot.field).filter(isNew));
  slot.inputs.sort(byPriority);
}

function routeMapping(slot: Slot, input: Input): void {
  if (input.node.kind !== 'map') return;
  const section = slot.section!;
  input.node.entries.forEach((entry) => {
    const index = indexIn(section, input, entry.key);
    if (index === -1) routeOtherKey(slot, input, entry);
    else give(slot.children![index]!, inside(input, entry.node, entry.start), entry.key);
  });
}

/** A key that names no setting is a dotted path, or else unknown. */
function routeOtherKey(slot: Slot, input: Input, { key, node, start }: RawEntry): void {
  if (isExtension(slot, input, key)) return;
  const names = /.[.[]./.test(key) ? splitPath(key) : [key];
  const known = indexIn(slot.section!, input, names[0] ?? key) !== -1;
  const entry = { ...inside(input, node, start, known ? names : [key]), written: true };
  if (known) routeName(slot, entry);
  else slot.binder.unknown(slot, entry);
}

function indexIn(section: Section, input: Input, name: string): number {
  return input.from.code ? section.indexOfProperty(name) : section.indexOf(name);
}

/** A document's own top-level keys: its schema's address, and `x-…` for anchors and alternatives. */
function isExtension(slot: Slot, input: Input, key: string): boolean {
  return (
    /^(?:\$schema$|x-)/i.test(key) && slot.binder.layers.documents.some(({ node }) => node === input.node)
  );
}

function routeName(slot: Slot, whole: Input): void {
  const section = slot.section!;
  if (whole.rest.length > MAX_DEPTH)
    return slot.report({ code: 'type', text: `has a key of more than ${MAX_DEPTH} parts`, input: whole });
  let input = whole;
  let matches = matchesOf(section, input);
  const reference = matches.length === 0 ? asFileReference(whole) : undefined;
  if (reference && bestMatches(section, reference).length > 0) {
    input = reference;
    matches = bestMatches(section, reference);
  }
  if (matches.length > 1) {
    const names = matches.map(({ index }) => slot.children![index]!.path).join(' or ');
    const text = `${input.from.key} could belong to ${names}; write __ after each section, or give one another key`;
    slot.children![matches[0]!.index]!.fail({ code: 'conflict', text, input });
    return;
  }
  const match = matches[0] ?? enclosing(section, input);
  if (!match) return slot.binder.unknown(slot, input);
  const name = input.rest.slice(0, match.used).join('');
  give(slot.children![match.index]!, { ...input, rest: input.rest.slice(match.used) }, name);
}

function matchesOf(section: Section, input: Input): Match[] {
  if (isLoose(input)) return bestMatches(section, input);
  const index = indexIn(section, input, input.rest[0]!);
  return index === -1 ? [] : [{ index, used: 1 }];
}

/** The section that a name which leads nowhere starts in, so that it is reported there. */
function enclosing(section: Section, input: Input): Match | undefined {
  for (let used = isLoose(input) ? input.rest.length : 0; used > 0; used--) {
    const index = section.indexOf(input.rest.slice(0, used).join(''));
    if (index !== -1 && holdsSections(section.settings[index]!.shape)) return { index, used };
  }
  return undefined;
}

function give(slot: Slot, input: Input, name: string): void {
  // A push would reserve room for sixteen more, in each of thousands of lists that stay this short.
  if (slot.inputs.length === 1) slot.inputs = [slot.inputs[0]!, input];
  else slot.inputs.push(input);
  const { deprecated, key } = slot.field;
  if (deprecated.length === 0 || isBlank(input.node)) return;
  const old = deprecated.find((each) => normalize(each) === normalize(name));
  if (old)
    slot.report({ code: 'deprecated', text: `${old} is an old name; use ${key}`, input, warning: true });
}
