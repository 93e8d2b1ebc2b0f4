import type { ReadContext } from '../schema/schema';
import { readNumber, scaled } from './numbers';

type Unit = Pick<ReadContext, 'unit'>;

/** Milliseconds, and the spellings; the first is the one we write. */
const UNITS: readonly (readonly [number, ...string[]])[] = [
  [604_800_000, 'w', 'wk', 'wks', 'week', 'weeks'],
  [86_400_000, 'd', 'day', 'days'],
  [3_600_000, 'h', 'hr', 'hrs', 'hour', 'hours'],
  [60_000, 'm', 'min', 'mins', 'minute', 'minutes'],
  [1000, 's', 'sec', 'secs', 'second', 'seconds'],
  [1, 'ms', 'msec', 'msecs', 'millisecond', 'milliseconds'],
  [0.001, 'us', 'µs', 'μs', 'microsecond', 'microseconds'],
  [0.000_001, 'ns', 'nanosecond', 'nanoseconds'],
];
const EXPECTED = 'must be a duration such as 30s, 1h 30m or PT15M';
const NO_FIXED_LENGTH = 'must not be in months or years, which have no fixed length (write days)';

/** `P1DT15M` as `1D15min`. */
function fromIso(text: string): string {
  const [date = '', time = '', ...more] = text.slice(1).split(/t/i);
  if (/[ym]/i.test(date)) throw new Error(NO_FIXED_LENGTH);
  if (more.length > 0 || /[^\d.wd]/i.test(date) || /[^\d.hms]/i.test(time)) throw new Error(EXPECTED);
  return date + time.replace(/m/gi, 'min');
}

function milliseconds(text: string): number {
  const parts = [...text.matchAll(/([\d._]+)\s*([a-zµμ]+)\s*(?:,\s+)?/giy)];
  if (parts.length === 0 || parts.map(([part]) => part).join('') !== text) {
    throw new Error(/\d,\d/.test(text) ? `${EXPECTED}, with a point and not a comma` : EXPECTED);
  }
  let total = 0;
  for (const [, amount = '', name = ''] of parts) {
    if (/^(mo|mos|months?|y|yrs?|years?)$/i.test(name)) throw new Error(NO_FIXED_LENGTH);
    if (name === 'M' && parts.length === 1)
      throw new Error('could be minutes or months: write m for minutes');
    const unit = UNITS.find((spellings) => spellings.includes(name.toLowerCase()));
    if (!unit) throw new Error(EXPECTED);
    total += scaled(readNumber(amount.replace(/^0+(?=\d)/, '')), unit[0]);
  }
  return total;
}

export function readDuration(text: string, { unit }: Unit): number {
  const trimmed = text.trim();
  if (trimmed.startsWith('-')) throw new Error('must be a duration that is not negative');
  if (/^\+?(?:[\d._]+(?:e[+-]?\d+)?|0[xob][\da-f_]+)$/i.test(trimmed)) return readNumber(trimmed);
  const total = milliseconds(/^p/i.test(trimmed) ? fromIso(trimmed) : trimmed);
  return unit === 's' ? scaled(total, 0.001) : total;
}

export function writeDuration(value: number, { unit }: Unit): string | number {
  const total = unit === 's' ? scaled(value, 1000) : value;
  if (total <= 0 || !Number.isSafeInteger(total)) return value;
  const [size, name] = UNITS.slice(1).find(([each]) => total % each === 0)!;
  const text = `${total / size}${name}`;
  return readDuration(text, { unit }) === value ? text : value;
}
