import { declaredType } from '../adapters/class-transformer';
import { ConfigSchemaError } from '../errors/errors';
import { isDate } from '../source/nodes';
import { discriminated, listOf, type TypeSpec } from '../types/combinators';
import { designType, isClass, type Owner } from './declarations';
import type { SettingsClass } from './schema';

const NAMES_BY_CONSTRUCTOR = new Map<unknown, TypeSpec>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Date, 'date'],
]);

export function typeOfValue(value: unknown): TypeSpec | undefined {
  const kind = typeof value;
  if (kind === 'string' || kind === 'number' || kind === 'boolean' || kind === 'bigint') return kind;
  if (isDate(value)) return 'date';
  if (!Array.isArray(value)) return undefined;
  const item = typeOfValue(value[0]);
  return item && value.every((each) => typeOfValue(each) === item) ? listOf(item) : undefined;
}

/** The type of a `@Setting` that states none. */
export function inferValueType(owner: Owner, name: string, fromDefault: unknown, label: string): TypeSpec {
  const design = designType(owner, name);
  const emitted = NAMES_BY_CONSTRUCTOR.get(design);
  if (emitted) return emitted;
  const transformed = NAMES_BY_CONSTRUCTOR.get(declaredType(owner, name).type);
  const type =
    (transformed && (design === Array || Array.isArray(fromDefault)) ? listOf(transformed) : transformed) ??
    typeOfValue(fromDefault);
  if (type) return type;
  const example = design === Array || Array.isArray(fromDefault) ? "listOf('string')" : "'string'";
  throw new ConfigSchemaError(
    `${label} has no type that can be inferred. Add one: @Setting({ type: ${example} })`,
  );
}

/** The class of a `@Nested` that names none. */
export function inferSection(owner: Owner, name: string, initial: unknown, label: string): TypeSpec {
  const design = designType(owner, name);
  const { type, key, classes } = declaredType(owner, name);
  const section = key === undefined ? type : discriminated(key, classes as Record<string, SettingsClass>);
  if (section)
    return design === Array || Array.isArray(initial) ? listOf(section as TypeSpec) : (section as TypeSpec);
  const builtIn: unknown[] = [Object, Array, Map, ...NAMES_BY_CONSTRUCTOR.keys()];
  const candidate = [design, (initial as object | undefined)?.constructor].find(
    (each) => isClass(each) && !builtIn.includes(each),
  );
  if (candidate) return candidate as SettingsClass;
  throw new ConfigSchemaError(`${label} has no class that can be inferred. Name it: @Nested(() => Section)`);
}
