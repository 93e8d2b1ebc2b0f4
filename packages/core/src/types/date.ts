const EXTENDED =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[t ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(z|[+-].+)?)?$/i;
const BASIC = /^(\d{4})(\d\d)(\d\d)(?:t(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)?(z|[+-].+)?)?$/i;
const EXPECTED = 'must be an ISO 8601 date such as 2024-01-31 or 2024-01-31T12:00:00Z';

function offsetMinutes(zone: string): number {
  if (zone.toLowerCase() === 'z') return 0;
  const match = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d))?$/.exec(zone);
  if (!match) throw new Error(EXPECTED);
  return (match[1] === '-' ? -1 : 1) * (Number(match[2]) * 60 + Number(match[3] ?? 0));
}

export function readDate(text: string): Date {
  const match = EXTENDED.exec(text.trim()) ?? BASIC.exec(text.trim());
  if (!match) throw new Error(EXPECTED);
  const [, year, month, day, hour = '00', minute = '00', second = '00', fraction = '', zone = 'Z'] = match;
  const written = `${year}-${month}-${day}T${hour}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}Z`;
  const date = new Date(written);
  // Date turns 30 February into 2 March, so see that it prints as it was written.
  if (date.toJSON() !== written) throw new Error('must be a day and time that exist');
  return new Date(date.getTime() - offsetMinutes(zone) * 60_000);
}
