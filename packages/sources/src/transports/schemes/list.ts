import { ConfigError, type Source } from 'classconf/core';
import { storeSchemes } from '../../stores/schemes';
import { andThen } from '../and-then';
import type { Scheme } from '../from-env';
import { profiled } from '../profiles';
import { localSchemes } from './local';

/** The sources of a list of URLs. A URL can hold a password, so an error names it by its place alone. */
export function sourcesOf(list: string, variable: string, registered: ReadonlyMap<string, Scheme>): Source[] {
  const schemes = new Map<string, (text: string) => Source>(Object.entries(localSchemes));
  for (const [name, make] of [...Object.entries(storeSchemes), ...registered]) {
    schemes.set(name, (text) => {
      if (!URL.canParse(text)) throw new ConfigError('is not a valid URL');
      return make(new URL(text));
    });
  }
  const urls = list.split(/[,\n]/).map((text) => text.trim());
  return urls.filter(Boolean).map((text, index) => {
    const place = `${variable}, entry ${index + 1}`;
    const make = schemes.get(/^([a-z][a-z\d+.-]*):/i.exec(text)?.[1]!.toLowerCase() ?? '');
    if (!make) {
      const known = [...schemes.keys()].map((name) => `${name}:`).join(' ');
      throw new ConfigError(`${place}: must start with one of ${known} (inside a URL, write a comma as %2C)`);
    }
    try {
      const source = make(text);
      return index === 0 ? consuming(source, variable) : source;
    } catch (error) {
      throw error instanceof ConfigError ? new ConfigError(`${place}: ${error.message}`) : error;
    }
  });
}

/** The variable may carry the application's prefix, and must then not count as a mistyped setting. */
function consuming(source: Source, variable: string): Source {
  const wrapped: Source = {
    ...source,
    // A spread misses what a class has on its prototype.
    name: source.name,
    kind: source.kind,
    independent: source.independent,
    get unknownKeys() {
      return source.unknownKeys;
    },
    watch: source.watch?.bind(source),
    configPath: source.configPath?.bind(source),
    read: (context) =>
      andThen(source.read(context), (result) => [...[result ?? []].flat(), { consumed: [variable] }]),
  };
  const profiles = profiled.get(source);
  if (profiles) {
    profiled.set(wrapped, {
      ...profiles,
      remake: (profile) => consuming(profiles.remake(profile), variable),
    });
  }
  return wrapped;
}
