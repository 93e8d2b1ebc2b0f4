import { checkOptions, ConfigError, printable, setKey, variableName } from 'classconf/core/internal';
import type { OutlineEntry } from '../formats/outline';
import { at, Unwritable } from '../formats/writers/data';
import { untypedText } from '../formats/writers/untyped';
import { textEntries } from './as-text';
import { partsOf, type SecretsOption } from './parts';

/** The options of `toEnv`. */
export interface ToEnvOptions extends SecretsOption {
  /** What each name starts with. Without one, a setting that has a fixed `env` name goes by that. */
  prefix?: string;
  /** Between the prefix, sections and key; `__` by default. */
  delimiter?: string;
}

export const OUTPUT_OPTIONS = { secrets: ['omit', 'mask', 'reveal'], prefix: true, delimiter: true } as const;

/** Settings as variables for a child process, which load back to them. Secrets are left out by default. */
export function toEnv(settings: object, options: ToEnvOptions = {}): Record<string, string> {
  checkOptions(options, OUTPUT_OPTIONS, 'toEnv');
  const { prefix, delimiter } = options;
  const variables: Record<string, string> = {};

  function add({ key, value, entries, variable }: OutlineEntry, above: readonly string[]): void {
    const keys = [...above, key];
    if (entries) return entries.forEach((entry) => add(entry, keys));
    const name = variable ?? variableName(prefix ?? '', keys, delimiter);
    if (Object.hasOwn(variables, name)) throw new Unwritable(`another key is also written as ${name}`, keys);
    setKey(
      variables,
      name,
      at(keys, () => untypedText(value)),
    );
  }

  try {
    const parts = partsOf(settings, options, 'toEnv');
    for (const entry of textEntries(parts, 'env', prefix === undefined)) add(entry, []);
  } catch (error) {
    throw error instanceof Unwritable ? new ConfigError(printable(error.message)) : error;
  }
  return variables;
}
