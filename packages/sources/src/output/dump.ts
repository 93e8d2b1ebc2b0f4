import {
  checkOptions,
  ConfigError,
  ConfigFileError,
  isPlainObject,
  slotOf,
  type Format,
} from 'classconf/core/internal';
import type { OutlineEntry } from '../formats/outline';
import { formatFor, isUserFormat } from '../formats/registry';
import { writeDocument } from '../formats/write';
import { isCollection, Unwritable } from '../formats/writers/data';
import { untypedText } from '../formats/writers/untyped';
import { textEntries } from './as-text';
import { partsOf, type Part } from './parts';
import { OUTPUT_OPTIONS, type ToEnvOptions } from './to-env';

/** The options of `dump`. `prefix` and `delimiter` are for the `dotenv` format. */
export type DumpOptions = ToEnvOptions;

const PATH = 'the output';

/** Settings, or one of their sections, as a document that loads back to them. Secrets are left out by default. */
export function dump(settings: object, format: string | Format, options: DumpOptions = {}): string {
  checkOptions(options, OUTPUT_OPTIONS, 'dump');
  if (!format) throw new ConfigError("dump needs a format, such as 'yaml'");
  const found = formatFor({ path: PATH, format });
  const name = isUserFormat(found) ? undefined : found.name;
  const parts = partsOf(settings, options, 'dump');
  const { prefix, delimiter } = options;
  let entries: OutlineEntry[];
  try {
    entries =
      name === 'ini' || name === 'dotenv'
        ? textEntries(parts, name, prefix === undefined)
        : typedEntries(parts, name !== 'toml');
    // The `.env` writer's quotes keep `${` from expanding.
    if (name !== 'dotenv' && slotOf(settings)?.binder.options.interpolate) {
      entries = entries.map((entry) => unexpanded(entry, name === 'ini'));
    }
  } catch (error) {
    throw error instanceof Unwritable ? new ConfigFileError(error.message, { path: PATH }) : error;
  }
  return writeDocument({ entries }, { format, prefix, delimiter });
}

function typedEntries(parts: readonly Part[], hasNull: boolean): OutlineEntry[] {
  const isHeld = (value: unknown): boolean => (value !== null || hasNull) && value !== Infinity;
  return parts
    .filter(({ value, implied }) => isHeld(value) || !implied)
    .map(({ key, value, parts }) =>
      parts ? { key, entries: typedEntries(parts, hasNull) } : { key, value },
    );
}

/** For a manager that interpolates. JSON text would expand as a whole, and then be text and no JSON. */
function unexpanded(entry: OutlineEntry, asText: boolean): OutlineEntry {
  if (entry.entries) return { ...entry, entries: entry.entries.map((each) => unexpanded(each, asText)) };
  if (!asText || !isCollection(entry.value)) return { ...entry, value: escaped(entry.value) };
  return { ...entry, value: untypedText(entry.value).replaceAll('${', '\\u0024{') };
}

function escaped(value: unknown): unknown {
  if (typeof value === 'string') return value.split('${').join('$${');
  if (Array.isArray(value)) return value.map(escaped);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, escaped(each)]));
}
