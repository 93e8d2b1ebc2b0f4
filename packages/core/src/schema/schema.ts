/** A class that can be built with no arguments. */
export type SettingsClass<T extends object = object> = new () => T;

/** What a type may ask for while it reads a value. */
export interface ReadContext {
  /** The setting's `unit`. */
  readonly unit: 'ms' | 's';
  /** Makes a path absolute: `~` expands, and a relative one starts at the file that set it. */
  resolvePath(path: string): string;
  /** Loads a module, named as from the file that set it. */
  importModule(specifier: string): unknown;
}

/** A type whose values are read from text. Write one to add a type of your own. */
export interface ScalarType<T = unknown> {
  readonly kind: 'scalar';
  /** Shown in generated docs. */
  readonly name: string;
  /** Throws an error whose message, such as `must be a colour`, becomes a `type` issue. */
  read(text: string, context: ReadContext): T;
  /** Turns a value into what `read` takes back. Needed where `String(value)` is not that. */
  write?(value: T, context: Pick<ReadContext, 'unit'>): string | number | boolean | bigint;
  /** All the values it takes, where they can be listed. */
  readonly choices?: readonly (string | number | boolean)[];
}

/** What a setting holds, with every name and class resolved. */
export type Shape =
  | ScalarType
  | { readonly kind: 'json' }
  | { readonly kind: 'parse'; parse(raw: unknown): unknown }
  | { readonly kind: 'anyOf'; readonly options: readonly Shape[] }
  | { readonly kind: 'list'; readonly item: Shape }
  | { readonly kind: 'map'; readonly item: Shape }
  | { readonly kind: 'section'; readonly schema: SectionSchema }
  | DiscriminatedShape;

/** A section whose class is picked by one of its keys. */
export interface DiscriminatedShape {
  readonly kind: 'discriminated';
  /** The key that picks the class. */
  readonly key: string;
  /** By kind. Each has a setting for `key`. Empty when `imported`. */
  readonly variants: ReadonlyMap<string, SectionSchema>;
  /** The kind is the name of a class to import. */
  readonly imported: boolean;
}

/** A setting's place on the command line. */
export interface FlagOptions {
  /** In place of the flag made from its path; without the dashes. */
  long?: string;
  /** One letter. */
  short?: string;
  /** Makes it a positional argument, counted from 0. A list takes all the rest. */
  position?: number;
}

/** One setting or mounted section, as its decorator declared it. */
export interface SettingSchema {
  /** The property's name. */
  readonly name: string;
  /** Its name in sources. */
  readonly key: string;
  /** Other names that set it. */
  readonly aliases: readonly string[];
  /** Old names, which work with a warning. */
  readonly deprecated: readonly string[];
  /** What it holds. */
  readonly shape: Shape;
  /** Declared with `@Nested`. */
  readonly nested: boolean;
  /** It may stay `undefined`. */
  readonly optional: boolean;
  /** It may be `null`. */
  readonly nullable: boolean;
  /** Has no default and no fallback, and is neither optional nor nullable. */
  readonly required: boolean;
  /** The initializer's value or the `default` option, as written. `undefined` where it is computed. */
  readonly default: unknown;
  /** Its default is a function of other settings. */
  readonly computed: boolean;
  /** The paths whose values it takes when no source sets it. */
  readonly fallback: readonly string[];
  /** True if it says so or its name does, false if it denies it. A secret section above makes it secret too. */
  readonly secret: boolean | undefined;
  /** Its fixed variable names. */
  readonly env: readonly string[];
  /** Its own key in a source, by that source's name. */
  readonly keys: Readonly<Record<string, string>> | undefined;
  /** `true` asks for the usual flag, and `false` for none. */
  readonly flag: FlagOptions | boolean | undefined;
  /** The section is a subcommand. */
  readonly command: boolean;
  /** A reload keeps its value. */
  readonly restart: boolean;
  /** An empty variable gives `''` or `[]`. */
  readonly allowEmpty: boolean;
  /** Where text is split into items or entries. */
  readonly separator: string | undefined;
  /** What a duration counts. */
  readonly unit: 'ms' | 's';
  /** A section's own rule for unknown keys. */
  readonly unknownKeys: 'error' | 'warn' | 'ignore' | undefined;
  /** What it is for. */
  readonly doc: string | undefined;
  /** A value for generated files and docs. */
  readonly example: unknown;
  /** The user's own. */
  readonly meta: Readonly<Record<string, unknown>>;
}

/** A class's settings, inherited ones first. */
export interface SectionSchema {
  /** The class. */
  readonly type: SettingsClass;
  /** Its settings and mounted sections. */
  readonly settings: readonly SettingSchema[];
  /** The setting with this key, alias or old name, in any spelling. */
  find(name: string): SettingSchema | undefined;
}
