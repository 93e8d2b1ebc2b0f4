import type { Document } from '../syntax';
import type { Key } from './target';

/** A document whose new lines are to end like its others. */
export interface Draft extends Document {
  lineBreak: string;
}

/**
 * One format's edits. Each gives texts that may be the result, the most natural first.
 * The caller takes the first that reads back right, so a text need not be right in every corner.
 */
export interface Editor {
  replace(keys: readonly Key[], value: unknown): Iterable<string>;
  /** Adds to the mapping or list at `keys`. The first of `missing` is the new key, or the next index. */
  insert(keys: readonly Key[], missing: readonly Key[], value: unknown): Iterable<string>;
  remove(keys: readonly Key[]): Iterable<string>;
}
