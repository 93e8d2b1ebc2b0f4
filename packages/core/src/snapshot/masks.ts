// Makes `console.log` and `JSON.stringify` of a section show `***` for its secrets. Its properties stay plain.
import type { Slot } from '../binder/slot';
import { isPlainObject, setKey } from '../source/nodes';
import { placeOfSlot, render, renderData, sectionAt, type Style } from './render';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');
const slots = new WeakMap<object, Slot>();

/** Keeps each section's class, and its properties that are no settings. */
const PRINTED: Style = {
  secrets: 'mask',
  finish(copy, original, place) {
    const section = sectionAt(original, place);
    if (!section) return copy;
    const printed = Object.create(Object.getPrototypeOf(original)) as object;
    for (const key of new Set([...Object.keys(copy), ...Object.keys(original)])) {
      const isSetting = section.settings[section.indexOfProperty(key)]?.name === key;
      const value = isSetting ? copy[key] : renderData(Reflect.get(original, key), PRINTED, true, 0);
      Object.defineProperty(printed, key, { value, enumerable: true, configurable: true });
    }
    return printed;
  },
};

/** Lets a class's own `toJSON` run, on the masked copy, and writes bigints as text, which JSON would throw on. */
function toJson(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (Array.isArray(value)) return value.map(toJson);
  if (!isPlainObject(value)) return value;
  const json = {};
  for (const [key, each] of Object.entries(value)) setKey(json, key, toJson(each));
  return json;
}

const SERIALIZED: Style = {
  secrets: 'mask',
  finish(copy, original, place) {
    const printed = PRINTED.finish!(copy, original, place) as { toJSON?: unknown };
    return toJson(typeof printed.toJSON === 'function' ? printed.toJSON() : { ...printed });
  },
};

export function addMasks(instance: object, slot: Slot): void {
  slots.set(instance, slot);
  const hook = (style: Style): PropertyDescriptor => ({
    value: () => render(instance, placeOfSlot(slot), style),
    configurable: true,
    writable: true,
  });
  Object.defineProperty(instance, INSPECT, hook(PRINTED));
  Object.defineProperty(instance, 'toJSON', hook(SERIALIZED));
}

/** The slot that a section was built from, if a load built it. */
export function slotOf(instance: object): Slot | undefined {
  return slots.get(instance);
}
