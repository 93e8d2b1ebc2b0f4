// Turns text from the command line, which reads like a variable's, into the data that a file should hold.
import {
  hasTransform,
  holdsSections,
  IPV6_ADDRESS,
  isBuiltIn,
  readJsonText,
  splitItems,
  toPlain,
  type ReadContext,
  type ScalarType,
  type SettingSchema,
  type Shape,
} from 'classconf/core/internal';

const CONTEXT: ReadContext = { unit: 'ms', resolvePath: (path) => path, importModule: () => undefined };

/** Text that doesn't fit stays text, for the loader to refuse, or throws. `typed` formats have numbers. */
export function dataFor(text: string, shape: Shape, setting: SettingSchema, typed: boolean): unknown {
  const trimmed = text.trim();
  if (trimmed === 'null' && setting.nullable && shape === setting.shape) return null;
  // A transform is given the value as it is written.
  if (hasTransform(setting)) return text;
  switch (shape.kind) {
    case 'scalar':
      return typed ? scalarData(text, shape) : text;
    case 'json':
      // A word is a string, but what starts like JSON and is none must not become one in silence.
      if (/^[[{]/.test(trimmed) || (typed && trimmed.startsWith('"'))) return toPlain(readJsonText(text));
      return typed ? parsed(text) : text;
    case 'parse':
      return text;
    case 'anyOf': {
      const structured = shape.options.some(({ kind }) => kind !== 'scalar') && /^[[{]/.test(trimmed);
      if (structured) return parsed(text);
      const first = shape.options.find((option) => option.kind !== 'scalar' || fits(text, option));
      return first ? dataFor(text, first, setting, typed) : text;
    }
    case 'list':
    case 'map':
      if (/^[[{]/.test(trimmed) && !IPV6_ADDRESS.test(trimmed)) return parsed(text);
      if (trimmed === '') return shape.kind === 'list' ? [] : {};
      return typed && !holdsSections(shape) ? splitData(trimmed, shape, setting) : text;
    default:
      return trimmed.startsWith('{') ? parsed(text) : text;
  }
}

function splitData(text: string, shape: Shape & { item: Shape }, setting: SettingSchema): unknown {
  const items = splitItems(text, setting.separator);
  const item = (part: string): unknown => dataFor(part, shape.item, setting, true);
  if (shape.kind === 'list') return items.map(item);
  const pairs = items.map((part) => /^([^=]+?)\s*=\s*(.*)$/s.exec(part));
  const isMap = !pairs.includes(null) && new Set(pairs.map((pair) => pair![1])).size === pairs.length;
  return isMap ? Object.fromEntries(pairs.map((pair) => [pair![1], item(pair![2]!)])) : text;
}

/** `30s`, `10MiB` and `0o755` say more than the numbers that they stand for, so they stay as typed. */
function scalarData(text: string, type: ScalarType): unknown {
  if (!fits(text, type)) return text;
  const value = isBuiltIn(type) || type.choices ? type.read(text, CONTEXT) : text;
  if (typeof value === 'boolean' || type.choices) return value;
  const isDecimal = /^\s*[+-]?[\d_.]+(?:e[+-]?\d+)?\s*$/i.test(text);
  // Other readers of JSON round a long integer, and TOML has none beyond 64 bits.
  if (typeof value === 'bigint')
    return isDecimal && Number.isSafeInteger(Number(value)) ? Number(value) : text;
  return typeof value === 'number' && isDecimal ? value : text;
}

function fits(text: string, type: ScalarType): boolean {
  try {
    type.read(text, CONTEXT);
    return true;
  } catch {
    return false;
  }
}

function parsed(text: string): unknown {
  try {
    return toPlain(readJsonText(text));
  } catch {
    return text;
  }
}
