// Regular expressions for JSON Schema, which has no flags.

export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** Matches a word in any case. */
function anyCase(word: string): string {
  return [...word]
    .map((letter) => {
      const [lower, upper] = [letter.toLowerCase(), letter.toUpperCase()];
      return lower === upper || upper.length > 1 ? escaped(letter) : `[${lower}${upper}]`;
    })
    .join('');
}

export function anyWord(words: readonly string[]): string {
  return `(?:${words.map(anyCase).join('|')})`;
}

const DIGITS = '\\d+(?:_\\d+)*';
const PREFIXED = '0(?:[xX][\\da-fA-F_]+|[oO][0-7_]+|[bB][01_]+)';
const UNSIGNED = `(?:(?:${DIGITS}(?:\\.[\\d_]*)?|\\.${DIGITS})(?:[eE][+-]?\\d+)?|${PREFIXED})`;
const WHOLE = `(?:(?:${DIGITS}(?:\\.0*)?|\\.0+)|(?:${DIGITS}(?:\\.\\d*)?|\\.\\d+)[eE][+-]?\\d+|${PREFIXED})`;
const TIME_UNIT = `(?:${[
  `${anyWord(['w', 'wk', 'week', 'day', 'hr', 'hour', 'min', 'minute', 'sec', 'msec'])}[sS]?`,
  `${anyWord(['milli', 'micro', 'nano'])}?${anyCase('second')}[sS]?`,
  '[dDhHmM]|[mMuUnNµμ]?[sS]',
].join('|')})`;

/** What each type's text looks like, without the spaces around it. A lone `5M` could be months, so it is none. */
export const TEXT: Readonly<Record<string, string>> = {
  boolean: anyWord(['true', 'false', 'yes', 'no', 'on', 'off', 'y', 'n', 't', 'f', '1', '0']),
  number: `[+-]?${UNSIGNED}`,
  integer: `[+-]?${WHOLE}`,
  bigint: `[+-]?${WHOLE}`,
  port: `(?:\\+|-(?=[0.]+(?![\\d.])))?(?:0*(?:\\d{1,4}|[1-5]\\d{4}|6[0-4]\\d{3}|65[0-4]\\d\\d|655[0-2]\\d|6553[0-5])|(?=\\d*[_.eExXoObB])${WHOLE})`,
  duration: `(?:\\+?${UNSIGNED}|(?![\\d._]+\\s*M\\s*$)(?:[\\d._]+\\s*${TIME_UNIT},?\\s*)+|[pP](?=.*\\d)(?:[\\d.]+[wWdD])*(?:[tT](?:[\\d.]+[hHmMsS])*)?)`,
  size: `\\+?(?:${WHOLE}|[\\d._]+\\s*(?:[kKmMgGtTpP][iI]|(?:[kKmMgGtTpP][iI]?)?[bB](?:${anyCase('yte')}[sS]?)?))`,
  date: '(?:\\d{4}|[+-]\\d{6})-?(?:0[1-9]|1[0-2])-?(?:0[1-9]|[12]\\d|3[01])(?:[tT ]\\d\\d:?\\d\\d[\\d:.,]* ?(?:[zZ]|[+-][\\d:]+)?)?',
  url: '[a-zA-Z][a-zA-Z\\d+.:-]*://\\S+',
};

export function whole(pattern: string): string {
  return `^\\s*${pattern}\\s*$`;
}
