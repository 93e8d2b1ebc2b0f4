import type { UnknownKeys } from '../source/source';
import type { ValueType } from '../types/combinators';
import type { FlagOptions } from './schema';

/* eslint-disable @typescript-eslint/no-explicit-any -- a decorator can't know its class, so callbacks annotate their own */

interface SharedOptions {
  /** What it is for. Shown in errors, generated files and docs. */
  doc?: string;
  /** Its name in sources, if not the property's. */
  key?: string;
  /** Other names that set it. */
  aliases?: readonly string[];
  /** Old names, which work with a warning. */
  deprecated?: readonly string[];
  /** Masks it wherever classconf shows a value. `false` unmasks one that only its name makes secret. */
  secret?: boolean;
  /** It may stay `undefined`. */
  optional?: boolean;
  /** A reload keeps its value, and warns that a restart is needed. */
  restart?: boolean;
  /** class-validator's decorators as a list, which also works under standard decorators. */
  validate?: readonly PropertyDecorator[];
}

/** The options of `@Setting`. */
export interface SettingOptions<Type extends ValueType = ValueType, Parsed = unknown> extends SharedOptions {
  /** Without it: the emitted `design:type`, else the type of the default. */
  type?: Type;
  /** In place of `type`. It gets a scalar as text, and a list or mapping as plain data. */
  parse?: (raw: any) => Parsed;
  /** In place of an initializer: a value, read like any other, or a function of the other settings. */
  default?: ((section: any, root: any) => unknown) | string | number | boolean | bigint | object | null;
  /** It may be `null`, and is when unset. */
  nullable?: boolean;
  /** Paths from the root. When no source sets it, it takes the first that has a value, before its own default. */
  fallback?: string | readonly string[];
  /** Fixed variable names, to which no prefix is added. The first that is set wins. */
  env?: string | readonly string[];
  /** Its own key in a source, by that source's name: `{ vault: 'db/password' }`. */
  keys?: Readonly<Record<string, string>>;
  /** Its place on the command line. `false` hides it, and a secret has no flag unless it asks. */
  flag?: FlagOptions | boolean;
  /** An empty variable or `key:` gives `''` or `[]`, where it would otherwise set nothing. */
  allowEmpty?: boolean;
  /** Where text is split into a list's items or a map's entries: by default at commas and line breaks. */
  separator?: string;
  /** What a duration, and a bare number for one, counts: `'ms'` by default. */
  unit?: 'ms' | 's';
  /** A value to show in generated files and docs. */
  example?: unknown;
  /** Your own data, for `toDict({ only })` and your tools. */
  meta?: Readonly<Record<string, unknown>>;
}

/** The options of `@Nested`. */
export interface NestedOptions extends SharedOptions {
  /** For this section and those inside it. Beats the source's and the manager's. */
  unknownKeys?: UnknownKeys;
  /** Makes it a subcommand of `argvSource`, which is `undefined` unless chosen. */
  command?: boolean;
}

const SHARED_OPTIONS = ['doc', 'key', 'aliases', 'deprecated', 'secret', 'optional', 'restart', 'validate'];
export const NESTED_OPTIONS = new Set([...SHARED_OPTIONS, 'unknownKeys', 'command']);
export const SETTING_OPTIONS = new Set([
  ...SHARED_OPTIONS,
  ...['type', 'parse', 'default', 'nullable', 'fallback', 'env', 'keys', 'flag'],
  ...['allowEmpty', 'separator', 'unit', 'example', 'meta'],
]);
