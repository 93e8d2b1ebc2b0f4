import {
  ConfigFileError,
  UnsupportedFormatError,
  type Format,
  type FormatOptions,
} from 'classconf/core/internal';
import type { Outline } from './outline';
import { formatFor, isUserFormat, type BuiltInFormat } from './registry';
import { outlineData, Unwritable } from './writers/data';
import { dotenvLines } from './writers/dotenv';
import { iniDocument } from './writers/ini';
import { jsonText } from './writers/json';
import { commentLines, paragraphs } from './writers/text';
import { tomlDocument } from './writers/toml';
import { yamlDocument } from './writers/yaml';

/** How to write a document. */
export interface WriteOptions {
  /** A format or its name, in place of the path's extension. */
  format?: string | Format;
  /** Picks the format by its extension, and names the document in errors. */
  path?: string;
  /** For `.env`: what variables start with. */
  prefix?: string;
  /** For `.env`: what stands between the parts of a name; `__` by default. */
  delimiter?: string;
}

/** False for a user's format that has no `stringify`. */
export function canWrite(format: BuiltInFormat | Format): boolean {
  return !isUserFormat(format) || typeof format.stringify === 'function';
}

/** The text of a document. A value that the format can't hold is a `ConfigFileError` that names its key. */
export function writeDocument(outline: Outline, options: WriteOptions, context?: FormatOptions): string {
  const path = options.path ?? 'the output';
  const format = formatFor({ path, format: options.format }, context);
  if (isUserFormat(format)) return writeUserFormat(outline, format, path);
  try {
    const lines = paragraphs([
      schemaLink(outline, format),
      header(outline, format),
      body(outline, format, options),
    ]);
    return lines.map((line) => `${line}\n`).join('');
  } catch (error) {
    throw error instanceof Unwritable ? new ConfigFileError(error.message, { path }) : error;
  }
}

function body({ entries, schemaUrl }: Outline, { name }: BuiltInFormat, options: WriteOptions): string[] {
  switch (name) {
    case 'yaml':
      return yamlDocument(entries);
    case 'toml':
      return tomlDocument(entries);
    case 'ini':
      return iniDocument(entries);
    case 'dotenv':
      return dotenvLines(entries, options);
    case 'json': {
      const link = schemaUrl === undefined ? [] : [{ key: '$schema', value: schemaUrl }];
      return [jsonText(outlineData([...link, ...entries]), '  ')];
    }
  }
}

/** JSON gets no comments, so that any other program can read it. */
function header(outline: Outline, { name }: BuiltInFormat): string[] {
  return name === 'json' ? [] : commentLines(outline.header);
}

function schemaLink({ schemaUrl }: Outline, { name }: BuiltInFormat): string[] {
  if (schemaUrl === undefined) return [];
  const url = schemaUrl.replace(/[\s\p{Cc}]/gu, encodeURIComponent);
  if (name === 'yaml') return [`# yaml-language-server: $schema=${url}`];
  return name === 'toml' ? [`#:schema ${url}`] : [];
}

function writeUserFormat({ entries }: Outline, format: Format, path: string): string {
  if (!format.stringify) {
    throw new UnsupportedFormatError(`the ${format.name} format has no stringify, so it cannot be written`, {
      path,
    });
  }
  let text: unknown;
  try {
    text = format.stringify(outlineData(entries));
  } catch {
    const reason = `the ${format.name} format's stringify failed (its message is withheld, as it may quote a secret)`;
    throw new ConfigFileError(reason, { path });
  }
  if (typeof text === 'string') return text;
  throw new ConfigFileError(`the ${format.name} format's stringify returned no text`, { path });
}
