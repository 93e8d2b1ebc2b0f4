import { ConfigError } from '../errors/errors';
import type { Issue } from '../errors/issue';
import { either } from '../errors/printable';
import { nearest } from '../schema/names';
import type { SettingSchema } from '../schema/schema';
import type { Environ, FormatOptions, Source, UnknownKeys } from '../source/source';
import type { DeepPartial } from './paths';

/** What a manager tells its callbacks. */
export interface ManagerEvents<T> {
  /** Before the sources are read again. */
  preReload: (previous: T) => unknown;
  /** After every good load, but for one that `watch` began and that changed nothing. */
  postLoad: (next: T, previous: T | undefined, changedPaths: readonly string[]) => unknown;
  /** A load failed, and the last good settings stay. With no callback for it, one that `watch` began is a warning. */
  reloadError: (error: Error) => unknown;
  /** With no callback for it, a warning goes to `process.emitWarning`. */
  warning: (issue: Issue) => unknown;
}

/** The options of `ConfigManager`. */
export interface ManagerOptions<T = object> extends FormatOptions {
  /** The prefix of environment variables. Without one, only fixed `env` names are read. */
  identifier?: string;
  /** The file to read when `load` is given none. `~` expands. */
  defaultFile?: string;
  /** Which missing file a first load creates: `defaultFile` (the default), `configPath` too, or neither. */
  createFile?: 'default' | 'always' | 'never';
  /** The address of a JSON Schema, which a created file links to. */
  schemaUrl?: string;
  /** Lowest first, in place of `file` and `env`. */
  sources?: readonly Source[];
  /** `'error'` by default. A source's own option beats it, and a section's beats both. */
  unknownKeys?: UnknownKeys;
  /** By event, as for `registerCallback`. */
  callbacks?: { readonly [E in keyof ManagerEvents<T>]?: readonly ManagerEvents<T>[E][] };
  /** Expands `${…}` in values from files. */
  interpolate?: boolean;
  /** `false` leaves the settings changeable. */
  freeze?: boolean;
  /** Ends each validation error, as a link to your manual might. */
  doc?: string;
  /** Gives an issue's message in your own words, or `undefined` to keep it. */
  formatIssue?: (issue: Issue) => string | undefined;
}

/** What one load reads. */
export interface LoadOptions<T = object> {
  /** Read in place of the file of the source named `file`. */
  configPath?: string;
  /** Values that beat all others. */
  overrides?: DeepPartial<T>;
  /** In place of `process.env`. */
  environ?: Environ;
}

/** What a reload changes about the last good load. `null` drops an argument. */
export interface ReloadOptions {
  /** The file to read in place of the last load's; `null` drops that. */
  configPath?: string | null;
  /** The variables to read in place of the last load's; `null` drops those. */
  environ?: Environ | null;
}

/** The options of `toDict`. */
export interface ToDictOptions {
  /** `'reveal'` by default. */
  secrets?: 'reveal' | 'mask' | 'omit';
  /** Picks the settings to keep, as by their `meta`. Secrets are then always omitted. */
  only?: (setting: SettingSchema & { readonly path: string }) => unknown;
}

/** For each option, the words that it takes, or `true` for any value. */
type Allowed = Readonly<Record<string, true | readonly string[]>>;

export const MANAGER_OPTIONS: Allowed = {
  identifier: true,
  defaultFile: true,
  createFile: ['default', 'always', 'never'],
  schemaUrl: true,
  fileFormats: true,
  formatHint: true,
  formats: true,
  sources: true,
  unknownKeys: ['error', 'warn', 'ignore'],
  callbacks: true,
  interpolate: true,
  freeze: true,
  doc: true,
  formatIssue: true,
} satisfies Record<keyof ManagerOptions, Allowed[string]>;

/** A mistyped option would otherwise be ignored, and `{ secrets: 'masked' }` would show them. */
export function checkOptions(options: object, allowed: Allowed, owner: string): void {
  if (typeof options !== 'object' || options === null)
    throw new ConfigError(`${owner} takes an object of options`);
  for (const [name, value] of Object.entries(options)) {
    const words = Object.hasOwn(allowed, name) ? allowed[name]! : undefined;
    if (!words) {
      const meant = nearest(name, Object.keys(allowed));
      throw new ConfigError(`${name} is not an option of ${owner}${meant ? `; did you mean ${meant}?` : ''}`);
    }
    if (words !== true && value !== undefined && !words.includes(value as string)) {
      throw new ConfigError(
        `The option ${name} of ${owner} must be ${either(words.map((word) => `'${word}'`))}`,
      );
    }
  }
}
