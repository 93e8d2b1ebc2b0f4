// A ready manager outlives the application that uses it, and one application's features must not show in another.
import type { ConfigManager } from 'classconf';
import { copyManager, sessionOf, type Section } from 'classconf/internal';
import { mountFeatures, type Feature } from './features';

interface Use {
  readonly features: readonly Feature[];
  /** The manager's schema without and with these features. */
  readonly before: Section;
  readonly after: Section;
  applications: number;
}

const uses = new WeakMap<object, Use>();

/** A manager that an application may load, until it calls `release`. */
export interface Borrowed {
  readonly manager: ConfigManager;
  release(): void;
}

/**
 * The manager itself with these features mounted. It is a copy if the application means to change it,
 * or if another one that is still running has other features.
 */
export function borrow(ready: ConfigManager, features: readonly Feature[], willChange: boolean): Borrowed {
  const { schema } = sessionOf(ready).loader;
  const last = uses.get(ready);
  if (last?.after === schema && !willChange && sameFeatures(last.features, features))
    return hold(ready, last);

  const manager = willChange || last?.applications ? copyManager(ready) : ready;
  const { loader } = sessionOf(manager);
  const before = ownSchema(ready);
  if (before !== schema) loader.schema = before;
  try {
    mountFeatures(manager, features);
  } catch (error) {
    loader.schema = schema;
    throw error;
  }
  const use = { features: [...features], before, after: loader.schema, applications: 0 };
  uses.set(manager, use);
  return hold(manager, use);
}

/** A manager's schema without the features that applications have mounted on it. */
export function ownSchema(ready: ConfigManager): Section {
  const { schema } = sessionOf(ready).loader;
  const last = uses.get(ready);
  return last?.after === schema ? last.before : schema;
}

function hold(manager: ConfigManager, use: Use): Borrowed {
  let isHeld = true;
  use.applications++;
  const release = (): void => {
    if (isHeld) use.applications--;
    isHeld = false;
  };
  return { manager, release };
}

function sameFeatures(some: readonly Feature[], others: readonly Feature[]): boolean {
  const within = (list: readonly Feature[]) => (feature: Feature) =>
    list.some(({ type, path }) => type === feature.type && path === feature.path);
  return some.every(within(others)) && others.every(within(some));
}
