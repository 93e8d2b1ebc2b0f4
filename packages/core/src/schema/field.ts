import type { Transform } from '../adapters/class-transformer';
import { isOptionalRule, type Rule } from '../adapters/class-validator';
import { ConfigSchemaError } from '../errors/errors';
import { isSecretName } from '../secrets/detect';
import { scalars } from '../types/scalars';
import { nearest } from './names';
import { NESTED_OPTIONS, SETTING_OPTIONS, type NestedOptions, type SettingOptions } from './options';
import type { Shape } from './schema';
import { holdsSections, type Field } from './section';

const NONE: readonly string[] = Object.freeze([]);
const NO_META = Object.freeze({});

/** What is known of a property beside its options. */
interface Property {
  /** `Class.property`, for errors. */
  label: string;
  initial?: unknown;
  rules?: readonly Rule[];
  transformIn?: Transform;
  transformOut?: Transform;
}

function asList(names: string | readonly string[] | undefined, label: string): readonly string[] {
  if (names === undefined) return NONE;
  const list = typeof names === 'string' ? [names] : names;
  if (Array.isArray(list) && list.every((name) => typeof name === 'string' && name !== '')) return list;
  throw new ConfigSchemaError(`${label}: aliases, deprecated, env and fallback each take a list of names`);
}

/** JavaScript has no compiler to catch `{ secert: true }`. */
function checkOptionNames(options: object, known: ReadonlySet<string>, label: string): void {
  for (const name in options) {
    if (known.has(name)) continue;
    const meant = nearest(name, known);
    throw new ConfigSchemaError(
      `${label}: ${name} is not an option${meant ? `; did you mean ${meant}?` : ''}`,
    );
  }
}

/** Whether a name such as `password` makes a value of this shape secret. */
export function mayBeSecretByName(shape: Shape): boolean {
  if (shape.kind === 'anyOf') return shape.options.some(mayBeSecretByName);
  return shape === scalars.string || shape === scalars.url || shape.kind === 'parse' || shape.kind === 'json';
}

export function createField(
  name: string,
  shape: Shape,
  options: SettingOptions & NestedOptions,
  { label, initial, rules, transformIn, transformOut }: Property,
): Field {
  const nested = holdsSections(shape);
  checkOptionNames(options, nested ? NESTED_OPTIONS : SETTING_OPTIONS, label);
  if (options.unit !== undefined && options.unit !== 'ms' && options.unit !== 's') {
    throw new ConfigSchemaError(`${label}: unit must be 'ms' or 's'`);
  }
  const key = options.key ?? name;
  const initialized = initial !== undefined;
  const compute = !initialized && typeof options.default === 'function' ? options.default : undefined;
  const written = initialized ? initial : options.default;
  const optional = options.optional ?? rules?.some(isOptionalRule) ?? false;
  const nullable = options.nullable ?? false;
  const fallback = asList(options.fallback, label);
  const env = asList(options.env, label);
  const secretByName =
    mayBeSecretByName(shape) &&
    (isSecretName(name) || (key !== name && isSecretName(key)) || env.some(isSecretName));
  return {
    name,
    key,
    aliases: asList(options.aliases, label),
    deprecated: asList(options.deprecated, label),
    shape,
    nested,
    optional,
    nullable,
    required: !nested && !optional && !nullable && written === undefined && fallback.length === 0,
    default: compute ? undefined : written,
    computed: compute !== undefined,
    fallback,
    secret: options.secret ?? (secretByName || undefined),
    env,
    keys: options.keys,
    flag: options.flag,
    command: options.command ?? false,
    restart: options.restart ?? false,
    allowEmpty: options.allowEmpty ?? false,
    separator: options.separator,
    unit: options.unit ?? 'ms',
    unknownKeys: options.unknownKeys,
    doc: options.doc,
    example: options.example,
    meta: options.meta ?? NO_META,
    initialized,
    compute: compute as Field['compute'],
    rules,
    transformIn,
    transformOut,
  };
}
