// Values as `.env` and INI files share them: in quotes, or bare up to a comment.
import { isLineBreak, isSpace, skipSpaces, trimmedEnd } from './syntax';

export interface Quoted {
  value: string;
  /** After the closing quote. */
  end: number;
}

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

export function isQuote(character: string | undefined): boolean {
  return character === '"' || character === "'" || character === '`';
}

/** In `"C:\new"` and `"\\host\tmp"`, nobody means a line break or a tab. */
export function isWindowsPath(inQuotes: string): boolean {
  return /^(?:[A-Za-z]:|\\\\[\w.-]{1,255})\\(?!\\)/.test(inQuotes);
}

/** Reads from an opening quote to its match, if there is one. Only double quotes have escapes. */
export function readQuoted(text: string, start: number, quote = text[start]!): Quoted | undefined {
  const from = start + quote.length;
  const escapes = quote === '"' && !isWindowsPath(text.slice(from, from + 260));
  let close = from;
  if (escapes) while (close < text.length && text[close] !== quote) close += text[close] === '\\' ? 2 : 1;
  else close = text.indexOf(quote, from);
  if (close < 0 || close >= text.length) return undefined;
  const value = text.slice(from, close).replace(/\r\n?/g, '\n');
  return { value: escapes ? unescaped(value) : value, end: close + quote.length };
}

/** A backslash that starts no escape stays, as in a regular expression. */
function unescaped(text: string): string {
  return text.replace(/\\(u[\da-fA-F]{4}|[nrt"\\$`])/g, (_, escape: string) =>
    escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
  );
}

/** Where an unquoted value ends: before trailing spaces, and before a comment mark that follows a space. */
export function bareEnd(text: string, start: number, marks: string): number {
  let end = start;
  for (; end < text.length && !isLineBreak(text.charCodeAt(end)); end++) {
    if (isSpace(text.charCodeAt(end - 1)) && marks.includes(text[end]!)) break;
  }
  return trimmedEnd(text, start, end);
}

/** Whether only spaces and a comment are left on the line. */
export function endsLine(text: string, offset: number, marks: string): boolean {
  const next = skipSpaces(text, offset);
  return next >= text.length || isLineBreak(text.charCodeAt(next)) || marks.includes(text[next]!);
}
