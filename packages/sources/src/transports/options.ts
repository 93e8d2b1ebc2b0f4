import type { Source, UnknownKeys } from 'classconf/core';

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
