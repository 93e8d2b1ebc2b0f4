import type { OutlineEntry } from '../outline';
import { at, entryText, inDisabled } from './data';
import { described, doubleQuotedEntry, isPrintable, paragraphs, spaced } from './text';
import { isReserved, untypedText } from './untyped';

/** The entries of the section at `keys`, then the sections below it. */
export function iniDocument(entries: readonly OutlineEntry[], keys: readonly string[] = []): string[] {
  const pairs = entries.filter((entry) => !entry.entries).map((entry) => described(entry, pairLine(entry)));
  const sections = entries
    .filter((entry) => entry.entries)
    .map((entry) => sectionLines(entry, [...keys, entry.key]));
  return paragraphs([spaced(pairs), ...sections]);
}

function pairLine(entry: OutlineEntry): string {
  const value = entry.quoted ? doubleQuotedEntry(String(entry.value)) : entryText(entry, iniValue);
  return `${iniKey(entry.key)} = ${value}`.trimEnd();
}

function sectionLines(entry: OutlineEntry, keys: readonly string[]): string[] {
  const entries = entry.disabled ? entry.entries!.map(inDisabled) : entry.entries!;
  const gap = entries[0] && entries.every((child) => child.entries) ? [''] : [];
  return [...described(entry, iniHeader(keys)), ...gap, ...at([entry.key], () => iniDocument(entries, keys))];
}

export function iniHeader(keys: readonly string[]): string {
  return `[${keys.map((key) => (key.includes('.') ? doubleQuotedEntry(key) : iniKey(key))).join('.')}]`;
}

export function iniKey(key: string): string {
  return /^[\p{L}\p{N}_$@.-]+$/u.test(key) ? key : doubleQuotedEntry(key);
}

export function iniValue(value: unknown): string {
  const text = untypedText(value);
  const isBare = !isReserved(value) && isPrintable(text) && !/^[\s"'`#;\u2018-\u201f]|\s[#;]|\s$/.test(text);
  return isBare ? text : doubleQuotedEntry(text);
}
