import { variableName } from 'classconf/core/internal';
import { variableEnd } from '../dotenv';
import type { OutlineEntry } from '../outline';
import { at, entryText, inDisabled, Unwritable } from './data';
import { commentLines, described, doubleQuotedEntry, isPrintable, paragraphs, spaced } from './text';
import { isReserved, untypedText } from './untyped';

/** One variable for each value, and a paragraph for each section. */
export function dotenvLines(
  root: readonly OutlineEntry[],
  { prefix = '', delimiter }: { prefix?: string; delimiter?: string },
): string[] {
  const taken = new Set<string>();

  function variableLines(entry: OutlineEntry, keys: readonly string[]): string[] {
    const name = entry.variable ?? variableName(prefix, keys, delimiter);
    if (!entry.disabled) {
      at([entry.key], () => checkVariableName(name));
      if (taken.has(name)) throw new Unwritable(`another key is also written as ${name}`, [entry.key]);
      taken.add(name);
    }
    const line = `${name}=${entryText(entry, dotenvValue)}`;
    return isPrintable(name)
      ? described(entry, line)
      : [...commentLines(entry.comment), ...commentLines(line)];
  }

  function sectionLines(entries: readonly OutlineEntry[], keys: readonly string[]): string[] {
    const variables = entries.filter((entry) => !entry.entries);
    const sections = entries.map(({ key, comment, disabled, entries: children }) => {
      if (!children) return [];
      const lines = at([key], () =>
        sectionLines(disabled ? children.map(inDisabled) : children, [...keys, key]),
      );
      return lines.length > 0 ? paragraphs([commentLines(comment), lines]) : [];
    });
    return paragraphs([
      spaced(variables.map((entry) => variableLines(entry, [...keys, entry.key]))),
      ...sections,
    ]);
  }

  return sectionLines(root, []);
}

export function checkVariableName(name: string): void {
  if (name === '' || variableEnd(name, 0) < name.length || !isPrintable(name)) {
    throw new Unwritable("a variable's name cannot hold spaces or symbols");
  }
}

/** Spelt so that neither `interpolate` nor a shell changes it. */
export function dotenvValue(value: unknown): string {
  const text = untypedText(value);
  if (text === '' || (!isReserved(value) && /^[\p{L}\p{N}_.,:/@%+=-]+$/u.test(text))) return text;
  return isPrintable(text) && !text.includes("'") ? `'${text}'` : dotenvDoubleQuoted(text);
}

export function dotenvDoubleQuoted(text: string): string {
  return doubleQuotedEntry(text, /["\\$`]/g);
}
