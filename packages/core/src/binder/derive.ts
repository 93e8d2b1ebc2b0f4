// The inputs that come from other settings: a `fallback`, and a computed default.
import { messageOf } from '../errors/errors';
import { construct } from '../schema/compile';
import { holdsSections } from '../schema/section';
import { holdsSecret } from '../secrets/collect';
import { setKey, toNode } from '../source/nodes';
import { createInput, DEFAULT, isDefault, type Input } from './input';
import { isEdit } from './merge';
import { Abandoned, childrenOf, lookUp, referring, valueOf } from './references';
import type { Slot } from './slot';

/** A setting's inputs, with what it derives in place of its default. */
export function derive(slot: Slot, live: Input[]): Input[] {
  if (slot.cleared || slot.failed) return live;
  const { fallback, compute } = slot.field;
  const edits =
    slot.shape.kind === 'list' ? live.filter((input) => !isDefault(input) && isEdit(slot, input)) : [];
  const isUnset = live.every((input) => isDefault(input) || edits.includes(input));
  const taken = fallback.length > 0 && isUnset ? referring(slot, () => firstFallback(slot)) : undefined;
  const isWhole = (input: Input): boolean =>
    isDefault(input) || (slot.shape.kind !== 'map' && !isEdit(slot, input));
  const computed =
    !taken && !slot.failed && compute && !live.some(isWhole)
      ? referring(slot, () => computeDefault(slot))
      : undefined;
  if (!taken && !computed) return live;
  slot.inputs = taken ? [...slot.inputs.filter(isDefault), taken, ...edits] : [computed!, ...slot.inputs];
  return slot.binder.merge(slot, 'again');
}

function firstFallback(slot: Slot): Input | undefined {
  for (const path of slot.field.fallback) {
    const found = lookUp(slot.binder.root, path);
    if (!found) continue;
    const { from = DEFAULT, start } = found.slot.winner ?? {};
    // What a `parse` gave is final, and must not go through another.
    const final = found.slot.shape.kind === 'parse' && slot.shape.kind === 'parse';
    const taken = { ...from, order: Math.max(from.order, 0), code: true, expand: false, final };
    return { ...createInput(found.node, taken), start };
  }
  return undefined;
}

function computeDefault(slot: Slot): Input | undefined {
  let secret = false;
  const view = (target: Slot): unknown => {
    if (!holdsSections(target.shape)) {
      const value = valueOf(target);
      secret ||= holdsSecret(target);
      return value;
    }
    const children = childrenOf(target);
    if (!children || target.shape.kind === 'list') return children?.map(view);
    return target.section ? sectionView(target, children, view) : mapView(children, view);
  };
  try {
    const value = slot.field.compute!(view(slot.parent!), view(slot.binder.root));
    if (slot.failed || value === undefined) return undefined;
    const final = slot.shape.kind === 'parse' && typeof value !== 'string';
    return createInput({ ...toNode(value), secret }, { ...DEFAULT, final });
  } catch (error) {
    if (error instanceof Abandoned || slot.failed) return undefined;
    slot.secret ||= secret;
    return slot.fail({
      code: 'invalid',
      text: "has a default that can't be computed",
      foreign: messageOf(error),
      thrown: true,
    });
  }
}

/** An instance whose settings are worked out when they are read, so that their order doesn't matter. */
function sectionView(slot: Slot, children: Slot[], view: (slot: Slot) => unknown): object {
  const instance = construct(slot.section!.type);
  for (const child of children) {
    Object.defineProperty(instance, child.name, {
      get: () => view(child),
      enumerable: true,
      configurable: true,
    });
  }
  return instance;
}

function mapView(children: Slot[], view: (slot: Slot) => unknown): object {
  const entries = {};
  for (const child of children) {
    const value = view(child);
    if (value !== undefined) setKey(entries, String(child.name), value);
  }
  return entries;
}
