import { optionsOf, settingFlags, type FlagSourceOptions } from 'classconf/sources/internal';
import type { Subject } from '../load/subject';
import { ENTRY, ITEM, type Entry } from './entries';

/** The ways to type each setting, where the manager reads arguments. */
export function flagsOf({ loader, sources }: Subject): (entry: Entry) => string[] {
  const source = sources.find((each) => each.source.kind === 'argv')?.source;
  const flags = source && settingFlags(loader.schema, optionsOf<FlagSourceOptions>(source));
  return ({ keys, mounts, setting }) => {
    const settings = [...mounts, setting];
    const names = keys.map((key) => (key === ITEM ? 'N' : key === ENTRY ? 'KEY' : settings.shift()!.name));
    return flags?.get(names.join('.')) ?? [];
  };
}
