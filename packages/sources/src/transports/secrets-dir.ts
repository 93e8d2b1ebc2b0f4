import path from 'node:path';
import { ConfigFileError, type Source } from 'classconf/core';
import { decodeText } from '../formats/encoding';
import { diskSource } from './disk-source';
import { checkSourceOptions, type SourceOptions } from './options';
import { resolvePath } from './resolve-path';

/** The options of `secretsDirSource`. */
export interface SecretsDirSourceOptions extends SourceOptions {
  /** A missing folder sets nothing. */
  optional?: boolean;
  /** Between the sections and the key in a file's name; `__` by default. */
  delimiter?: string;
}

/** Reads a folder that holds one file a setting, as Docker and Kubernetes mount secrets. Every value is secret. */
export function secretsDirSource(dir: string | URL, options: SecretsDirSourceOptions = {}): Source {
  checkSourceOptions('secretsDir', options, ['optional', 'delimiter']);
  const shared = options.unknownKeys === 'ignore' || options.unknownKeys === 'warn';
  return diskSource('secretsDir', options, (context, reader) => {
    const folder = resolvePath(dir, context.environ);
    const names = reader.folder(folder, () => true);
    if (!names && !options.optional) throw new ConfigFileError('does not exist', { path: folder });
    const values: Record<string, string> = Object.create(null);
    for (const name of names ?? []) {
      const file = path.join(folder, name);
      const bytes = reader.file(file);
      try {
        if (bytes) values[name] = decodeText(bytes, file).replace(/\r?\n$/, '');
      } catch (error) {
        // A folder that holds other programs' secrets may hold a binary one, such as a key store.
        if (!shared) throw error;
        context.warn('the file is not read, as it is not text', { file });
      }
    }
    const prefixes = context.identifier ? [context.identifier, ''] : [''];
    return { secret: true, variables: { values, prefixes, delimiter: options.delimiter, unknown: 'all' } };
  });
}
