// A manager's loads over time: the cache, the queue of async loads, and what its callbacks are told.
import type { SourceLayer } from '../binder/input';
import { ConfigError, messageOf } from '../errors/errors';
import type { Issue } from '../errors/issue';
import { secretsIn } from '../secrets/collect';
import { changedPaths, differ } from '../snapshot/changes';
import type { Snapshot } from '../snapshot/snapshot';
import { Events } from './events';
import type { Loader } from './loader';
import { sourcesOf, type SourceRegistry } from './registry';
import { onlooker, scopes, State, type Arguments, type Loaded, type Scope } from './state';
import { runAsync, runSync, type Steps } from './steps';

/** What a caller asked for. */
export interface Order {
  /** `cached` does nothing unless the last load is stale; `fresh` forgets it. */
  kind: 'cached' | 'fresh' | 'reload' | 'watch';
  args(last: Arguments): Arguments;
}

const NO_SCOPES: readonly Scope[] = [];

export class Session<T extends object> {
  readonly events: Events<T>;
  /** Replaced and never changed, so that a load can tell whether they are still the ones it used. */
  overrides: readonly SourceLayer[] = [];
  /** False for a test's copy of a manager. */
  createsFiles = true;
  /** Told of each good load, before the callbacks. */
  readonly observers = new Set<(next: Snapshot<T>, previous: Snapshot<T> | undefined) => void>();
  private readonly state = new State<T>();

  constructor(
    private readonly owner: object,
    readonly loader: Loader<T>,
    private readonly registry: SourceRegistry,
  ) {
    this.events = new Events(loader.host, () => (this.loaded ? secretsIn(this.loaded.snapshot.root) : []));
  }

  get loaded(): Loaded<T> | undefined {
    return scopes.current ? runSync(this.inherit(this.scopes())) : this.state.loaded;
  }

  loadSync(order: Order): T {
    const within = this.scopes();
    if (this.stateIn(within).pending > 0 && !this.cachedFor(order, runSync(this.inherit(within)))) {
      throw new ConfigError('An async load is under way: await it, or use loadAsync or reloadAsync');
    }
    return runSync(this.load(order, within, false));
  }

  loadAsync(order: Order): Promise<T> {
    // A watcher outlives the scope that it was started in.
    const within = order.kind === 'watch' && this.state.loaded ? NO_SCOPES : this.scopes();
    const state = this.stateIn(within);
    const run = (): Promise<T> => runAsync(this.load(order, within, true));
    const before = state.queue;
    let ended!: () => void;
    state.queue = new Promise<void>((resolve) => (ended = resolve));
    const result = state.pending++ === 0 ? run() : before.then(run);
    result.then(ended, ended);
    return result;
  }

  private *load(order: Order, within: readonly Scope[], isAsync: boolean): Steps<T> {
    const state = this.stateIn(within);
    const warnings: Issue[] = [];
    let last: Loaded<T> | undefined;
    let next: Loaded<T>;
    try {
      last = order.kind === 'fresh' ? state.loaded : yield* this.inherit(within);
      if (this.cachedFor(order, last)) return last!.snapshot.settings;
      if (last) this.events.emit('preReload', last.snapshot.settings);
      next = yield* this.attempt(order, last, within, isAsync, (issue) => warnings.push(issue));
    } catch (error) {
      onlooker.current?.(this.owner, order.args(last?.args ?? {}), error);
      this.warn(warnings, order, last);
      if (last) this.events.emit('reloadError', error as Error);
      if (order.kind === 'watch') this.warnOfFailure(state, error);
      throw error;
    } finally {
      if (isAsync) state.pending--;
    }

    const previous = last?.snapshot;
    const isSame =
      order.kind === 'watch' && previous !== undefined && !differ(previous.root, next.snapshot.root);
    const snapshot = isSame ? previous : next.snapshot;
    state.loaded = { ...next, snapshot, warnings: new Set(warnings.map((issue) => JSON.stringify(issue))) };
    state.basis = undefined;
    state.failure = undefined;
    onlooker.current?.(this.owner, next.args);
    this.warn(warnings, order, last);
    if (isSame) return snapshot.settings;
    for (const observer of [...this.observers]) observer(snapshot, previous);
    if (this.events.has('postLoad')) {
      const paths = previous ? changedPaths(previous.root, snapshot.root) : [];
      this.events.emit('postLoad', snapshot.settings, previous?.settings, paths);
    }
    return snapshot.settings;
  }

  private *attempt(
    order: Order,
    last: Loaded<T> | undefined,
    within: readonly Scope[],
    concurrent: boolean,
    warn: (issue: Issue) => void,
  ): Steps<Loaded<T>> {
    const { overrides, loader } = this;
    const args = order.args(last?.args ?? {});
    const sources = sourcesOf(this.registry);
    const isFresh = order.kind === 'fresh' || !last;
    const layers = yield* loader.read({
      ...{ sources, concurrent, warn, configPath: args.configPath, environ: args.environ },
      overrides: args.overrides ? [...overrides, args.overrides] : overrides,
      mayCreate:
        isFresh && order.kind !== 'watch' && this.createsFiles && within.length === 0 && !onlooker.current,
      previous: last?.snapshot,
    });
    const all = [...layers, ...within.map((scope) => scope.layer)];
    const snapshot = yield* loader.bind(
      all,
      { environ: args.environ, warn },
      isFresh ? undefined : last.snapshot,
    );
    return { snapshot, args, sources, overrides, warnings: new Set() };
  }

  /** A reload that `watch` began doesn't repeat what the load before it has said. */
  private warn(warnings: readonly Issue[], order: Order, last: Loaded<T> | undefined): void {
    for (const issue of onlooker.current ? [] : warnings) {
      if (order.kind !== 'watch' || !last?.warnings.has(JSON.stringify(issue))) this.events.warn(issue);
    }
  }

  /** Nobody awaits a reload that `watch` began, and an operator must not think that a bad edit has landed. */
  private warnOfFailure(state: State<T>, error: unknown): void {
    const reason = messageOf(error).replace(/\n\s*/g, '; ').replace(/ {2,}/g, ' ');
    const message = `a reload failed, so the settings stay as they were: ${reason}`;
    if (message !== state.failure && !this.events.has('reloadError'))
      this.events.warn({ code: 'notice', path: '', message });
    state.failure = message;
  }

  private cachedFor(order: Order, last: Loaded<T> | undefined): boolean {
    if (order.kind !== 'cached' || !last || last.overrides !== this.overrides) return false;
    const now = sourcesOf(this.registry);
    return (
      last.snapshot.root.binder.plan === this.loader.plan &&
      now.length === last.sources.length &&
      now.every(
        ({ name, source }, index) =>
          name === last.sources[index]!.name && source === last.sources[index]!.source,
      )
    );
  }

  private scopes(): readonly Scope[] {
    return scopes.current?.(this.owner, this.loader.type) ?? NO_SCOPES;
  }

  private stateIn(within: readonly Scope[]): State<T> {
    const scope = within.at(-1);
    if (!scope) return this.state;
    if (!scope.states.has(this)) scope.states.set(this, new State());
    return scope.states.get(this) as State<T>;
  }

  /** The last good load. A scope that has made none of its own has the one around it, with its overrides on top. */
  private *inherit(within: readonly Scope[]): Steps<Loaded<T> | undefined> {
    const state = this.stateIn(within);
    if (within.length === 0 || (state.loaded && !state.basis)) return state.loaded;
    const outer = yield* this.inherit(within.slice(0, -1));
    if (outer && outer !== state.basis) {
      const layers = [...outer.snapshot.layers, within.at(-1)!.layer];
      const snapshot = yield* this.loader.bind(layers, {
        environ: outer.args.environ,
        warn: () => undefined,
      });
      state.loaded = { ...outer, snapshot };
      state.basis = outer;
    }
    return state.loaded;
  }
}
