import {
  checkValues,
  ConfigError,
  sectionOf,
  type SettingsClass,
  type Source,
} from 'classconf/core/internal';
import { checkSize } from '../formats/limits';
import type { Change, Item, Publisher } from '../stores/store';
import { documentWith } from './publish-document';
import { keysWith } from './publish-keys';
import { leavesOf } from './publish-leaves';

/** Options of `publish`. */
export interface PublishOptions {
  /** Remove everything else that the source reads. By default, what is not given stays. */
  replace?: boolean;
}

export async function publish(
  source: Source,
  type: SettingsClass,
  values: object,
  { replace = false }: PublishOptions = {},
): Promise<void> {
  const { publisher } = source as { publisher?: Publisher };
  if (!publisher) {
    throw new ConfigError(
      `Can't publish to the source "${source.name}": only Consul and Redis are written to`,
    );
  }
  const { place, at } = publisher;
  const leaves = leavesOf(sectionOf(type), await checkValues(type, values), {
    at,
    source: source.name,
    prefix: 'prefix' in place ? place.prefix : '',
  });

  await publisher.update((items) => {
    const kept = new Map(replace ? [] : items.map(({ key, value }) => [key, value]));
    const next = 'prefix' in place ? keysWith(kept, leaves, place.prefix) : documentWith(kept, leaves, place);
    // Or no reader could load what was written.
    const size = [...next.values()].reduce((sum, value) => sum + value.length, 0);
    checkSize(size, 'prefix' in place ? place.prefix : place.key);
    return changesFrom(items, next);
  });
}

/** A key that is already right takes no room in the transaction, and wakes no watcher. */
function changesFrom(items: readonly Item[], next: ReadonlyMap<string, Buffer>): Change[] {
  const before = new Map(items.map((item) => [item.key, item]));
  return [...new Set([...before.keys(), ...next.keys()])]
    .map((key) => ({ key, was: before.get(key), value: next.get(key) }))
    .filter(({ was, value }) => !(was && value?.equals(was.value)));
}
