import { ConfigError, type Source, type UnknownKeys } from 'classconf/core';

/** What every source takes. */
export interface SourceOptions {
  /** Its name in the registry and in origins; by default, its kind. */
  name?: string;
  /** Beats the manager's option. */
  unknownKeys?: UnknownKeys;
}

/** How a source's variables are named. */
export interface VariableOptions extends SourceOptions {
  /** By default, the manager's `identifier`. `''` takes names that have none. */
  prefix?: string;
  /** Between the prefix, sections and key; `__` by default. */
  delimiter?: string;
}

/** Refuses an option that is neither one of `own` nor one that every source takes. */
export function checkSourceOptions(kind: string, options: SourceOptions, own: readonly string[] = []): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new ConfigError(`${kind}Source takes an object of options`);
  }
  const allowed = ['name', 'unknownKeys', ...own];
  const strange = Object.keys(options).find((name) => !allowed.includes(name));
  if (strange !== undefined) {
    throw new ConfigError(`${kind}Source: ${strange} is not an option; there are ${allowed.join(', ')}`);
  }
  if (![undefined, 'error', 'warn', 'ignore'].includes(options.unknownKeys)) {
    throw new ConfigError(`${kind}Source: unknownKeys must be 'error', 'warn' or 'ignore'`);
  }
}

const OPTIONS = Symbol('options');

export function identity(
  kind: string,
  options: SourceOptions,
): Pick<Source, 'kind' | 'name' | 'unknownKeys'> {
  const fields = { kind, name: options.name ?? kind, unknownKeys: options.unknownKeys };
  return Object.assign(fields, { [OPTIONS]: () => options });
}

/** What a built-in source was made with, for tools that name its variables or edit its file. */
export function optionsOf<Options extends SourceOptions>(source: Source): Partial<Options> {
  return (source as { [OPTIONS]?: () => Options })[OPTIONS]?.() ?? {};
}
