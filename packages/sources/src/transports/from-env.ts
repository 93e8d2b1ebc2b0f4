import { ConfigError, type Environ, type Source } from 'classconf/core';
import { sourcesOf } from './schemes/list';

/** Makes the source that a URL names. */
export type Scheme = (url: URL) => Source;

/** The options of `sourcesFromEnv`. */
export interface SourcesFromEnvOptions {
  /** The URLs to use where the variable is unset or empty; `env:` by default. */
  default?: string;
  /** In place of `process.env`. */
  environ?: Environ;
}

const registered = new Map<string, Scheme>();

/** Adds a URL scheme to `sourcesFromEnv`, or replaces a built-in one. Returns a function that removes it. */
export function registerScheme(scheme: string, make: Scheme): () => void {
  const name = scheme.toLowerCase().replace(/:$/, '');
  if (!/^[a-z][a-z\d+.-]*$/.test(name)) throw new ConfigError(`"${scheme}" can't be the scheme of a URL`);
  if ((registered.get(name) ?? make) !== make)
    throw new ConfigError(`the scheme ${name}: is already registered`);
  registered.set(name, make);
  return () => {
    if (registered.get(name) === make) registered.delete(name);
  };
}

/** The sources that a variable lists as URLs between commas, lowest first: `file:app.yaml,consul://host/app/,env:`. */
export function sourcesFromEnv(variable = 'CONFIG_SOURCES', options: SourcesFromEnvOptions = {}): Source[] {
  const list = (options.environ ?? process.env)[variable]?.trim() || (options.default ?? 'env:');
  return sourcesOf(list, variable, registered);
}
