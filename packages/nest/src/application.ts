// One Nest application's settings. Nest makes one of these for each application, so two share nothing.
import timers from 'node:timers';
import { ConfigError, ConfigManager, type LoadOptions, type SettingsClass, type Source } from 'classconf';
import { checkOptions, extendsClass, follow, Loader, MANAGER_OPTIONS, nodeHost } from 'classconf/internal';
import { runAsync, sessionOf } from 'classconf/internal';
import { borrow, type Borrowed } from './borrow';
import { locate, mountFeatures, type Feature } from './features';
import { START_OPTIONS, type Setup, type StartOptions, type TestOptions } from './options';

// Taken now, and not from the global, so that a test's fake timers can't hold up the start.
const { setImmediate } = timers;

/**
 * Nest runs every provider whose dependencies are ready without leaving the current turn of the event loop.
 * So by the next turn each `forFeature` and `forTest` has reported, and no import of Nest is needed to find them.
 */
const allHaveReported = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** What `forRoot` was given, or `forRootAsync`'s factory gave. */
export interface Root {
  readonly setup: Setup<object>;
  /** Beside a ready manager. */
  readonly start?: StartOptions;
}

export class Application {
  readonly features: Feature[] = [];
  readonly tests: TestOptions[] = [];
  #replacement: ConfigManager | undefined;
  #prepared: (Borrowed & { start: StartOptions }) | undefined;
  #loaded: object | undefined;
  #stopWatching: (() => void) | undefined;

  constructor(private readonly type: SettingsClass) {}

  /** The settings at start-up. It is never called where a test has replaced the root class's provider. */
  async load(root: Root): Promise<object> {
    const manager = await this.manager(root);
    const { watch, ...given } = this.#prepared!.start;
    const options = Object.keys(given).length > 0 ? (given as LoadOptions) : undefined;
    try {
      return (this.#loaded = await manager.loadAsync(options));
    } catch (error) {
      this.#prepared!.release();
      throw error;
    }
  }

  /** The manager, with every feature mounted and every stub in place. */
  async manager(root: Root): Promise<ConfigManager> {
    if (!this.#prepared) await allHaveReported();
    return (this.#prepared ??= this.#prepare(root)).manager;
  }

  /** Told what `ConfigManager` resolves to. That is known before the load only if a test has replaced it. */
  notice(manager: unknown): void {
    if (!this.#prepared && manager instanceof ConfigManager) this.#replacement = manager;
  }

  /** A feature's section of the settings that the root class's token gave. */
  async section(feature: Feature, settings: object): Promise<unknown> {
    const { type, path } = feature;
    if (settings !== this.#loaded) {
      // A test has replaced the settings, and expects no source to be read.
      const given = follow(settings, path.split('.'));
      if (given !== undefined) return given;
      const steps = new Loader(type, {}, nodeHost, true).bind([], { environ: {}, warn: () => undefined });
      return (await runAsync(steps)).settings;
    }
    const { manager } = this.#prepared!;
    const { loader } = sessionOf(manager);
    const { schema } = loader;
    try {
      // Both do nothing, unless the feature's module is loaded lazily.
      mountFeatures(manager, [feature]);
      const latest = loader.schema === schema ? undefined : await manager.loadAsync();
      const { names } = locate(loader.schema, path)!;
      return follow(settings, names) ?? follow(latest ?? manager.current, names);
    } catch (error) {
      if (loader.schema !== schema) loader.schema = schema;
      throw error;
    }
  }

  onModuleInit(): void {
    const { manager, start } = this.#prepared ?? {};
    if (this.#loaded && start?.watch)
      this.#stopWatching ??= manager!.watch(start.watch === true ? {} : start.watch);
  }

  onModuleDestroy(): void {
    this.#stopWatching?.();
    this.#stopWatching = undefined;
    this.#prepared?.release();
  }

  #prepare(root: Root): Borrowed & { start: StartOptions } {
    const { manager, start } = split(this.type, root);
    const given = this.#replacement ?? manager;
    const { type } = sessionOf(given).loader;
    if (!extendsClass(type, this.type))
      throw new ConfigError(`SettingsModule needs a manager of ${this.type.name}, not of ${type.name}`);

    const borrowed = borrow(given, this.features, !this.#replacement && this.tests.length > 0);
    if (borrowed.manager !== given && this.tests.length > 0) sessionOf(borrowed.manager).createsFiles = false;
    const starts = [start];
    if (borrowed.manager !== given) {
      // A copy goes on from the original's last load.
      const { configPath, environ, overrides } = sessionOf(given).loaded?.args ?? {};
      if (overrides) sessionOf(borrowed.manager).overrides = [...sessionOf(given).overrides, overrides];
      starts.unshift({ configPath, environ });
    }
    for (const { sources = [], ...others } of this.tests) {
      for (const source of sources) stub(borrowed.manager, source);
      starts.push(others);
    }
    // Two lots of overrides are merged by the manager; of any other option the later one counts.
    for (const { overrides } of starts.filter((each) => each.overrides).slice(0, -1))
      borrowed.manager.override(overrides!);
    const entries = starts.flatMap((each) => Object.entries(each)).filter(([, value]) => value !== undefined);
    return { ...borrowed, start: Object.fromEntries(entries) };
  }
}

function split(type: SettingsClass, root: Root): { manager: ConfigManager; start: StartOptions } {
  const { setup, start = {} } = root;
  if (setup instanceof ConfigManager) {
    checkOptions(start, START_OPTIONS, 'SettingsModule with a ready manager');
    return { manager: setup, start };
  }
  checkOptions(setup, { ...MANAGER_OPTIONS, ...START_OPTIONS }, 'SettingsModule');
  const { configPath, environ, overrides, watch, ...options } = setup;
  return { manager: new ConfigManager(type, options), start: { configPath, environ, overrides, watch } };
}

/** A name that matches nothing is refused: the real source that it was meant to replace would be read. */
function stub({ sources }: ConfigManager, source: Source): void {
  if (source?.kind === 'stub' && source.name === 'stub') sources.add(source);
  else sources.replace(source?.name, source);
}
