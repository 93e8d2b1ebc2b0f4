import { sessionOf } from 'classconf/core/internal';
import { ConfigManager } from './manager';

const originals = new WeakMap<object, object>();

/** A manager that has not loaded yet, with another's options, sources, overrides and mounted sections. */
export function copyManager(original: ConfigManager): ConfigManager {
  const { loader, overrides } = sessionOf(original);
  const copy = new ConfigManager(loader.type, { ...loader.options, sources: [] });
  copy.sources.remove('override');
  let after: string | undefined;
  for (const name of original.sources.names) {
    // `add` would take the source's own name, which need not be the one that it is registered under.
    copy.sources.add({ name, read: () => undefined }, { after }).replace(name, original.sources.get(name)!);
    after = name;
  }
  sessionOf(copy).overrides = overrides;
  sessionOf(copy).loader.schema = loader.schema;
  originals.set(copy, originalOf(original));
  return copy;
}

/** The manager that this one is a copy of, or else itself. */
export function originalOf(manager: object): object {
  return originals.get(manager) ?? manager;
}
