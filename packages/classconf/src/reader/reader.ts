import {
  checkOptions,
  ConfigError,
  runAsync,
  runSync,
  splitPath,
  type SettingsClass,
  type Source,
} from 'classconf/core/internal';
import { dotenvSource, envSource } from 'classconf/sources/internal';
import { Lookups } from './lookups';
import { GET_OPTIONS, READER_OPTIONS, type GetOptions, type Got, type ReaderOptions } from './options';
import type { ReadLog } from './read-log';

function createLookups(sources: readonly Source[], options: ReaderOptions): Lookups {
  if (!Array.isArray(sources)) throw new ConfigError('ConfigReader needs a list of sources');
  checkOptions(options, READER_OPTIONS, 'ConfigReader');
  return new Lookups(sources, options);
}

/** Reads settings one at a time, with no class, by the manager's rules for names, types, secrets and errors. */
export class ConfigReader {
  #lookups: Lookups;
  #above: readonly string[] = [];

  /** Reads the sources, lowest first, at once and only once. */
  constructor(sources: readonly Source[], options: ReaderOptions = {}) {
    this.#lookups = createLookups(sources, options);
    runSync(this.#lookups.readings.read(false), 'use ConfigReader.open');
  }

  /** A reader of async sources too. */
  static async open(sources: readonly Source[], options: ReaderOptions = {}): Promise<ConfigReader> {
    const lookups = createLookups(sources, options);
    await runAsync(lookups.readings.read(true));
    return ConfigReader.#over(lookups, []);
  }

  /** A reader of the working directory's `.env` file, if there is one, below the environment. */
  static basic(options: ReaderOptions = {}): ConfigReader {
    return new ConfigReader([dotenvSource('.env', { optional: true }), envSource()], options);
  }

  static #over(lookups: Lookups, above: readonly string[]): ConfigReader {
    const reader = new ConfigReader([], { environ: {} });
    reader.#lookups = lookups;
    reader.#above = above;
    return reader;
  }

  /** A string, unless a type or a default says otherwise. A missing or wrong one is a `ConfigValidationError`. */
  get(path: string): string;
  /** The value as the type or default in the options has it. */
  get<O extends GetOptions>(path: string, options: O): Got<O>;
  get(path: string, options: GetOptions = {}): unknown {
    checkOptions(options, GET_OPTIONS, 'get');
    return this.#lookups.get(this.#names(path), options);
  }

  /** Whether a source gives it a value, or gives one to a key below it. Defaults don't count. */
  has(path: string): boolean {
    return this.#lookups.has(this.#names(path));
  }

  /** Unconverted: a file's or variable's text as written, a list or mapping as plain data, or `undefined`. */
  raw(path: string): unknown {
    return this.#lookups.raw(this.#names(path));
  }

  /** A reader whose paths start at this one. It shares `reads` and `collect` with its parent. */
  namespace(path: string): ConfigReader {
    return ConfigReader.#over(this.#lookups, this.#names(path));
  }

  /** All that the sources hold, merged, as plain data. Secrets are in it, unless the option says otherwise. */
  toDict(options: { secrets?: 'reveal' | 'mask' | 'omit' } = {}): Record<string, unknown> {
    checkOptions(options, { secrets: ['reveal', 'mask', 'omit'] }, 'toDict');
    return this.#lookups.toDict(this.#above, options.secrets ?? 'reveal');
  }

  /** A validated, frozen instance of a class of settings, from the keys at a path. */
  bind<T extends object>(type: SettingsClass<T>, path?: string): T {
    return this.#lookups.bind(type, path ? this.#names(path) : this.#above) as T;
  }

  /** Runs `fn`, in which a `get` or `bind` that fails gives `undefined`, and throws all their issues as one error. */
  collect<R>(fn: (reader: ConfigReader) => R): R {
    return this.#lookups.outcomes.collect(() => fn(this));
  }

  /** Each key that was asked for, with its source and its masked value. It prints as a table. */
  get reads(): ReadLog {
    return this.#lookups.log.list();
  }

  #names(path: string): string[] {
    const names = typeof path === 'string' ? splitPath(path) : [];
    if (names.length === 0) throw new ConfigError("A reader needs a path, such as 'db.host'");
    return [...this.#above, ...names];
  }
}
