import type { ScalarType, SettingsClass } from '../schema/schema';

/** What each named type gives. */
interface NamedTypes {
  string: string;
  boolean: boolean;
  number: number;
  integer: number;
  port: number;
  bigint: bigint;
  duration: number;
  size: number;
  date: Date;
  url: string;
  path: string;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- it is unchecked, so it suits any property
  json: any;
}

/** A type made of other types, whose values are `T`s. */
export interface CompositeType<T = unknown> {
  readonly kind: 'list' | 'map' | 'anyOf' | 'discriminated';
  /** For the compiler only. */
  readonly value?: T;
}

/** What the `type` option takes. */
export type ValueType = keyof NamedTypes | ScalarType | CompositeType;

/** A class, or a function that returns one that is defined later. */
type ClassReference = SettingsClass | (() => SettingsClass);

export type TypeSpec = ValueType | SettingsClass | (() => SettingsClass | CompositeType);

/** The values that a type gives. */
export type ValueOf<S> = S extends keyof NamedTypes
  ? NamedTypes[S]
  : S extends ScalarType<infer T> | CompositeType<infer T> | (new () => infer T)
    ? T
    : S extends () => infer R
      ? ValueOf<R>
      : never;

export type Composite =
  | { kind: 'list' | 'map'; item: TypeSpec }
  | { kind: 'anyOf'; options: readonly TypeSpec[] }
  | { kind: 'discriminated'; key: string; classes: Readonly<Record<string, ClassReference>> | ScalarType };

const composite = <T>(type: Composite): CompositeType<T> => type;

/** A list: from a list, a JSON array as text, or text split at the setting's `separator`. */
export function listOf<S extends TypeSpec>(item: S): CompositeType<ValueOf<S>[]> {
  return composite({ kind: 'list', item });
}

/** A plain object with the user's own keys: from a mapping, a JSON object as text, or `a=1,b=2`. */
export function mapOf<S extends TypeSpec>(item: S): CompositeType<Record<string, ValueOf<S>>> {
  return composite({ kind: 'map', item });
}

/** The first of these types that fits. */
export function anyOf<S extends readonly [ValueType, ...ValueType[]]>(
  ...options: S
): CompositeType<ValueOf<S[number]>> {
  return composite({ kind: 'anyOf', options });
}

/** A section whose class is picked by the value of `key`: one of `classes`, or with `importOf()` the one it names. */
export function discriminated<C extends Readonly<Record<string, ClassReference>> | ScalarType>(
  key: string,
  classes: C,
): CompositeType<
  C extends ScalarType<infer T> ? (T extends new () => infer I ? I : T) : ValueOf<C[keyof C]>
> {
  return composite({ kind: 'discriminated', key, classes });
}
