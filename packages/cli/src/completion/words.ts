// The settings' paths, as a shell offers them.
import { printable, type SectionSchema, type Shape } from 'classconf/core/internal';
import { ENTRY, groupsOf, ITEM } from '../reference/entries';

export interface Word {
  text: string;
  /** On one line; may be empty. */
  help: string;
}

export interface Words {
  /** Settings and sections. */
  paths: Word[];
  /** `path=`. */
  assignments: Word[];
  /** `path=value`, where the values can be listed. */
  values: Word[];
}

export function wordsFor(schema: SectionSchema | undefined): Words {
  const words: Words = { paths: [], assignments: [], values: [] };
  const add = (list: Word[], text: string, doc = ''): void => {
    // A shell can't offer a word with a line break or a tab in it.
    if (printable(text) !== text || list.some((word) => word.text === text)) return;
    list.push({ text, help: printable(doc.trim().split(/\r?\n/)[0]!) });
  };
  for (const { keys, mount, entries } of schema ? groupsOf(schema) : []) {
    // What follows an index or a map's key depends on the file.
    const open = keys.findIndex((key) => key === ITEM || key === ENTRY);
    if (keys.length > 0)
      add(words.paths, keys.slice(0, open === -1 ? undefined : open).join('.'), mount?.doc);
    for (const { keys: names, setting, secret } of open === -1 ? entries : []) {
      const path = names.join('.');
      add(words.paths, path, setting.doc);
      add(words.assignments, `${path}=`, setting.doc);
      for (const value of secret ? [] : valuesOf(setting.shape)) add(words.values, `${path}=${value}`);
    }
  }
  return words;
}

function valuesOf(shape: Shape): readonly unknown[] {
  if (shape.kind === 'anyOf') return shape.options.flatMap(valuesOf);
  if (shape.kind !== 'scalar') return [];
  return shape.choices ?? (shape.name === 'boolean' ? [true, false] : []);
}

/** Between single quotes, bash and zsh expand nothing. */
export function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
