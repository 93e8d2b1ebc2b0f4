import type { Environ, SettingOptions, UnknownKeys, ValueOf } from 'classconf/core/internal';

type Default = SettingOptions['default'] & {};

/** The options of `ConfigReader`. */
export interface ReaderOptions {
  /** In place of `process.env`. */
  environ?: Environ;
  /** The prefix of variables. By default they have none: `db.host` is `DB_HOST` or `DB__HOST`. */
  identifier?: string;
  /** For each `get` that has no default of its own and is not optional. A function is given the path. */
  default?: ((path: string) => unknown) | Exclude<Default, (...args: never[]) => unknown> | null;
  /** What `bind` does about a key in its section that the class lacks: `'error'` by default. */
  unknownKeys?: UnknownKeys;
}

const AS_A_SETTING = [
  ...(['type', 'parse', 'doc', 'aliases', 'deprecated', 'env', 'secret'] as const),
  ...(['optional', 'nullable', 'allowEmpty', 'separator', 'unit'] as const),
];

/** The options of a reader's `get`, which mean what they do for `@Setting`. */
export interface GetOptions extends Pick<SettingOptions, (typeof AS_A_SETTING)[number]> {
  /** Without `type` and `parse`, a value here gives the type. A function is given the path, and called only if needed. */
  default?: ReaderOptions['default'];
}

export const GET_OPTIONS = Object.fromEntries(
  [...AS_A_SETTING, 'default'].map((name) => [name, true as const]),
);

export const READER_OPTIONS = {
  environ: true,
  identifier: true,
  default: true,
  unknownKeys: ['error', 'warn', 'ignore'],
} as const;

type Widened<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : T extends bigint
        ? bigint
        : T extends null | undefined
          ? string
          : T extends never[]
            ? string[]
            : T;

type Declared<O> = O extends { parse(raw: never): infer R }
  ? R
  : O extends { type: infer T }
    ? ValueOf<T>
    : O extends { default: infer D }
      ? D extends (path: string) => infer R
        ? string | Widened<R>
        : Widened<D>
      : string;

/** What `get` gives for these options. */
export type Got<O> =
  | Declared<O>
  | (O extends { optional: true } ? undefined : never)
  | (O extends { nullable: true } | { default: null } ? null : never);
