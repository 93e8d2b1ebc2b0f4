// Binds one setting at a path, inside sections and lists that exist only to hold it.
import {
  createField,
  emptySection,
  findingsOf,
  isIndex,
  Section,
  variantsOf,
  type Binder,
  type Finding,
  type NestedOptions,
  type SettingOptions,
  type Shape,
  type Slot,
} from 'classconf/core/internal';
import type { Readings } from './readings';

/** A setting that no class declares. */
export interface Wanted {
  shape: Shape;
  options?: SettingOptions & NestedOptions;
  /** A default that is used as it is. */
  initial?: unknown;
}

export interface Located {
  slot: Slot;
  /** Those that concern it. */
  findings(): Finding[];
}

export function sectionWith(members: readonly (readonly [string, Wanted])[]): Wanted {
  const fields = members.map(([name, { shape, options = {}, initial }]) =>
    createField(name, shape, options, { label: name, initial }),
  );
  return { shape: { kind: 'section', schema: new Section(emptySection().type, fields) } };
}

export function locate(
  readings: Readings,
  names: readonly string[],
  wanted: Wanted,
  strict = false,
): Located {
  const attempt = (asLists: boolean, empty = false): { binder: Binder; trail: Slot[] } => {
    const { shape } = holderOf(names, wanted, asLists);
    const binder = readings.bind(variantsOf(shape)[0]!, { strict, empty });
    return { binder, trail: trailOf(binder, names) };
  };
  const fits = ({ trail }: { trail: Slot[] }): boolean =>
    !trail.slice(0, names.length).some((each) => each.failed);

  // A number picks a list's item, or else is a key like any other.
  const listed = names.slice(1).some(isIndex) ? attempt(true) : undefined;
  let found = listed && listed.trail.length > names.length ? listed : attempt(false);
  if (listed && fits(listed) && !fits(found)) found = attempt(false, true);

  const { binder, trail } = found;
  const slot = trail.at(-1)!;
  return { slot, findings: () => findingsOf(binder).filter((finding) => concerns(finding, slot.path)) };
}

function holderOf(names: readonly string[], wanted: Wanted, asLists: boolean, depth = 0): Wanted {
  const name = names[depth];
  if (name === undefined) return wanted;
  const inner = holderOf(names, wanted, asLists, depth + 1);
  if (!asLists || depth === 0 || !isIndex(name)) return sectionWith([[name, inner]]);
  const shape: Shape = { kind: 'list', item: inner.shape };
  // An item has no declaration of its own, so its list takes the options that say how it is read.
  const { doc, secret, unit } = inner.options ?? {};
  return { shape, options: { doc, secret, ...(unit && { unit }) } };
}

/** The slots from the root to the setting's, as far as they exist. */
function trailOf(binder: Binder, names: readonly string[]): Slot[] {
  const trail = [binder.root];
  for (const name of names) {
    const child = trail.at(-1)!.children?.find((each) => String(each.name) === name);
    if (!child) break;
    trail.push(child);
  }
  return trail;
}

/** Not a key beside the path, which someone else may read, nor another item of a list on the way. */
function concerns({ issue }: Finding, path: string): boolean {
  const contains = (outer: string, inner: string): boolean =>
    outer === '' || (inner.startsWith(outer) && /^(?:$|[.[])/.test(inner.slice(outer.length)));
  if (contains(path, issue.path)) return true;
  return issue.code !== 'unknown' && (contains(issue.path, path) || !issue.path.includes('['));
}
