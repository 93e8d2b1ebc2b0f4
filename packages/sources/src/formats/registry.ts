import { either, UnsupportedFormatError, type Format, type FormatOptions } from 'classconf/core/internal';

export type BuiltInName = 'yaml' | 'json' | 'toml' | 'ini' | 'dotenv';

/** A format of ours. Unlike a user's, it has no `parse`: its reader gives places too. */
export interface BuiltInFormat {
  name: BuiltInName;
  extensions: readonly string[];
}

const DOTENV: BuiltInFormat = { name: 'dotenv', extensions: ['env'] };

const BUILT_IN: readonly BuiltInFormat[] = [
  { name: 'yaml', extensions: ['yaml', 'yml'] },
  { name: 'json', extensions: ['json', 'jsonc'] },
  { name: 'toml', extensions: ['toml'] },
  { name: 'ini', extensions: ['ini'] },
  DOTENV,
];

type AnyFormat = BuiltInFormat | Format;

export function isUserFormat(format: AnyFormat): format is Format {
  return 'parse' in format;
}

/** The format that is named, else that of the path's extension, else the hint. The user's own come first. */
export function formatFor(
  { path, format }: { path: string; format?: string | Format },
  { formats = [], fileFormats, formatHint }: FormatOptions = {},
): AnyFormat {
  if (typeof format === 'object') return format;
  const known = [...formats, ...BUILT_IN];
  const allowed = fileFormats?.map((name) => byName(known, name)?.name ?? name);
  const refuse = (problem: string): UnsupportedFormatError => {
    const names = [...new Set(allowed ?? known.map(({ name }) => name))];
    return new UnsupportedFormatError(`${problem}; use ${either(names) || 'no file'}`, { path });
  };

  let found = format === undefined ? byFileName(known, path) : undefined;
  if (!found) {
    const name = format ?? formatHint;
    if (name === undefined)
      throw refuse('the extension names no format, and no format or formatHint is given');
    found = byName(known, name);
    if (!found) throw refuse(`there is no format named "${name}"`);
  }
  if (allowed && !allowed.includes(found.name)) throw refuse(`the ${found.name} format is not allowed`);
  return found;
}

function byName(known: readonly AnyFormat[], name: string): AnyFormat | undefined {
  return (
    known.find((format) => format.name.toLowerCase() === name.toLowerCase()) ??
    known.find((format) => format.extensions.some((extension) => dotted(extension) === dotted(name)))
  );
}

function byFileName(known: readonly AnyFormat[], path: string): AnyFormat | undefined {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1).toLowerCase();
  const found = known.find((format) =>
    format.extensions.some((extension) => name.endsWith(dotted(extension))),
  );
  return found ?? (name.startsWith('.env.') ? byName(known, DOTENV.name) : undefined);
}

function dotted(extension: string): string {
  return (extension.startsWith('.') ? extension : `.${extension}`).toLowerCase();
}
