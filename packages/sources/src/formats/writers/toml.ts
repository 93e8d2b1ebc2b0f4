import { isPlainObject } from 'classconf/core/internal';
import type { OutlineEntry } from '../outline';
import { at, entriesOf, entryText, hasMembers, inDisabled, scalarOf, Unwritable } from './data';
import { described, doubleQuoted, numberText, paragraphs, spaced } from './text';

/** The pairs of the table at `keys`, then the tables below it. */
export function tomlDocument(entries: readonly OutlineEntry[], keys: readonly string[] = []): string[] {
  const pairs = entries.filter((entry) => !isTable(entry));
  return paragraphs([
    spaced(pairs.map((entry) => described(entry, pairLine(entry)))),
    ...entries.filter(isTable).map((entry) => at([entry.key], () => tableLines(entry, [...keys, entry.key]))),
  ]);
}

/** Whether an entry gets headers. A disabled value stays on one line, which is enabled in one go. */
export function isTable({ entries, value, disabled }: OutlineEntry): boolean {
  if (entries) return true;
  return !disabled && hasMembers(value) && (!Array.isArray(value) || Array.from(value).every(isPlainObject));
}

function pairLine(entry: OutlineEntry): string {
  return `${tomlKey([entry.key])} = ${entryText(entry, tomlInline)}`.trimEnd();
}

function tableLines(entry: OutlineEntry, keys: readonly string[]): string[] {
  if (!entry.entries && Array.isArray(entry.value)) {
    const tables = (entry.value as Record<string, unknown>[]).map((item, index) => [
      ...described(index === 0 ? entry : {}, `[[${tomlKey(keys)}]]`),
      ...at([String(index)], () => tableBody(entriesOf(item), keys)),
    ]);
    return paragraphs(tables);
  }
  const entries = entry.entries ?? entriesOf(entry.value as Record<string, unknown>);
  // The headers below it imply it.
  const isImplied = entries.every(isTable) && entries.some(({ disabled }) => !disabled);
  if (isImplied && !entry.comment && !entry.disabled) return tomlDocument(entries, keys);
  const body = tableBody(entry.disabled ? entries.map(inDisabled) : entries, keys);
  return [...described(entry, `[${tomlKey(keys)}]`), ...body];
}

function tableBody(entries: readonly OutlineEntry[], keys: readonly string[]): string[] {
  const lines = tomlDocument(entries, keys);
  return entries.length > 0 && entries.every(isTable) ? ['', ...lines] : lines;
}

export function tomlKey(keys: readonly string[]): string {
  return keys.map((key) => (/^[\w-]+$/.test(key) ? key : stringText(key))).join('.');
}

/** A value on one line. */
export function tomlInline(data: unknown): string {
  if (Array.isArray(data)) {
    return `[${Array.from(data, (item, index) => at([String(index)], () => tomlInline(item))).join(', ')}]`;
  }
  if (isPlainObject(data)) return hasMembers(data) ? `{ ${entriesOf(data).map(pairLine).join(', ')} }` : '{}';
  const value = scalarOf(data);
  if (value === null) throw new Unwritable('TOML has no null');
  if (typeof value === 'string') return stringText(value);
  if (typeof value !== 'number') return String(value);
  if (Number.isNaN(value)) return 'nan';
  return Number.isFinite(value) ? numberText(value) : value > 0 ? 'inf' : '-inf';
}

function stringText(text: string): string {
  if (/\p{Cs}/u.test(text)) throw new Unwritable('TOML cannot hold half of a surrogate pair');
  return doubleQuoted(text);
}
