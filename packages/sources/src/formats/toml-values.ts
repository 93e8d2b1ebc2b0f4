import { exactInteger } from './integer';

const DATE_TIME = /^(\d{4}-\d\d-\d\d)(?:[Tt ](\d\d:\d\d)(?::(\d\d)(\.\d+)?)?([Zz]|[-+]\d\d:\d\d)?)?$/;
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:\.\d+)?)?$/;

/** The value of a boolean, number, date or time as written, or `undefined` where it is none. */
export function unquotedValue(text: string): unknown {
  if (text === 'true' || text === 'false') return text === 'true';
  if (/^[-+]?inf$/.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  if (/^[-+]?nan$/.test(text)) return NaN;
  // A time of day is no `Date`, so it stays text.
  if (TIME.test(text)) return text;
  return numberValue(text) ?? dateValue(text);
}

/** Why `unquotedValue` gave nothing. */
export function unquotedProblem(text: string): string {
  if (text === '') return 'expected a value; write an empty one as ""';
  if (DATE_TIME.test(text)) return 'this date or time does not exist';
  if (/^[-+]?0\d+$/.test(text))
    return 'a number cannot have a leading zero; drop it, or put the value in quotes';
  if (/^(?:true|false)$/i.test(text)) return 'true and false are written in lower case';
  return 'this is no number, date, true or false; put text in quotes';
}

function numberValue(text: string): number | bigint | undefined {
  const strayUnderscore = text.startsWith('0x') ? /(?<![\da-f])_|_(?![\da-f])/i : /(?<!\d)_|_(?!\d)/;
  if (strayUnderscore.test(text)) return undefined;
  const digits = text.replaceAll('_', '');
  // An integer has no negative zero.
  if (/^(?:[-+]?(?:0|[1-9]\d*)|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/.test(digits))
    return exactInteger(digits) || 0;
  return /^[-+]?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/.test(digits) ? Number(digits) : undefined;
}

/** Without a zone it is UTC, as for every other source. */
function dateValue(text: string): Date | string | undefined {
  const match = DATE_TIME.exec(text);
  if (!match) return undefined;
  const [, day, time = '00:00', seconds = '00', fraction = '.', zone = 'Z'] = match;
  const midnight = new Date(`${day}T00:00Z`);
  if (midnight.getUTCDate() !== Number(day!.slice(8)) || !TIME.test(`${time}:${seconds}`)) return undefined;
  // A `Date` cannot hold a leap second.
  if (seconds === '60') return text;
  const date = new Date(
    `${day}T${time}:${seconds}${fraction.padEnd(4, '0').slice(0, 4)}${zone.toUpperCase()}`,
  );
  return Number.isNaN(date.getTime()) ? undefined : date;
}
