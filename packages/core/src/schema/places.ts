import { joinPath } from './names';
import type { SettingsClass } from './schema';
import { variantsOf, type Section } from './section';

/** A section or setting whose path is known before anything is loaded: all but what is inside a list or map. */
export interface Place {
  /** By property names; `''` is the root. */
  readonly path: string;
  readonly name: string;
  readonly parent: Place | undefined;
  /** The classes that its value can be an instance of; none for a setting, a list or a map. */
  readonly types: SettingsClass[];
}

/** Every such place, each after its parent. A class that contains itself is not entered a second time. */
export function placesIn(root: Section): Place[] {
  const places = new Map<string, Place>();
  const visit = (name: string, parent: Place | undefined, sections: Section[], around: Section[]): void => {
    const path = joinPath(parent?.path ?? '', name);
    // Two kinds of a discriminated section may declare the same name.
    const place = places.get(path) ?? { path, name, parent, types: [] };
    places.set(path, place);
    for (const section of sections) {
      place.types.push(section.type);
      if (around.includes(section)) continue;
      for (const field of section.settings)
        visit(field.name, place, variantsOf(field.shape), [...around, section]);
    }
  };
  visit('', undefined, [root], []);
  return [...places.values()];
}

/** Whether `type` is `base` or extends it. */
export function extendsClass(type: object, base: object): boolean {
  return type === base || Object.prototype.isPrototypeOf.call(base, type);
}
