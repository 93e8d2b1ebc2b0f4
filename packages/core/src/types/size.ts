import { readInteger, readNumber, scaled } from './numbers';

const PREFIXES = 'kmgtp';
const EXPECTED = 'must be a size such as 512, 10kB or 64 MiB';

export function readSize(text: string): number {
  const trimmed = text.trim();
  if (trimmed.startsWith('-')) throw new Error('must be a size that is not negative');
  if (/^\+?(?:[\d._]+(?:e[+-]?\d+)?|0[xo][\da-f_]+)$/i.test(trimmed)) return readInteger(trimmed);
  const match = /^\+?([\d._]+)\s*(?:([kmgtp])(i)?)?(b|bytes?)?$/i.exec(trimmed);
  if (!match) throw new Error(/\d,\d/.test(trimmed) ? `${EXPECTED}, with a point and not a comma` : EXPECTED);
  const [, amount = '', prefix, binary, bytes] = match;
  if (prefix === undefined) return readInteger(amount);
  if (!binary && !bytes) {
    const letter = prefix.toUpperCase();
    throw new Error(`could count in 1000s or 1024s: write ${letter}B or ${letter}iB`);
  }
  const factor = (binary ? 1024 : 1000) ** (PREFIXES.indexOf(prefix.toLowerCase()) + 1);
  const size = Math.round(scaled(readNumber(amount), factor));
  if (!Number.isSafeInteger(size)) throw new Error('is too large a size for a number to hold exactly');
  return size;
}

export function writeSize(value: number): string | number {
  if (value <= 0 || !Number.isSafeInteger(value)) return value;
  for (let power = PREFIXES.length; power > 0; power--) {
    const letter = PREFIXES[power - 1]!.toUpperCase();
    if (value % 1000 ** power === 0) return `${value / 1000 ** power}${letter}B`;
    if (value % 1024 ** power === 0) return `${value / 1024 ** power}${letter}iB`;
  }
  return value;
}
