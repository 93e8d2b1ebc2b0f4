// The types that let the compiler check a path or a partial value against a class.

type Primitive = string | number | boolean | bigint | symbol | null | undefined;
type Opaque =
  | Primitive
  | Date
  | RegExp
  | URL
  | ((...args: never[]) => unknown)
  | (abstract new (...args: never[]) => unknown)
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | Uint8Array;

/** Some of a class's values, at any depth. `null` clears an optional setting and removes a map's entry. */
export type DeepPartial<T> = unknown extends T ? T : Part<T, NonNullable<T>>;

/** For one member `T` of the union `All`. `length` keeps a string from passing for edits by index. */
type Part<T, All> = T extends Opaque
  ? T
  : T extends readonly (infer Item)[]
    ? readonly DeepPartial<Item>[] | { readonly [index: `${number}`]: DeepPartial<Item>; length?: never }
    : string extends keyof T
      ? { readonly [key: string]: DeepPartial<T[keyof T]> | null | undefined }
      : [All] extends [T]
        ? Fields<T>
        : Fields<T> & Omit<KindKeys, keyof T>;

type Fields<T> = { readonly [K in keyof T]?: DeepPartial<T[K]> | (undefined extends T[K] ? null : never) };

/** The classes of a discriminated section need not declare the key that picks them, so its usual names are let in. */
interface KindKeys {
  readonly kind?: string;
  readonly type?: string;
}

/** What may follow a value of type `T` in a path: `.key…` or `[0]…`. */
type Below<T, Depth extends unknown[]> = unknown extends T
  ? `.${string}` | `[${string}`
  : Depth['length'] extends 7
    ? `.${string}` | `[${string}`
    : T extends Opaque
      ? never
      : T extends readonly (infer Item)[]
        ? `${`[${number}]` | `.${number}`}${'' | Below<Item, [...Depth, 0]>}`
        : `.${Keys<T, [...Depth, 0]>}`;

type Keys<T, Depth extends unknown[]> = string extends keyof T
  ? string
  : {
      [K in keyof T & string]-?: unknown extends T[K]
        ? `${K}${'' | Below<T[K], Depth>}`
        : T[K] extends (...args: never[]) => unknown
          ? never
          : `${K}${'' | Below<T[K], Depth>}`;
    }[keyof T & string];

/** A dotted path to one of a class's settings or sections, such as `servers[0].host`. */
export type SettingPath<T> = Keys<T, []>;

type Step<T, K extends string> = unknown extends T
  ? T
  : T extends readonly (infer Item)[]
    ? Item | undefined
    : K extends keyof T
      ? T[K] | (string extends keyof T ? undefined : never)
      : undefined;

type Dotted<P extends string> = P extends `${infer Head}[${infer Index}]${infer Tail}`
  ? Dotted<`${Head}.${Index}${Tail}`>
  : P;

type Follow<T, P extends string> = P extends `${infer K}.${infer Rest}`
  ? Follow<Step<T, K>, Rest>
  : Step<T, P>;

/** The type of the value at a path. */
export type ValueAt<T, P extends string> = Follow<T, Dotted<P>>;
