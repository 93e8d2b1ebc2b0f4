import path from 'node:path';
import { ConfigFileError, UnsupportedFormatError, type Source, type SourceContext } from 'classconf/core';
import { formatFor } from '../formats/registry';
import { diskSource } from './disk-source';
import type { FileSourceOptions } from './file';
import { fileLayer, requiredLayer } from './file-layer';
import { resolvePath } from './resolve-path';

/** What editors, package managers and people leave in such a folder without meaning it to be read. */
const LEFTOVER =
  /^#|~$|^readme(?:\.(?:md|txt|rst))?$|\.(?:bak|old|orig|rej|sw[op]|tmp|disabled|example|sample|dist|md|(?:dpkg|ucf)-\w+|rpm(?:new|save|orig)|pac(?:new|save))$/i;

/** Reads a folder such as `conf.d`: each file is a layer, in name order. */
export function folderSource(folder: string | URL, options: FileSourceOptions): Source {
  return diskSource('file', options, (context, reader) => {
    if (context.configPath !== undefined) return requiredLayer(context.configPath, options, context, reader);
    const directory = resolvePath(folder, context.environ);
    const names = reader.folder(directory, (name) => !LEFTOVER.test(name));
    if (!names && !options.optional) throw new ConfigFileError('does not exist', { path: directory });
    return (names ?? []).flatMap((name) => {
      const file = path.join(directory, name);
      if (options.format || hasFormat(file, context)) return fileLayer(file, options, context, reader) ?? [];
      context.warn('the file is not read, as its extension names no format', { file });
      return [];
    });
  });
}

/** A format that is known but not allowed counts, so that reading the file gives that error. */
function hasFormat(file: string, { formats, formatHint }: SourceContext): boolean {
  try {
    formatFor({ path: file }, { formats, formatHint });
    return true;
  } catch (error) {
    if (error instanceof UnsupportedFormatError) return false;
    throw error;
  }
}
