import { splitPath } from 'classconf/core/internal';
import { optionsOf, type FileSourceOptions } from 'classconf/sources/internal';
import type { JsonSchema } from '../json-schema/keywords';
import { pointerTo } from '../json-schema/names';
import { Definitions } from '../json-schema/sections';
import { mainFileOf, subjectOf, type Target, type TargetOptions } from '../load/subject';

/** The options of `schema`. */
export interface SchemaOptions extends TargetOptions {
  /** The file is the only source, so it must have each required setting. */
  complete?: boolean;
}

/** A JSON Schema (2020-12) of the manager's file, with class-validator's constraints. It holds no secret. */
export function schema(target: Target, options: SchemaOptions = {}): Record<string, unknown> {
  const subject = subjectOf(target, options);
  const { loader } = subject;
  const file = mainFileOf(subject);
  const { scope = '' } = file ? optionsOf<FileSourceOptions>(file) : {};
  const above = splitPath(scope);
  const definitions = new Definitions(loader.options.interpolate === true);
  const root = definitions.object(
    loader.schema,
    {
      unknownKeys: file?.unknownKeys ?? loader.options.unknownKeys ?? 'error',
      requires: options.complete ? 'all' : 'none',
      secret: false,
      initializers: [],
    },
    `#${above.map((key) => `/properties/${pointerTo(key)}`).join('')}`,
  );
  // The document's own keys, and those that settings name with `keys`.
  const own = [...(loader.plan.keys.get('file') ?? [])].map(
    (key) => key.replace(/^\//, '').split(/[./]/)[0]!,
  );
  root.properties = {
    ...Object.fromEntries(own.map((key) => [key, true])),
    ...(root.properties as object),
    $schema: { type: 'string' },
  };
  root.patternProperties = { ...(root.patternProperties as object), '^[xX]-': true };
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: loader.type.name,
    ...above.reduceRight<JsonSchema>(
      (inner, key) => ({ type: 'object', properties: { [key]: inner } }),
      root,
    ),
    ...(Object.keys(definitions.all).length > 0 && { $defs: definitions.all }),
  };
}
