// What `console.log` and `JSON.stringify` are given in place of a section.
import type { Slot } from '../binder/slot';
import { isPlainObject, setKey } from '../source/nodes';
import { placeOfSlot, render, renderData, sectionAt, type Style } from './render';

/** Keeps each section's class, and its properties that are no settings. */
const PRINTED: Style = {
  secrets: 'mask',
  finish(copy, original, place) {
    const section = sectionAt(original, place);
    if (!section) return copy;
    const shown = Object.create(Object.getPrototypeOf(original)) as object;
    for (const key of new Set([...Object.keys(copy), ...Object.keys(original)])) {
      const isSetting = section.settings[section.indexOfProperty(key)]?.name === key;
      const value = isSetting ? copy[key] : renderData(Reflect.get(original, key), PRINTED, true, 0);
      Object.defineProperty(shown, key, { value, enumerable: true, configurable: true });
    }
    return shown;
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
    const shown = PRINTED.finish!(copy, original, place) as { toJSON?: unknown };
    return toJson(typeof shown.toJSON === 'function' ? shown.toJSON() : { ...shown });
  },
};

export function printed(instance: object, slot: Slot): unknown {
  return render(instance, placeOfSlot(slot), PRINTED);
}

export function serialized(instance: object, slot: Slot): unknown {
  return render(instance, placeOfSlot(slot), SERIALIZED);
}
