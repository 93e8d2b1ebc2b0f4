// What happens to one input before it is merged: its file is read, it expands, and it is transformed.
import { messageOf } from '../errors/errors';
import { isSection } from '../schema/section';
import { isBlank, isNull, textOf, toNode, toPlain, type RawNode } from '../source/nodes';
import { isNumeric, isText, scalars } from '../types/scalars';
import { inside, isDefault, type Input } from './input';
import { expand } from './interpolate';
import { isServiceLink, serviceLinkNotice } from './kubernetes';
import type { Slot } from './slot';
import { structured } from './structure';

const EMPTY: RawNode = { kind: 'scalar', value: '' };
const NULL: RawNode = { kind: 'scalar', value: null };

/** The input as it is to be merged, or `undefined` where it sets nothing or the slot has failed. */
export function prepare(slot: Slot, raw: Input): Input | undefined {
  if (setsNothing(slot, raw)) {
    if (isServiceLink(raw)) {
      slot.report({ code: 'notice', text: serviceLinkNotice(raw.from.key!), input: raw, warning: true });
    }
    return undefined;
  }
  let input: Input | undefined = raw;
  if (raw.viaFile) input = readReference(slot, raw);
  else if (raw.from.expand) input = expand(slot, raw);
  if (!input || (input !== raw && setsNothing(slot, input))) return undefined;

  const { node } = input;
  if (node.kind === 'scalar' && node.bare) {
    const taken = swallowed(slot, raw);
    if (taken)
      return slot.fail({
        code: 'type',
        text: `runs on into the line that sets ${taken}; remove that line's indent`,
        input,
      });
    if (isBlank(node)) input = inside(input, EMPTY);
    else if (isOwn(slot, 'nullable') && textOf(node)?.trim() === 'null') input = inside(input, NULL);
  }
  if (slot.field.transformIn && slot.role === 'setting') input = transform(slot, input);
  if (!input || isNull(input.node)) return input;
  const { kind } = slot.shape;
  return kind === 'list' || kind === 'map' || isSection(slot.shape) ? structured(slot, input) : input;
}

/** Whether the setting itself has this option: its items and entries don't. */
export function isOwn(slot: Slot, option: 'optional' | 'nullable'): boolean {
  return slot.field[option] && slot.role === 'setting';
}

/** An empty variable, a key with nothing after it, or an address that Kubernetes put where a port belongs. */
export function setsNothing({ shape, field }: Slot, input: Input): boolean {
  const { node } = input;
  if (node.kind !== 'scalar' || !node.bare) return false;
  const text = textOf(node) ?? node.text;
  if (text === '' || (shape !== scalars.string && text?.trim() === '')) {
    const mayBeEmpty = shape.kind === 'scalar' ? isText(shape) : shape.kind !== 'json' && !isSection(shape);
    return !(field.allowEmpty && mayBeEmpty && !input.viaFile);
  }
  return isServiceLink(input) && isNumeric(shape);
}

/** The setting beside this one that a continuation line of an unquoted value names, as in INI. */
function swallowed({ parent, shape }: Slot, { node, keyStart, from }: Input): string | undefined {
  if (shape.kind !== 'scalar' || keyStart === undefined || from.layer.variables) return undefined;
  const lines = from.layer.text?.slice(keyStart, node.end ?? keyStart) ?? '';
  const names = Array.from(lines.matchAll(/[\r\n][ \t]+([\w-]+) *(?:=|:(?!\/))/g), ([, name]) => name!);
  return names.find((name) => parent?.section?.find(name));
}

/** The content of the file that a `…_FILE` variable names. */
function readReference(slot: Slot, input: Input): Input | undefined {
  const named = input.from.expand ? expand(slot, input) : input;
  if (!named) return undefined;
  try {
    const path = String(toPlain(named.node)).trim();
    const value = input.from.layer.readFile!(path).replace(/\r?\n$/, '');
    return inside({ ...input, secret: true }, { kind: 'scalar', value, literal: true });
  } catch (error) {
    return slot.fail({
      code: 'invalid',
      text: "names a file that can't be read",
      foreign: messageOf(error),
      input,
    });
  }
}

function transform(slot: Slot, input: Input): Input | undefined {
  // Code gives values of the property's own type, which only text can fall short of.
  if (isDefault(input) || (input.from.code && typeof toPlain(input.node) !== 'string')) return input;
  const holder: Record<string, unknown> = {};
  for (const sibling of slot.parent?.children ?? []) {
    const top = sibling.inputs.findLast((each) => each.rest.length === 0 && !isDefault(each));
    if (top) holder[sibling.name] = rawValue(sibling, top.node);
  }
  try {
    const value = slot.field.transformIn!(rawValue(slot, input.node), holder);
    if (value === undefined) return undefined;
    return { ...inside(input, toNode(value)), from: { ...input.from, expand: false } };
  } catch (error) {
    return slot.fail({ code: 'type', text: '', foreign: messageOf(error), thrown: true, input });
  }
}

/** The format's own value, unless that would lose what was written, as with `0123` or `1.10`. */
function rawValue({ shape }: Slot, node: RawNode): unknown {
  const value = toPlain(node);
  const text = node.kind === 'scalar' ? textOf(node) : undefined;
  return text !== undefined && (isText(shape) || (typeof value === 'number' && String(value) !== text))
    ? text
    : value;
}
