import { ConfigFileError, type Source } from 'classconf/core';
import { diskSource } from './disk-source';
import { prefixesOf } from './env';
import { fileLayer } from './file-layer';
import { checkSourceOptions, type VariableOptions } from './options';
import { resolvePath } from './resolve-path';

/** The options of `dotenvSource`. */
export interface DotenvSourceOptions extends VariableOptions {
  /** A missing file sets nothing. */
  optional?: boolean;
}

/** Reads variables from a `.env` file, by the rules of `envSource`. It never changes the real environment. */
export function dotenvSource(path: string | URL = '.env', options: DotenvSourceOptions = {}): Source {
  checkSourceOptions('dotenv', options, ['prefix', 'delimiter', 'optional']);
  return diskSource('dotenv', options, (context, reader) => {
    const { environ, configPath } = context;
    const file = configPath ?? resolvePath(path, environ);
    // The manager's `fileFormats` is left out: asking for this source allows its format.
    const layer = fileLayer(file, { format: 'dotenv' }, { environ }, reader);
    if (!layer && (!options.optional || configPath !== undefined)) {
      throw new ConfigFileError('does not exist', { path: file });
    }
    const prefixes = prefixesOf(options, context);
    // Other tools keep their variables in the same file, so a strange name is an issue only on request.
    const strict = !prefixes[0] && options.unknownKeys !== undefined;
    return {
      ...layer,
      file,
      variables: {
        tree: layer?.variables?.tree ?? { kind: 'map', entries: [] },
        prefixes,
        delimiter: options.delimiter,
        unknown: strict ? 'all' : 'typos',
      },
    };
  });
}
