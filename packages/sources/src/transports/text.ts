import { UnsupportedFormatError, type Source } from 'classconf/core';
import { parseDocument } from '../formats/document';
import type { FileSourceOptions } from './file';
import { referencedFiles, requiredLayer } from './file-layer';
import { Footprint } from './footprint';
import { identity } from './options';

/** Reads a document that is already in memory. It is named as a file source is, so `configPath` can stand in. */
export function textSource(content: string | Uint8Array, options: FileSourceOptions): Source {
  const footprint = new Footprint();
  return {
    ...identity('file', options),
    independent: true,
    watch: footprint.watch,
    read(context) {
      const reader = footprint.reader(context);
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
    },
  };
}
