// Copies settings out as plain data, with secrets as they are, masked or left out.
import { isDeclaredSecret, type Slot } from '../binder/slot';
import { joinPath } from '../schema/names';
import type { SettingSchema, Shape } from '../schema/schema';
import { isSection, variantsOf, type Field, type Section } from '../schema/section';
import { isSecretName, MASK, maskUrls } from '../secrets/detect';
import { isDate, isPlainObject, MAX_DEPTH, setKey } from '../source/nodes';

/** Where a value stands. It has no slot if it was put there after the load. */
export interface Place {
  shape: Shape;
  field: Field;
  slot: Slot | undefined;
  secret: boolean;
  path: string;
}

export interface Style {
  secrets: 'reveal' | 'mask' | 'omit';
  /** Which settings to keep. Sections that keep none are left out. */
  only?(setting: SettingSchema & { readonly path: string }): unknown;
  /** Names settings as sources do. */
  byKey?: boolean;
  /** Applies `@Transform`s that are `toPlainOnly`. */
  transform?: boolean;
  /** Changes a value that has no settings inside it, before its secrets are dealt with. */
  leaf?(value: unknown, place: Place): unknown;
  /** Changes the copy of a section or a map. */
  finish?(copy: Record<string, unknown>, original: object, place: Place): unknown;
}

export function placeOfSlot(slot: Slot): Place {
  return { shape: slot.shape, field: slot.field, slot, secret: slot.secret, path: slot.path };
}

export function maskedValue(slot: Slot): unknown {
  return render(slot.value, placeOfSlot(slot), { secrets: 'mask' });
}

/** A deep copy, or `undefined` for what is left out. */
export function render(value: unknown, place: Place, style: Style): unknown {
  if (value === undefined || value === null) return value;
  const shape = place.slot?.chosen ?? place.shape;
  if (isSection(shape)) return renderSection(value as Record<string, unknown>, place, style);
  if (place.secret && !place.field.nested && style.secrets !== 'reveal') return hidden(style);
  const item =
    shape.kind === 'list' || shape.kind === 'map'
      ? shape.item
      : place.slot?.children?.length
        ? shape
        : undefined;
  if (!item || typeof value !== 'object') {
    const leaf = style.leaf ? style.leaf(value, { ...place, shape }) : value;
    const byName = place.field.secret !== false;
    // The text that `parse` made a value of holds that value's secrets, in places that only `parse` knows.
    const isGiven = leaf !== value && leaf !== undefined && style.secrets !== 'reveal';
    return isGiven && showsSecret([value], byName) ? hidden(style) : renderData(leaf, style, byName, 0);
  }

  const slots = new Map(place.slot?.children?.map((child) => [child.name, child]));
  const renderItem = (each: unknown, name: string | number): unknown => {
    const slot = slots.get(name);
    const role = typeof name === 'number' ? 'item' : 'entry';
    const secret = place.secret || (slot?.secret ?? isDeclaredSecret(place.field, item, role, name));
    return render(
      each,
      { shape: item, field: place.field, slot, secret, path: joinPath(place.path, name) },
      style,
    );
  };
  if (Array.isArray(value)) return wholeList(value.map(renderItem), place.field.nested);
  const copy = {};
  for (const [key, each] of Object.entries(value)) setEntry(copy, key, renderItem(each, key), style);
  return style.finish ? style.finish(copy, value, place) : copy;
}

function renderSection(instance: Record<string, unknown>, place: Place, style: Style): unknown {
  const section = sectionAt(instance, place);
  if (!section) return renderData({ ...instance }, style, true, 0);
  const copy = {};
  section.settings.forEach((field, index) => {
    const slot = place.slot?.section === section ? place.slot.children![index] : undefined;
    const path = joinPath(place.path, field.name);
    if (style.only && !field.nested && !style.only({ ...field, path })) return;
    const secret = place.secret || (slot?.secret ?? field.secret === true);
    const at: Place = { shape: field.shape, field, slot, secret, path };
    let value = instance[field.name];
    if (style.transform && field.transformOut && value !== undefined) {
      // A transform may build anything from its value, so it never gets a secret that is to be hidden.
      const given = style.secrets === 'reveal' ? value : render(value, at, style);
      value =
        given === undefined || given === MASK
          ? given
          : renderData(field.transformOut(given, instance), style, field.secret !== false, 0);
    } else {
      value = render(value, at, style);
    }
    if (style.only && field.nested && Object.values(value ?? {}).every(isEmptyCopy)) return;
    setDefined(copy, style.byKey ? field.key : field.name, value);
  });
  return style.finish ? style.finish(copy, instance, place) : copy;
}

export function sectionAt(instance: object, { slot, shape }: Place): Section | undefined {
  if (slot?.section && (slot.value === instance || !slot.settled)) return slot.section;
  const variants = variantsOf(shape);
  return (
    variants.find(({ type }) => instance.constructor === type) ??
    (shape.kind === 'section' ? variants[0] : undefined)
  );
}

/** Data that no class describes. A key's name and a URL's password are all that can say that a part is secret. */
export function renderData(value: unknown, style: Style, byName: boolean, depth: number): unknown {
  const hides = style.secrets !== 'reveal';
  if (typeof value === 'string') {
    const masked = hides ? maskUrls(value) : value;
    return masked !== value && style.secrets === 'omit' ? undefined : masked;
  }
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) return hides ? hidden(style) : value;
  if (isDate(value)) return new Date(value);
  if (Array.isArray(value))
    return wholeList(
      value.map((each) => renderData(each, style, byName, depth + 1)),
      false,
    );
  if (!isPlainObject(value)) return hides && showsSecret(value, byName) ? hiddenObject(value, style) : value;
  const copy = {};
  for (const [key, each] of Object.entries(value)) {
    const isSecret = hides && byName && typeof each === 'string' && isSecretName(key);
    setEntry(copy, key, isSecret ? hidden(style) : renderData(each, style, byName, depth + 1), style);
  }
  return copy;
}

/** Whether an object that `parse` made, such as a `URL`, would print a secret. */
function showsSecret(object: object, byName: boolean, seen = new Set<object>()): boolean {
  if (seen.has(object) || ArrayBuffer.isView(object)) return false;
  seen.add(object);
  const isMap = Object.prototype.toString.call(object) === '[object Map]';
  const values = Symbol.iterator in object && !isMap ? [...(object as Iterable<unknown>)].entries() : [];
  const parts = [...Object.entries(object), ...(isMap ? (object as Map<unknown, unknown>) : []), ...values];
  return [...parts, ['', (object as Partial<URL>).href] as const].some(([key, part]) => {
    if (typeof part === 'object' && part !== null) return showsSecret(part, byName, seen);
    return (
      typeof part === 'string' &&
      (maskUrls(part) !== part || (byName && part !== '' && isSecretName(String(key))))
    );
  });
}

function hiddenObject(object: object, style: Style): unknown {
  const { href } = object as Partial<URL>;
  return typeof href === 'string' ? renderData(href, style, true, 0) : hidden(style);
}

function hidden(style: Style): string | undefined {
  return style.secrets === 'mask' ? MASK : undefined;
}

/** A list with an item left out would have its other items in the wrong places, so all of it goes. */
function wholeList(items: unknown[], ofSections: boolean): unknown[] | undefined {
  return !ofSections && items.includes(undefined) ? undefined : items;
}

function isEmptyCopy(value: unknown): boolean {
  return isPlainObject(value) && Object.keys(value).length === 0;
}

/** A key of the user's own may be a URL with a password. */
function setEntry(target: object, key: string, value: unknown, style: Style): void {
  const shown = renderData(key, style, false, 0) as string | undefined;
  if (shown !== undefined) setDefined(target, shown, value);
}

function setDefined(target: object, key: string, value: unknown): void {
  if (value !== undefined) setKey(target, key, value);
}
