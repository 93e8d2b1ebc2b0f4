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

type IsAny<T> = 0 extends 1 & T ? true : false;

/** Some of a class's values, at any depth. `null` clears an optional setting and removes a map's entry. */
export type DeepPartial<T> = unknown extends T
  ? T
  : T extends Opaque
    ? T
    : T extends readonly (infer Item)[]
      ? readonly DeepPartial<Item>[] | { readonly [index: `${number}`]: DeepPartial<Item> }
      : string extends keyof T
        ? { readonly [key: string]: DeepPartial<T[keyof T]> | null | undefined }
        : { readonly [K in keyof T]?: DeepPartial<T[K]> | (undefined extends T[K] ? null : never) };

/** What may follow a value of type `T` in a path: `.key…` or `[0]…`. */
type Below<T, Depth extends unknown[]> =
  IsAny<T> extends true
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
      [K in keyof T & string]-?: IsAny<T[K]> extends true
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
