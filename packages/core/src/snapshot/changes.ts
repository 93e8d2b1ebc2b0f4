// Compares two loads.
import type { Slot } from '../binder/slot';
import { isDate, isPlainObject, MAX_DEPTH, toPlain } from '../source/nodes';

/** The slots of the settings themselves: sections, and lists and maps of them, are looked into. */
export function leavesOf(slot: Slot): Slot[] {
  if (!isOpen(slot)) return slot.role === 'entry' && slot.value === undefined ? [] : [slot];
  const leaves = slot.children!.flatMap(leavesOf);
  return leaves.length > 0 || slot.section ? leaves : [slot];
}

function isOpen(slot: Slot): boolean {
  return slot.field.nested && slot.value !== undefined && slot.children !== undefined;
}

/** Calls `found` for each pair of slots that differ; and for sections too, where `stopAt` says so. */
export function compare(
  before: Slot | undefined,
  after: Slot | undefined,
  found: (before: Slot | undefined, after: Slot | undefined) => void,
  stopAt?: (slot: Slot) => boolean,
): void {
  const slot = (after ?? before)!;
  if (stopAt?.(slot)) {
    if (differ(before, after)) found(before, after);
    return;
  }
  const [olds, news] = [
    before && isOpen(before) ? before.children! : [],
    after && isOpen(after) ? after.children! : [],
  ];
  if (olds.length === 0 && news.length === 0) {
    if (!sameSetting(before, after)) found(before, after);
  } else if (before?.section && before.section === after?.section && olds.length === news.length) {
    news.forEach((child, index) => compare(olds[index], child, found, stopAt));
  } else if (olds.length === 0 || news.length === 0) {
    // A section that came or went is a change even if none of its settings has a value.
    const parts = [...olds, ...news];
    for (const child of parts)
      compare(olds.length > 0 ? child : undefined, news.length > 0 ? child : undefined, found, stopAt);
    if (parts.every(({ value }) => value === undefined) && !sameSetting(before, after)) found(before, after);
  } else {
    const byName = new Map(olds.map((child) => [child.name, child]));
    for (const child of news) {
      compare(byName.get(child.name), child, found, stopAt);
      byName.delete(child.name);
    }
    for (const child of byName.values()) compare(child, undefined, found, stopAt);
  }
}

export function differ(before: Slot | undefined, after: Slot | undefined): boolean {
  let changed = false;
  if (before || after) compare(before, after, () => (changed = true));
  return changed;
}

export function changedPaths(before: Slot, after: Slot): string[] {
  const paths: string[] = [];
  compare(before, after, (old, next) => paths.push((next ?? old)!.path));
  return paths;
}

function sameSetting(before: Slot | undefined, after: Slot | undefined): boolean {
  if (Object.is(before?.value, after?.value)) return true;
  // What the user's code made may keep its state out of sight, so it is the same only if made from the same.
  const given = (slot: Slot | undefined): unknown =>
    slot?.live?.map((input) => [input.rest, toPlain(input.node)]);
  return sameValue(before?.value, after?.value, () => sameValue(given(before), given(after), () => true));
}

export function sameValue(a: unknown, b: unknown, sameInputs: () => boolean, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a === 'function' && typeof b === 'function') return sameInputs();
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (isDate(a) && isDate(b)) return a.getTime() === b.getTime();
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  if (!Array.isArray(a) && !(isPlainObject(a) && isPlainObject(b))) {
    if (!sameInputs()) return false;
    if (!ArrayBuffer.isView(a)) return true;
  }
  const [first, second] = [Object.entries(a), Object.entries(b)];
  return (
    first.length === second.length &&
    (depth > MAX_DEPTH ||
      first.every(
        ([key, value], index) =>
          key === second[index]![0] && sameValue(value, second[index]![1], sameInputs, depth + 1),
      ))
  );
}
