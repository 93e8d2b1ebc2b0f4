// Makes `console.log` and `JSON.stringify` of a section show `***` for its secrets. Its properties stay plain.
import type { Slot } from '../binder/slot';
import { printed, serialized } from './printed';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');
const slots = new WeakMap<object, Slot>();

export function addMasks(instance: object, slot: Slot): void {
  slots.set(instance, slot);
  Object.defineProperty(
    instance,
    INSPECT,
    hook(() => printed(instance, slot)),
  );
  Object.defineProperty(
    instance,
    'toJSON',
    hook(() => serialized(instance, slot)),
  );
}

function hook(value: () => unknown): PropertyDescriptor {
  return { value, configurable: true, writable: true };
}

/** The slot that a section was built from, if a load built it. */
export function slotOf(instance: object): Slot | undefined {
  return slots.get(instance);
}
