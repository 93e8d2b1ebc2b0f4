import type { Source, SourceContext } from 'classconf/core';
import { diskSource } from './disk-source';
import { referencedFiles } from './file-layer';
import { checkSourceOptions, type VariableOptions } from './options';

/** With neither a prefix nor an identifier there is none, and only fixed `env` names are read. */
export function prefixesOf(options: VariableOptions, context: SourceContext): string[] {
  const prefix = options.prefix ?? context.identifier;
  return prefix === undefined ? [] : [prefix];
}

/** Reads environment variables. */
export function envSource(options: VariableOptions = {}): Source {
  checkSourceOptions('env', options, ['prefix', 'delimiter']);
  return diskSource('env', options, (context, reader) => ({
    variables: {
      values: context.environ,
      prefixes: prefixesOf(options, context),
      delimiter: options.delimiter,
    },
    readFile: referencedFiles(reader, context.environ),
  }));
}
