const DIGITS = '\\d+(?:_\\d+)*';
const DECIMAL = new RegExp(
  `^[+-]?(?:${DIGITS}(?:\\.(?:${DIGITS})?)?|\\.${DIGITS})(?:e[+-]?${DIGITS})?$`,
  'i',
);
const PREFIXED = /^[+-]?0(?:x[\da-f]+(?:_[\da-f]+)*|o[0-7]+(?:_[0-7]+)*|b[01]+(?:_[01]+)*)$/i;
/** Nearly every number looks like this, and needs no further thought. */
const SIMPLE = /^(?:0|-?[1-9]\d{0,14})$/;
const MAX_LENGTH = 4096;
const TOO_BIG = "is an integer too large for a number to hold exactly; declare it with type 'bigint'";

/** The number in `text` without its underscores, or an error that names why it is none. */
function numeral(text: string, expected: string): string {
  const trimmed = text.trim();
  if (trimmed.length > MAX_LENGTH) throw new Error(`must be ${expected} of at most ${MAX_LENGTH} digits`);
  if (!DECIMAL.test(trimmed) && !PREFIXED.test(trimmed)) {
    const comma = /^[+-]?[\d.]+,[\d.,]+$/.test(trimmed);
    throw new Error(`must be ${expected}${comma ? ' with no comma (write 1.5 or 1_000)' : ''}`);
  }
  const digits = trimmed.replaceAll('_', '');
  if (/^[+-]?0+[1-7][0-7]+$/.test(digits)) {
    throw new Error('could be decimal or octal: drop the leading zero, or write 0o for octal');
  }
  return digits;
}

/** Works on the digits, since a float would round `1.0000000000000001` to a whole number. */
function wholeNumber(text: string, expected: string): bigint {
  const digits = numeral(text, expected);
  const sign = digits.startsWith('-') ? -1n : 1n;
  const unsigned = digits.replace(/^[+-]/, '');
  if (PREFIXED.test(unsigned)) return sign * BigInt(unsigned);
  if (/^[1-9]\d{0,2}\.000$/.test(unsigned)) {
    throw new Error(`must be ${expected} with no point, which could mark decimals or thousands`);
  }
  const [mantissa = '', exponent = '0'] = unsigned.toLowerCase().split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  const shift = Number(exponent) - fraction.length;
  if (Math.abs(shift) > MAX_LENGTH) throw new Error(`must be ${expected} of at most ${MAX_LENGTH} digits`);
  const value = BigInt(whole + fraction);
  const scale = 10n ** BigInt(Math.abs(shift));
  if (shift < 0 && value % scale !== 0n) throw new Error(`must be ${expected}`);
  return sign * (shift < 0 ? value / scale : value * scale);
}

export function readBigint(text: string): bigint {
  return wholeNumber(text, 'an integer');
}

export function readInteger(text: string): number {
  if (SIMPLE.test(text)) return Number(text);
  const value = Number(readBigint(text));
  if (!Number.isSafeInteger(value)) throw new Error(TOO_BIG);
  return value;
}

export function readPort(text: string): number {
  const expected = 'a port, from 0 to 65535';
  const value = Number(SIMPLE.test(text) ? text : wholeNumber(text, expected));
  if (value < 0 || value > 65535) throw new Error(`must be ${expected}`);
  return value;
}

export function readNumber(text: string): number {
  if (SIMPLE.test(text)) return Number(text);
  const digits = numeral(text, 'a number');
  if (PREFIXED.test(digits) || /^[+-]?\d+$/.test(digits)) {
    const exact = readBigint(digits);
    const value = Number(exact);
    // A large float prints with trailing zeros that it doesn't hold, and must still read back.
    const fits = Number.isFinite(value) && (BigInt(value) === exact || String(value) === String(exact));
    if (!fits) throw new Error(TOO_BIG);
    return value;
  }
  const value = Number(digits);
  if (!Number.isFinite(value)) throw new Error('is too large for a number');
  if (value === 0 && /^[^e1-9]*[1-9]/i.test(digits)) throw new Error('is too small for a number');
  return value;
}

/** Multiplies without the float's noise: 1.1 seconds is 1100, not 1100.0000000000002. */
export function scaled(amount: number, factor: number): number {
  const product = amount * factor;
  return Number.isInteger(product) ? product : Number(product.toPrecision(15));
}
