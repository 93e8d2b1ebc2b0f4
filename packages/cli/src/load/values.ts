// A loaded value, as data and as text for people.
import {
  isDate,
  isPlainObject,
  placeOfSlot,
  printable,
  render,
  writable,
  type Slot,
} from 'classconf/core/internal';

/** Whether a command may show secrets. */
export interface RevealOption {
  /** Shows secrets in place of `***`. */
  reveal?: boolean;
}

/** A setting's value. Secrets are `***` unless revealed. */
export interface ShownValue {
  /** With secrets masked, unless they were asked for. */
  value: unknown;
  /** On one line, as you would write it: `30s` where the value is 30000. */
  text: string;
}

export function shownValue(slot: Slot, { reveal }: RevealOption): ShownValue {
  const secrets = reveal ? 'reveal' : 'mask';
  const place = placeOfSlot(slot);
  const value = render(slot.value, place, { secrets });
  const written = render(slot.value, place, { secrets, leaf: (each, at) => writable(each, at) ?? each });
  return { value, text: valueText(written) };
}

/** Text has quotes only where it would be misread without them. */
export function valueText(value: unknown): string {
  if (value === undefined) return '(not set)';
  const isPlain = typeof value === 'string' && !/^$|^[\s"[{(]|\s$|\s\s|^null$/.test(value);
  return isPlain && printable(value) === value ? value : printable(inline(value));
}

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (isPlainObject(value)) {
    return `{${Object.entries(value)
      .map(([key, each]) => `${JSON.stringify(key)}: ${inline(each)}`)
      .join(', ')}}`;
  }
  if (typeof value === 'string' || isDate(value)) return JSON.stringify(value);
  if (typeof value === 'function') return `(${value.name || 'a function'})`;
  if (typeof value !== 'object' || value === null) return String(value);
  // What `parse` made is the user's own, and only it knows whether it has a text.
  return value.toString === Object.prototype.toString ? `(${value.constructor.name})` : String(value);
}
