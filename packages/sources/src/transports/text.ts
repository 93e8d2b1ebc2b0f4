import { UnsupportedFormatError, type Source } from 'classconf/core';
import { parseDocument } from '../formats/document';
import { diskSource } from './disk-source';
import type { FileSourceOptions } from './file';
import { referencedFiles, requiredLayer } from './file-layer';

/** Reads a document that is already in memory. It is named as a file source is, so `configPath` can stand in. */
export function textSource(content: string | Uint8Array, options: FileSourceOptions): Source {
  return diskSource('file', options, (context, reader) => {
    const { format, rootSection, scope } = options;
    if (context.configPath !== undefined) {
      return requiredLayer(context.configPath, { rootSection, scope }, context, reader);
    }
    const path = `<text of ${context.name}>`;
    if (!format && !context.formatHint) {
      throw new UnsupportedFormatError('text has no extension, so give fileSource its format', { path });
    }
    return {
      ...parseDocument(content, { path, format, rootSection, scope }, context),
      expand: true,
      readFile: referencedFiles(reader, context.environ),
    };
  });
}
