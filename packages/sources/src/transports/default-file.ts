import { ConfigFileError, type Layer, type Source } from 'classconf/core';
import { formatFor } from '../formats/registry';
import { createDefaultFile } from './create-file';
import { diskSource } from './disk-source';
import { fileSource } from './file';
import { documentLayer } from './file-layer';
import { profiled, withProfile } from './profiles';
import { resolvePath } from './resolve-path';

/** The manager's options that concern its file. */
export interface DefaultFileOptions {
  defaultFile?: string;
  createFile?: 'default' | 'always' | 'never';
  schemaUrl?: string;
}

/** The manager's standard source named `file`, which creates a missing file from the class. */
export function defaultFileSource(options: DefaultFileOptions = {}): Source {
  const { defaultFile, createFile = 'default', schemaUrl } = options;
  const seen = new Set<string>();
  // A file that could not be created stays missing in a reload, and that is no error.
  const attempted = new Set<string>();
  const source = diskSource('file', {}, (context, reader) => {
    const redirected = context.configPath !== undefined;
    const file = context.configPath ?? (defaultFile && resolvePath(defaultFile, context.environ));
    if (!file) return undefined;
    const read = (): Layer | undefined => {
      const bytes = reader.file(file);
      if (bytes === undefined) return undefined;
      seen.add(file);
      return documentLayer(bytes, file, {}, context, reader);
    };

    const layer = read();
    if (layer) return layer;
    if (seen.has(file)) throw new ConfigFileError('no longer exists', { path: file });
    const creates = context.mayCreate && (redirected ? createFile === 'always' : createFile !== 'never');
    if (redirected && !creates && !attempted.has(file))
      throw new ConfigFileError('does not exist', { path: file });
    formatFor({ path: file }, context);
    if (!creates) return { file };
    attempted.add(file);
    createDefaultFile(file, context, schemaUrl);
    return read() ?? { file };
  });
  profiled.set(source, {
    declared: false,
    remake(profile) {
      const plain = fileSource(defaultFile ?? [], { optional: defaultFile !== undefined });
      return withProfile([plain], profile)[0]!;
    },
  });
  return source;
}
