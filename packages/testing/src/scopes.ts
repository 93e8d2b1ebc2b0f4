// Which overrides hold for which manager, here and now.
import { AsyncLocalStorage } from 'node:async_hooks';
import { ConfigError, ConfigManager } from 'classconf';
import { extendsClass, Loader, overrideLayer, placesIn, scopes, sessionOf } from 'classconf/core/internal';
import type { Scope, Section, SettingsClass, SourceLayer } from 'classconf/core/internal';
import { nodeHost, originalOf } from 'classconf/internal';

/** One call's overrides. */
export class Overrides {
  /** A timer or socket that was opened inside keeps its context for ever, and must not take these along. */
  ended = false;
  private readonly layer: SourceLayer;
  private readonly bySchema = new WeakMap<Section, Scope[]>();
  private readonly byPath = new Map<string, Scope>();

  /** Throws for a wrong key or type, so that a test never runs with overrides that do nothing. */
  constructor(
    private readonly target: object,
    values: unknown,
  ) {
    if (!(target instanceof ConfigManager) && typeof target !== 'function')
      throw new ConfigError(
        'withOverrides needs a ConfigManager or a class of settings. After jest.resetModules(), require classconf/testing again too',
      );
    this.layer = overrideLayer(values);
    const loader =
      target instanceof ConfigManager
        ? sessionOf(target).loader
        : new Loader(target as SettingsClass, {}, nodeHost, true);
    loader.checkPart(this.layer);
  }

  /** One scope for each place in this manager's settings where they apply. */
  scopesFor(manager: ConfigManager): readonly Scope[] {
    const { target } = this;
    if (this.ended) return [];
    if (typeof target !== 'function')
      return target === manager || target === originalOf(manager) ? [this.scopeAt('')] : [];
    const { schema } = sessionOf(manager).loader;
    let found = this.bySchema.get(schema);
    if (!found) {
      const matches = (type: object): boolean => extendsClass(type, target);
      // The root's own class further down, as in a chain of proxies, is not meant.
      const paths = matches(schema.type)
        ? ['']
        : placesIn(schema).flatMap(({ path, types }) =>
            types.length > 0 && types.every(matches) ? path : [],
          );
      this.bySchema.set(schema, (found = paths.map((path) => this.scopeAt(path))));
    }
    return found;
  }

  private scopeAt(at: string): Scope {
    let scope = this.byPath.get(at);
    if (!scope) {
      const layer = { ...this.layer, layer: { ...this.layer.layer, at } };
      this.byPath.set(at, (scope = { layer, states: new WeakMap() }));
    }
    return scope;
  }
}

const context = new AsyncLocalStorage<readonly Overrides[]>();
/** Those of the suites that are running. A runner calls each test from its own context, so they can't be in one. */
const everywhere = new Set<Overrides>();

function install(): void {
  scopes.current ??= (manager) =>
    [...everywhere, ...(context.getStore() ?? [])].flatMap((each) =>
      each.scopesFor(manager as ConfigManager),
    );
}

/** Runs `fn`, and all that it starts, with these overrides above those around it. */
export function runWith<R>(overrides: Overrides, fn: () => R): R {
  install();
  const around = context.getStore()?.filter(({ ended }) => !ended) ?? [];
  return context.run([...around, overrides], fn);
}

/** Applies overrides to all code, until the function that it returns is called. */
export function applyEverywhere(overrides: Overrides): () => void {
  install();
  everywhere.add(overrides);
  return () => void everywhere.delete(overrides);
}
