import { ConfigError } from '../errors/errors';
import { shapeOf } from '../schema/compile';
import { mountAt } from '../schema/mount';
import { splitPath } from '../schema/names';
import type { NestedOptions } from '../schema/options';
import { shapesAt } from '../schema/paths';
import type { SectionSchema, SettingsClass } from '../schema/schema';
import { differ, leavesOf, sameValue } from '../snapshot/changes';
import { explainPath, explainSlot, type Explanation } from '../snapshot/explain';
import { placeOfSlot, render } from '../snapshot/render';
import type { Snapshot } from '../snapshot/snapshot';
import type { Source } from '../source/source';
import type { Host } from './host';
import { Loader, overrideLayer } from './loader';
import {
  checkOptions,
  MANAGER_OPTIONS,
  type LoadOptions,
  type ManagerEvents,
  type ManagerOptions,
  type ReloadOptions,
  type ToDictOptions,
} from './options';
import type { DeepPartial, SettingPath, ValueAt } from './paths';
import { SourceRegistry, sourcesOf } from './registry';
import { Session, type Order } from './session';
import { Watcher } from './watcher';

const sessions = new WeakMap<object, unknown>();

/** A manager's workings, for the packages that build on it. */
export function sessionOf<T extends object>(manager: Manager<T>): Session<T> {
  return sessions.get(manager) as Session<T>;
}

/** Fills a class from sources, and keeps the last good result. */
export class Manager<T extends object> {
  /** The sources, lowest first. */
  readonly sources: SourceRegistry;
  readonly #session: Session<T>;

  protected constructor(
    type: SettingsClass<T>,
    options: ManagerOptions<T>,
    host: Host,
    standard: () => Source[],
  ) {
    if (typeof type !== 'function') throw new ConfigError('ConfigManager needs a class of settings');
    checkOptions(options, MANAGER_OPTIONS, 'ConfigManager');
    this.sources = new SourceRegistry(options.sources ?? standard());
    this.#session = new Session(this, new Loader(type, { ...options }, host), this.sources);
    sessions.set(this, this.#session);
    for (const [event, callbacks] of Object.entries(options.callbacks ?? {})) {
      for (const callback of [callbacks ?? []].flat()) this.#session.events.on(event as 'warning', callback);
    }
  }

  /**
   * The settings, validated and frozen. With arguments it starts afresh from those alone.
   * With none it gives the cached instance, or reloads if overrides or sources have changed.
   */
  load(options?: LoadOptions<T>): T {
    return this.#session.loadSync(this.#loadOrder(options));
  }

  /** `load`, for async sources and validators. */
  async loadAsync(options?: LoadOptions<T>): Promise<T> {
    return this.#session.loadAsync(this.#loadOrder(options));
  }

  /** Repeats the last good load, with any argument given here in place of that load's. */
  reload(options?: ReloadOptions): T {
    return this.#session.loadSync(this.#reloadOrder(options));
  }

  /** `reload`, for async sources and validators. */
  async reloadAsync(options?: ReloadOptions): Promise<T> {
    return this.#session.loadAsync(this.#reloadOrder(options));
  }

  /** Adds values that beat the sources from the next load on. A wrong key or type throws at once. */
  override(values: DeepPartial<T>): this {
    const layer = overrideLayer(values);
    this.#session.loader.checkPart(layer);
    this.#session.overrides = [...this.#session.overrides, layer];
    return this;
  }

  /** Drops all that `override` was given, from the next load on. */
  clearOverrides(): this {
    if (this.#session.overrides.length > 0) this.#session.overrides = [];
    return this;
  }

  /** Adds a section that the class doesn't declare, such as a plugin's. Read it with `get(Section)`. */
  mount(path: string, section: SettingsClass, options: NestedOptions = {}): this {
    const { loader } = this.#session;
    loader.schema = mountAt(loader.schema, splitPath(path), shapeOf(section, path), options);
    return this;
  }

  /** What the class declares, with all that is mounted on it. Asking for it reads no source. */
  get schema(): SectionSchema {
    return this.#session.loader.schema;
  }

  /** The option of that name. */
  get identifier(): string | undefined {
    return this.#session.loader.options.identifier;
  }

  /** The last good settings. */
  get current(): T {
    return this.#snapshot().settings;
  }

  /** One value by its dotted path. */
  get<P extends SettingPath<T>>(path: P): ValueAt<T, P>;
  /** A section by its class. */
  get<S extends object>(section: abstract new () => S): S;
  get(what: string | (abstract new () => object)): unknown {
    if (typeof what === 'string') return this.#snapshot().get(what);
    const [first, ...others] = this.#snapshot().sectionsOf(what as SettingsClass);
    if (first && others.length === 0) return first.value;
    const paths = [first, ...others].map((slot) => slot?.path).join(', ');
    throw new ConfigError(
      first ? `${what.name} is mounted at ${paths}: get it by its path` : `No section is a ${what.name}`,
    );
  }

  /** A plain deep copy of the settings. Secrets are in it, unless an option says otherwise. */
  toDict(options: ToDictOptions = {}): Record<string, unknown> {
    checkOptions(options, { secrets: ['reveal', 'mask', 'omit'], only: true }, 'toDict');
    const { root } = this.#snapshot();
    const { only } = options;
    const secrets = only ? 'omit' : (options.secrets ?? 'reveal');
    return render(root.value, placeOfSlot(root), { secrets, only, transform: true }) as Record<
      string,
      unknown
    >;
  }

  /** Where every setting's value came from, and what it beat. Secrets are masked. */
  explain(): Explanation[];
  /** Where one setting's value came from, and what it beat. Secrets are masked. */
  explain(path: SettingPath<T> | (string & {})): Explanation;
  explain(path?: string): Explanation | Explanation[] {
    const snapshot = this.#snapshot();
    return path === undefined ? leavesOf(snapshot.root).map(explainSlot) : explainPath(snapshot, path);
  }

  /** Returns a function that removes the callback. */
  registerCallback<E extends keyof ManagerEvents<T>>(event: E, callback: ManagerEvents<T>[E]): () => void {
    return this.#session.events.on(event, callback);
  }

  /** Calls back after each load that changes a setting or section. Returns a function that stops it. */
  onChange<P extends SettingPath<T>>(
    path: P,
    callback: (next: ValueAt<T, P>, previous: ValueAt<T, P>) => unknown,
  ): () => void {
    const { loader, observers, events } = this.#session;
    if (shapesAt(loader.plan.field.shape, path).length === 0)
      throw new ConfigError(`${path} is not a setting`);
    const observer = (next: Snapshot<T>, previous: Snapshot<T> | undefined): void => {
      if (!previous) return;
      const [before, after] = [previous.find(path), next.find(path)];
      const values = [next.get(path), previous.get(path)] as Parameters<typeof callback>;
      const isSlot = before.rest.length === 0 && after.rest.length === 0;
      const changed = isSlot ? differ(before.slot, after.slot) : !sameValue(...values, () => true);
      if (changed) events.call('onChange', () => callback(...values));
    };
    observers.add(observer);
    return () => void observers.delete(observer);
  }

  /** Reloads when a source changes, and on a signal such as `'SIGHUP'`. Returns a function that stops it. */
  watch(options: { signal?: string } = {}): () => void {
    checkOptions(options, { signal: true }, 'watch');
    const session = this.#session;
    const { host } = session.loader;
    const watcher = new Watcher(host, () => session.loadAsync({ kind: 'watch', args: (last) => last }));
    const follow = (): void => watcher.follow(sourcesOf(this.sources).map(({ source }) => source));
    const stopSignal =
      options.signal === undefined ? undefined : host.onSignal(options.signal, watcher.changed);
    const stop = (): void => {
      session.observers.delete(follow);
      stopSignal?.();
      watcher.stop();
    };
    session.observers.add(follow);
    try {
      follow();
    } catch (error) {
      stop();
      throw error;
    }
    return stop;
  }

  #snapshot(): Snapshot<T> {
    const { loaded } = this.#session;
    if (!loaded) throw new ConfigError('The settings are not loaded yet: call load or loadAsync first');
    return loaded.snapshot;
  }

  #loadOrder(options: LoadOptions<T> | undefined): Order {
    if (options === undefined) return { kind: 'cached', args: (last) => last };
    checkOptions(options, { configPath: true, overrides: true, environ: true }, 'load');
    const overrides = options.overrides === undefined ? undefined : overrideLayer(options.overrides);
    const { environ } = options;
    const configPath = this.#resolve(options);
    return { kind: 'fresh', args: () => ({ configPath, environ, overrides }) };
  }

  #reloadOrder(options: ReloadOptions = {}): Order {
    checkOptions(options, { configPath: true, environ: true }, 'reload');
    const configPath = this.#resolve(options);
    return {
      kind: 'reload',
      args: (last) => ({
        overrides: last.overrides,
        configPath: options.configPath === undefined ? last.configPath : configPath,
        environ: options.environ === undefined ? last.environ : (options.environ ?? undefined),
      }),
    };
  }

  /** Made absolute at once, so that a reload reads the same file after the working directory has changed. */
  #resolve({ configPath, environ }: ReloadOptions): string | undefined {
    if (configPath === undefined || configPath === null) return undefined;
    if (configPath === '') throw new ConfigError('configPath is empty');
    const { host } = this.#session.loader;
    return host.resolvePath(configPath, environ ?? host.environ());
  }
}
