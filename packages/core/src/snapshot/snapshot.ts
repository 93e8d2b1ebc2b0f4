import type { SourceLayer } from '../binder/input';
import { childNamed } from '../binder/references';
import type { Slot } from '../binder/slot';
import { ConfigError } from '../errors/errors';
import { printable } from '../errors/printable';
import { nearest, splitPath } from '../schema/names';
import { shapesAt } from '../schema/paths';
import type { SettingsClass } from '../schema/schema';
import { follow, isPlainObject } from '../source/nodes';
import { leavesOf } from './changes';

/** One load's result: the instance, and the origin of each value. */
export class Snapshot<T extends object = object> {
  constructor(readonly root: Slot) {}

  get settings(): T {
    return this.root.value as T;
  }

  get layers(): readonly SourceLayer[] {
    return this.root.binder.layers.all;
  }

  /** The slot that a path leads to, or the last one on the way, with the names that are left. */
  find(path: string): { slot: Slot; rest: string[] } {
    let slot = this.root;
    let rest = splitPath(path);
    while (rest.length > 0 && slot.value !== undefined && slot.children) {
      const { children } = slot;
      // A map's key may hold dots.
      const lengths = slot.shape.kind === 'map' ? rest.map((_, index) => index + 1) : [1];
      const used = lengths.find((length) => childNamed(slot, children, rest.slice(0, length).join('.')));
      if (used === undefined) break;
      slot = childNamed(slot, children, rest.slice(0, used).join('.'))!;
      rest = rest.slice(used);
    }
    if (rest.length > 0 && shapesAt(slot.shape, rest.join('.')).length === 0) {
      const meant = nearest(
        path,
        leavesOf(this.root).map((leaf) => leaf.path),
      );
      throw new ConfigError(printable(`${path} is not a setting${meant ? `; did you mean ${meant}?` : ''}`));
    }
    return { slot, rest };
  }

  get(path: string): unknown {
    const { slot, rest } = this.find(path);
    return follow(this.settings, [...namesOf(slot), ...rest]);
  }

  /** The sections that are instances of a class. Those of that very class come alone, where there are any. */
  sectionsOf(type: SettingsClass): Slot[] {
    const all: Slot[] = [];
    const visit = (slot: Slot): void => {
      if (slot.value instanceof type) all.push(slot);
      if (slot.field.nested && slot.value) slot.children?.forEach(visit);
    };
    visit(this.root);
    const exact = all.filter((slot) => slot.section?.type === type);
    return exact.length > 0 ? exact : all;
  }

  freeze(slot = this.root): void {
    const { value, children, shape } = slot;
    if (typeof value !== 'object' || value === null) return;
    children?.forEach((child) => typeof child.value === 'object' && this.freeze(child));
    // What `parse` or a type of the user's own made is theirs, and may have to change inside.
    if ((slot.chosen ?? shape).kind === 'json') freezeData(value);
    else if (children || slot.field.nested) Object.freeze(value);
  }
}

function namesOf(slot: Slot): string[] {
  return slot.parent ? [...namesOf(slot.parent), String(slot.name)] : [];
}

function freezeData(value: unknown): void {
  if (Array.isArray(value) || isPlainObject(value)) Object.values(Object.freeze(value)).forEach(freezeData);
}
