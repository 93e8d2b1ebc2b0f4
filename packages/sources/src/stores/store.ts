import type { Environ, Layer, SectionSchema, SourceContext } from 'classconf/core';

/** One key of a store, with its bytes. */
export interface Item {
  key: string;
  value: Buffer;
  /** What the store says it is: a media type, or SSM's `StringList`. */
  type?: string;
  /** Consul's `ModifyIndex`. */
  version?: number;
}

/** A store's answer. No items means "not there". */
export interface Content {
  items: Item[];
  /** Why there are none, where the store says more than `is not there`. */
  missing?: string;
  /** For a store that pushes changes: what to pass as `after`. */
  index?: string;
}

/** What a store needs to know of a load. A watcher keeps the last one. */
export interface Setup {
  name: string;
  environ: Environ;
  schema?: SectionSchema;
}

/** One attempt to read a store. */
export interface Attempt extends Setup {
  /** Aborted when the attempt ends, however it ends. */
  signal: AbortSignal;
  /** The load that is asking, if one is. */
  load?: SourceContext;
  /** A watcher is asking, only to see whether anything differs. */
  polling?: boolean;
  /** Hold the answer until the store has moved on from `index`, for at most `ms`. */
  after?: { index: string; ms: number };
}

/** One key to write or, with no value, to remove. */
export interface Change {
  key: string;
  value: Buffer | undefined;
  /** What the key held when the change was worked out. */
  was: Item | undefined;
}

/** How `publish` writes to a store. */
export interface Writer {
  /** A document's key and format, or else the prefix, which ends in the separator. */
  place: { key: string; format?: string } | { prefix: string };
  /** Does all of it or nothing. Gives false, having done nothing, if a key no longer is as it was. */
  write(changes: readonly Change[], attempt: Attempt): Promise<boolean>;
}

/** The part of a source that differs from store to store. `storeSource` adds the rest. */
export interface Store {
  kind: string;
  /** The options that it takes, besides those of every store. */
  takes: readonly string[];
  /** Names it in errors, so it holds no credentials. */
  address(environ: Environ): string;
  /** It answers `after` only when something changes. */
  pushes?: boolean;
  /** Throws a `StoreFailure`, or a network's error as it is. */
  fetch(attempt: Attempt): Promise<Content>;
  /** Given at least one item. */
  layers(items: Item[], context: SourceContext): Layer[];
  writer?: Writer;
}

/** What a source that can be published to has as its `publisher`. */
export interface Publisher {
  place: Writer['place'];
  at: string | undefined;
  /** Applies what `plan` makes of the store's content, and plans again if someone else wrote in between. */
  update(plan: (items: Item[]) => Change[]): Promise<void>;
}
