// Values that no type was asked for.
import {
  placeOfSlot,
  render,
  setKey,
  shapeOf,
  toPlain,
  type RawNode,
  type Shape,
  type Slot,
} from 'classconf/core/internal';
import { sectionWith, type Wanted } from './locate';
import type { Outline } from './outline';

const DATA = shapeOf('json', '');
const AS_GIVEN: Shape = { kind: 'parse', parse: (raw) => raw };

/** What takes anything that the outline has. */
export function untyped(outline: Outline | undefined): Wanted {
  if (!outline?.keys)
    return { shape: outline?.isData ? DATA : AS_GIVEN, options: { optional: true, secret: outline?.secret } };
  const section = sectionWith([...outline.keys.values()].map((child) => [child.name, untyped(child)]));
  return { ...section, options: { secret: outline.secret } };
}

/** A fresh copy of what the layers gave a slot, or `undefined` where they gave nothing. */
export function dataIn(slot: Slot, secrets: 'reveal' | 'mask' | 'omit', asWritten = false): unknown {
  if (slot.section) {
    const data = {};
    for (const child of slot.children!) {
      const value = dataIn(child, secrets);
      if (value !== undefined) setKey(data, String(child.name), value);
    }
    return Object.keys(data).length > 0 || slot.winner ? data : undefined;
  }
  const { winner } = slot;
  if (!winner) return undefined;
  const { node } = winner;
  const isEdited = slot.live!.some(({ rest }) => rest.length > 0);
  const value = isEdited
    ? slot.value
    : (asWritten && node.kind === 'scalar' && node.value !== null && node.text) || faithful(node);
  const place = { ...placeOfSlot(slot), shape: DATA, secret: slot.secret || winner.secret };
  return render(value, isEdited ? place : { ...place, slot: undefined }, { secrets });
}

/** The format's own values, but a number stays text where it would lose what was written, as `0123` or `1.10`. */
function faithful(node: RawNode): unknown {
  if (node.kind === 'list') return node.items.map(faithful);
  if (node.kind === 'map')
    return Object.fromEntries(node.entries.map(({ key, node }) => [key, faithful(node)]));
  const loses = typeof node.value === 'number' && /^[+-]?(?:0\d|[\d.]*\.\d*0$)/.test(node.text ?? '');
  return loses ? node.text : toPlain(node);
}
