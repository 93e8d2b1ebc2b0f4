// Lets one setting read another, for `fallback`, computed defaults and `${self:…}`.
import { normalize, splitPath } from '../schema/names';
import { follow, toNode } from '../source/nodes';
import { scalars } from '../types/scalars';
import type { DerivedNode } from './input';
import { isPresent } from './presence';
import type { Slot } from './slot';

const MAX_CHAIN = 100;

/** Ends the work on a slot that has failed because of what it refers to. */
export class Abandoned extends Error {}

/** Runs `work`, which may read other slots on behalf of `slot`. Gives `undefined` if it was abandoned. */
export function referring<R>(slot: Slot, work: () => R): R | undefined {
  const { asking } = slot.binder;
  asking.push(slot);
  try {
    return work();
  } catch (error) {
    if (error instanceof Abandoned) return undefined;
    throw error;
  } finally {
    asking.pop();
  }
}

function abandon(asker: Slot, text?: string): never {
  const input = asker.inputs.at(-1);
  asker.fail(text === undefined || asker.failed ? undefined : { code: 'invalid', text, input });
  throw new Abandoned();
}

function guard(target: Slot, need: 'opening' | 'settling'): Slot {
  const { asking } = target.binder;
  const asker = asking.at(-1)!;
  if (target.busy === 'opening' || target.busy === need) {
    const chain = [...asking.slice(Math.max(asking.indexOf(target), 0)), target].map((slot) => slot.path);
    abandon(asker, `depends on itself, in a cycle: ${chain.join(' -> ')}`);
  }
  if (asking.length > MAX_CHAIN) abandon(asker, `depends on a chain of more than ${MAX_CHAIN} settings`);
  return asker;
}

/** The slots inside another, or none where it is absent. */
export function childrenOf(target: Slot): Slot[] | undefined {
  const asker = guard(target, 'opening');
  if (!isPresent(target)) return undefined;
  const children = target.binder.open(target);
  return target.failed ? abandon(asker) : children;
}

export function valueOf(target: Slot): unknown {
  const asker = guard(target, 'settling');
  const value = target.binder.settle(target);
  return hasFailure(target) ? abandon(asker) : value;
}

function hasFailure(slot: Slot): boolean {
  return (
    slot.failed || (slot.settled && slot.value !== undefined && (slot.children?.some(hasFailure) ?? false))
  );
}

export function childNamed(slot: Slot, children: readonly Slot[], name: string): Slot | undefined {
  if (slot.section) return children[slot.section.indexOfProperty(name)];
  return (
    children.find((child) => String(child.name) === name) ??
    children.find((child) => normalize(String(child.name)) === normalize(name))
  );
}

/** The value at a path from the root, as a node that keeps each part's secrecy, and the slot that it is in. */
export function lookUp(root: Slot, path: string): { node: DerivedNode; slot: Slot } | undefined {
  const names = splitPath(path);
  let slot = root;
  while (names.length > 0 && slot.shape.kind !== 'json' && slot.shape.kind !== 'parse') {
    const child = childNamed(slot, childrenOf(slot) ?? [], names.shift()!);
    if (!child) return undefined;
    slot = child;
  }
  const value = follow(valueOf(slot), names);
  if (value === undefined || value === null) return undefined;
  return { node: names.length > 0 ? { ...toNode(value), secret: slot.secret } : nodeOf(slot), slot };
}

function nodeOf(slot: Slot): DerivedNode {
  const { shape, value, secret, field } = slot;
  const children = slot.children?.filter((child) => child.value !== undefined);
  if (children?.length && value) {
    return Array.isArray(value)
      ? { kind: 'list', items: children.map(nodeOf), secret }
      : {
          kind: 'map',
          entries: children.map((child) => ({ key: String(child.name), node: nodeOf(child) })),
          secret,
        };
  }
  return { ...toNode(value), secret, unit: shape === scalars.duration ? field.unit : undefined };
}
