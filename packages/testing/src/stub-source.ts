import type { Source } from 'classconf/core';
import { objectSource } from 'classconf/sources';

/** A source that a test controls. */
export interface StubSource extends Source {
  /** How often it has been read. */
  readonly reads: number;
  /** Replaces its values, ends a failure, and tells its watchers. */
  set(values: object): void;
  /** Makes each read throw, until the next `set`, and tells its watchers. */
  fail(error: unknown): void;
}

/** A source with these values, which are read as a file's would be. It is named `stub` unless told otherwise. */
export function stubSource(values: object = {}, { name = 'stub' }: { name?: string } = {}): StubSource {
  const watchers = new Set<{ changed(): void }>();
  let reads = 0;
  let answer = (): object => values;
  const become = (next: () => object): void => {
    answer = next;
    for (const watcher of [...watchers]) watcher.changed();
  };
  return {
    kind: 'stub',
    name,
    get reads() {
      return reads;
    },
    read(context) {
      reads++;
      return objectSource(answer()).read(context);
    },
    watch(changed) {
      const watcher = { changed };
      watchers.add(watcher);
      return () => void watchers.delete(watcher);
    },
    set: (next) => become(() => next),
    fail: (error) =>
      become(() => {
        throw error;
      }),
  };
}
