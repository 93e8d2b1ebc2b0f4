import path from 'node:path';
import { ConfigFileError, type Environ, type FormatOptions, type Layer } from 'classconf/core';
import { parseDocument, type DocumentOptions } from '../formats/document';
import { decodeText } from '../formats/encoding';
import type { Reader } from './footprint';
import { resolvePath } from './resolve-path';

/** How to read a file. */
export type ReadOptions = Omit<DocumentOptions, 'path'>;

/** A layer's `readFile`, for the files that `…_FILE` and `${file:…}` name. */
export function referencedFiles(reader: Reader, environ: Environ, folder?: string): (path: string) => string {
  return (name) => {
    const file = resolvePath(name, environ, folder);
    const bytes = reader.file(file);
    if (bytes === undefined) throw new ConfigFileError('does not exist', { path: file });
    return decodeText(bytes, file);
  };
}

type Context = FormatOptions & { environ: Environ };

/** The layer of the file at an absolute path, or `undefined` if it does not exist. */
export function fileLayer(
  file: string,
  options: ReadOptions,
  context: Context,
  reader: Reader,
): Layer | undefined {
  const bytes = reader.file(file);
  return bytes && documentLayer(bytes, file, options, context, reader);
}

/** The same for a file that must exist. */
export function requiredLayer(file: string, options: ReadOptions, context: Context, reader: Reader): Layer {
  const layer = fileLayer(file, options, context, reader);
  if (layer) return layer;
  throw new ConfigFileError('does not exist', { path: file });
}

/** The layer of a file that has been read. */
export function documentLayer(
  bytes: Uint8Array,
  file: string,
  { format, rootSection, scope }: ReadOptions,
  context: Context,
  reader: Reader,
): Layer {
  return {
    ...parseDocument(bytes, { path: file, format, rootSection, scope }, context),
    file,
    expand: true,
    readFile: referencedFiles(reader, context.environ, path.dirname(file)),
  };
}
