// What a manager remembers between loads. A test's `withOverrides` gets a memory of its own.
import type { SourceLayer } from '../binder/input';
import type { Snapshot } from '../snapshot/snapshot';
import type { Environ } from '../source/source';
import type { NamedSource } from './registry';

/** A load's own arguments, which a reload repeats. */
export interface Arguments {
  readonly configPath?: string;
  readonly environ?: Environ;
  readonly overrides?: SourceLayer;
}

/** The last good load. */
export interface Loaded<T extends object> {
  readonly snapshot: Snapshot<T>;
  readonly args: Arguments;
  /** What it was made from. Where either is no longer the manager's, it is stale. */
  readonly sources: readonly NamedSource[];
  readonly overrides: readonly SourceLayer[];
  readonly warnings: ReadonlySet<string>;
}

export class State<T extends object> {
  loaded: Loaded<T> | undefined;
  /** In a scope, the load outside it that `loaded` was made from. */
  basis: Loaded<T> | undefined;
  /** What was last said of a failed reload, so that its retries don't say it again. */
  failure: string | undefined;
  /** Async loads that have not ended, and the end of the last of them. */
  pending = 0;
  queue: Promise<unknown> = Promise.resolve();
}

/** Overrides that hold for one stretch of code. */
export interface Scope {
  readonly layer: SourceLayer;
  readonly states: WeakMap<object, State<object>>;
}

/** classconf/testing sets `current`: the scopes that hold now for a manager of a class, outermost first. */
export const scopes: { current?: (manager: object, type: object) => readonly Scope[] } = {};

/**
 * The classconf command sets `current` while it runs an application's module, and is told how each load ended.
 * Such a load creates no file, and leaves its warnings for the command to give.
 */
export const onlooker: { current?: (manager: object, args: Arguments, error?: unknown) => void } = {};
