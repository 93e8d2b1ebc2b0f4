import type { Source, SourceContext, SourceResult } from 'classconf/core';
import { Footprint, type Reader } from './footprint';
import { identity, type SourceOptions } from './options';

/** A source whose `watch` follows whatever `read` looked at through its reader. */
export function diskSource(
  kind: string,
  options: SourceOptions,
  read: (context: SourceContext, reader: Reader) => SourceResult,
): Source {
  const footprint = new Footprint();
  return {
    ...identity(kind, options),
    independent: true,
    watch: footprint.watch,
    read: (context) => read(context, footprint.reader(context)),
  };
}
