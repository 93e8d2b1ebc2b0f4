import type { Issue } from '../errors/issue';
import type { SectionSchema, SettingSchema } from '../schema/schema';
import type { RawMap, RawNode } from './nodes';

/** What to do about a key that is no setting. */
export type UnknownKeys = 'error' | 'warn' | 'ignore';

/** Environment variables, like `process.env`. */
export type Environ = Readonly<Record<string, string | undefined>>;

/** A file format of your own. */
export interface Format {
  /** Its name in `format`, `formatHint` and `fileFormats`. */
  name: string;
  /** With or without the dot. */
  extensions: readonly string[];
  /** Turns a document into plain data. */
  parse(text: string): unknown;
  /** Turns plain data into a document. Without it, no file is created in this format. */
  stringify?(values: Record<string, unknown>): string;
}

/** Which formats a manager reads. */
export interface FormatOptions {
  /** The format names allowed; by default, all. */
  fileFormats?: readonly string[];
  /** The format of a file whose extension names none. */
  formatHint?: string;
  /** Formats of your own. */
  formats?: readonly Format[];
}

/** One value under a flat name that is already split, such as a store's key or a flag. */
export interface FlatEntry {
  /** In any spelling: `['db', 'pool_size']`. A number picks a list's item. */
  path: readonly string[];
  /** A string is read like a variable's text. */
  value: string | RawNode;
  /** The name as the user knows it, for origins: `app/db/pool_size`. */
  key: string;
}

/** Values named like environment variables, which the binder matches against the schema. */
export interface Variables {
  /** By name. A string is a variable's text; anything else is read as plain data. */
  values?: Readonly<Record<string, unknown>>;
  /** In place of `values`, where places are known. */
  tree?: RawMap;
  /** An earlier prefix beats a later one, and `''` takes names that have none. Fixed `env` names always count. */
  prefixes: readonly string[];
  /** Between the prefix, sections and key; `__` by default. */
  delimiter?: string;
  /** Which names without a prefix are unknown keys, when they set nothing: `'none'` by default. */
  unknown?: 'none' | 'typos' | 'all';
}

/** A problem that only the source can see, such as a flag with no value. It is reported with all the others. */
export interface LayerIssue {
  /** The kind of problem. */
  code: 'unknown' | 'type' | 'conflict';
  /** The setting's path, or an unknown name as written. */
  path: string;
  /** It must quote no value. */
  message: string;
  /** The name as the user knows it, for the origin. */
  key: string;
  /** For `unknown`: the message suggests the one of `among` that is close to `name`, which is never shown. */
  near?: { name: string; among: readonly string[] };
  /** For `unknown`: the option of the section that it is in, which beats the source's. */
  unknownKeys?: UnknownKeys;
}

/** What a source read. Every field is optional: `{ values }` is enough. */
export interface Layer {
  /** Nested plain data. */
  values?: unknown;
  /** In place of `values`: nested data with each value's own text and place. */
  tree?: RawNode;
  /** Flat keys that are already split into paths. */
  entries?: readonly FlatEntry[];
  /** Names to be matched like environment variables. */
  variables?: Variables;
  /** The document that the nodes' offsets point into. It is never shown. */
  text?: string;
  /** The file's absolute path. Relative `path` values start in its folder. */
  file?: string;
  /** The store key or address that the whole layer came from, for origins. */
  key?: string;
  /** The dotted path of the section that the layer fills; by default, the root. */
  at?: string;
  /** Every value in it is secret. */
  secret?: boolean;
  /** With the manager's `interpolate`, `${…}` expands in its values. */
  expand?: boolean;
  /** Reads the file that a `…_FILE` variable or `${file:…}` names. Without it, neither works in this layer. */
  readFile?(path: string): string;
  /** Variables that the source read for itself, which are therefore unknown keys in no layer. */
  consumed?: readonly string[];
  /** The chosen subcommand, as property names from the root. Other `command` sections stay `undefined`. */
  command?: readonly string[];
  /** What is wrong with it, apart from its values. */
  issues?: readonly LayerIssue[];
  /** How to set a missing setting here, such as its flag. `path` is by property names. */
  hint?(path: string, setting: SettingSchema): string | undefined;
}

/** One layer, several (lowest first), or none. */
export type SourceResult = Layer | readonly Layer[] | undefined;

/** What a source is told about the load that it is part of. */
export interface SourceContext extends Readonly<FormatOptions> {
  /** The source's name in the registry. */
  readonly name: string;
  /** The class's settings. */
  readonly schema: SectionSchema;
  /** The manager's prefix for variables. */
  readonly identifier: string | undefined;
  /** The load's variables. Read these, never `process.env`. */
  readonly environ: Environ;
  /** Aborted when the load ends without needing the result. */
  readonly signal: AbortSignal;
  /** The absolute path to read in place of its own. Only the source named `file` is given one. */
  readonly configPath: string | undefined;
  /** False in a reload and in a dry run, which create no file. */
  readonly mayCreate: boolean;
  /** The converted, not yet validated value from the layers below; with no path, all of them as plain data. */
  earlier(path?: string): unknown;
  /** Reports a `notice` warning. */
  warn(message: string, origin?: Omit<NonNullable<Issue['origin']>, 'source'>): void;
}

/** Fetches raw values. It knows no conversion and no validation. */
export interface Source {
  /** Its name in the registry and in origins. */
  readonly name: string;
  /** While `name` equals it, a second source of this kind is numbered (`file2`) and not refused. */
  readonly kind?: string;
  /** Beats the manager's option. */
  readonly unknownKeys?: UnknownKeys;
  /** It never calls `earlier`, so an async load reads it at the same time as the others. */
  readonly independent?: boolean;
  /** Gives a layer, several (lowest first) or nothing. A promise needs `loadAsync`. */
  read(context: SourceContext): SourceResult | PromiseLike<SourceResult>;
  /** Calls `changed` when a new read may differ. Returns a function that stops it. */
  watch?(changed: () => void): () => void;
  /** Asked before any source is read: a path redirects the source named `file`, as `--config` does. */
  configPath?(context: SourceContext): string | undefined;
}
