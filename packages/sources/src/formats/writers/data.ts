// Plain data as the writers see it.
import { isDate, isPlainObject, setKey, shorten } from 'classconf/core/internal';
import type { OutlineEntry } from '../outline';

/** A value that a format has no way to hold. The message never quotes the value. */
export class Unwritable extends Error {
  constructor(
    readonly reason: string,
    private readonly keys: readonly string[] = [],
  ) {
    super(`${keys.length > 0 ? shorten(keys.join('.'), 120) : 'the value'} cannot be written: ${reason}`);
  }

  under(keys: readonly string[]): Unwritable {
    return new Unwritable(this.reason, [...keys, ...this.keys]);
  }
}

/** Runs `write`, and has its failure name these keys. */
export function at<T>(keys: readonly string[], write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw error instanceof Unwritable ? error.under(keys) : error;
  }
}

/** An entry's value as `write` gives it. A disabled entry goes without one that can't be written. */
export function entryText(entry: OutlineEntry, write: (value: unknown) => string): string {
  if (entry.value === undefined && entry.disabled) return '';
  try {
    return at([entry.key], () => write(entry.value));
  } catch (error) {
    if (entry.disabled && error instanceof Unwritable) return '';
    throw error;
  }
}

export type Scalar = string | number | bigint | boolean | null;

/** Anything that is no list and no mapping. */
export function scalarOf(value: unknown): Scalar {
  if (isDate(value) && !Number.isNaN(value.getTime())) return value.toISOString();
  if (value === null || ['string', 'number', 'bigint', 'boolean'].includes(typeof value))
    return value as Scalar;
  throw new Unwritable('it is not plain data');
}

export function isCollection(value: unknown): value is unknown[] | Record<string, unknown> {
  return Array.isArray(value) || isPlainObject(value);
}

/** A list or mapping with something in it. */
export function hasMembers(value: unknown): value is unknown[] | Record<string, unknown> {
  return Array.isArray(value) ? value.length > 0 : isPlainObject(value) && entriesOf(value).length > 0;
}

export function entriesOf(mapping: Record<string, unknown>): OutlineEntry[] {
  return Object.entries(mapping).flatMap(([key, value]) => (value === undefined ? [] : { key, value }));
}

/** What the entries that are not disabled set. */
export function outlineData(entries: readonly OutlineEntry[]): Record<string, unknown> {
  const data = {};
  for (const entry of entries) {
    if (!entry.disabled) setKey(data, entry.key, entry.entries ? outlineData(entry.entries) : entry.value);
  }
  return data;
}

/** An entry of a section that is disabled as a whole, where a missing value is no fault. */
export function inDisabled(entry: OutlineEntry): OutlineEntry {
  return { ...entry, disabled: true, entries: entry.entries?.map(inDisabled) };
}
