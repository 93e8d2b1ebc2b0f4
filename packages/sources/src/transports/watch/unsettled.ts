// A reload reads every source, so before a watcher asks for one, it waits for the files that others see being written.

/** How long files must stay untouched to count as written. */
export const SETTLE_MS = 200;
/** How many times it waits that long, since a file that never rests must not hold back all other changes. */
export const MAX_TURNS_YIELDED = 10;

/** The watchers whose files are being written. */
export const unsettled = new Set<object>();
