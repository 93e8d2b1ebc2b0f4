import type { ConfigManager, LoadOptions, ManagerOptions, NestedOptions, Source } from 'classconf';
import type { Dependency, DynamicModule, Factory } from './nest-types';

/** How an application loads its settings, whoever made the manager. */
export interface StartOptions<T = object> extends LoadOptions<T> {
  /** Reloads when a source changes, or also on a signal, from the application's `init` to its `close`. */
  watch?: boolean | { signal?: string };
}

/** The options of `SettingsModule.forRoot`: the manager's, those of its `load`, and `watch`. */
export interface SettingsModuleOptions<T = object> extends ManagerOptions<T>, StartOptions<T> {}

/** The options of `SettingsModule.forRootAsync`. */
export interface SettingsModuleAsyncOptions<T extends object = object> {
  /** The modules that export what `inject` names. */
  imports?: DynamicModule['imports'];
  /** The tokens of the factory's arguments. */
  inject?: readonly Dependency[];
  /** Gives `forRoot`'s options, or a manager of the class. */
  useFactory: Factory<Setup<T> | PromiseLike<Setup<T>>>;
}

export type Setup<T extends object> = SettingsModuleOptions<T> | ConfigManager<T>;

/** The options of `SettingsModule.forFeature`: where the section goes, and those of `@Nested`. */
export interface FeatureOptions extends NestedOptions {
  /** From the root, such as `mail` or `plugins.mail`. */
  path: string;
}

/** The options of `SettingsModule.forTest`. Each beats the same option of `forRoot`. */
export interface TestOptions<T = object> extends StartOptions<T> {
  /** Each takes the place of the source with its name. A `stubSource` with no name goes above them all. */
  sources?: readonly Source[];
}

export const START_OPTIONS = { configPath: true, environ: true, overrides: true, watch: true } as const;
