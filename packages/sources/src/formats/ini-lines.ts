import { MAX_DEPTH, type RawScalar } from 'classconf/core/internal';
import { TOO_DEEP } from './limits';
import { bareEnd, endsLine, isQuote, readQuoted } from './quoted';
import {
  checkUnquoted,
  errorAt,
  lineEnd,
  lineStart,
  nextLine,
  skipSpaces,
  syntaxError,
  trimmedEnd,
  type Document,
} from './syntax';

export interface IniHeader {
  kind: 'header';
  /** How many brackets: `[[b]]` is inside the last `[a]`. */
  level: number;
  keys: string[];
  start: number;
  end: number;
}

export interface IniEntry {
  kind: 'entry';
  key: string;
  /** Written `key[]`. */
  isItem: boolean;
  start: number;
  /** The offset of the `=` or `:`. */
  delimiter: number;
  node: RawScalar;
}

const MARKS = '#;';

/** An INI file's headers and entries, in order. */
export function* iniLines(document: Document): Generator<IniHeader | IniEntry> {
  const { text } = document;
  for (let offset = 0; offset < text.length; offset = nextLine(text, offset)) {
    if (endsLine(text, offset, MARKS)) continue;
    const start = skipSpaces(text, offset);
    const line = text[start] === '[' ? readHeader(document, start) : readEntry(document, start);
    yield line;
    offset = line.kind === 'header' ? line.end : line.node.end!;
  }
}

function readHeader(document: Document, start: number): IniHeader {
  const { text } = document;
  const refuse = (): Error =>
    syntaxError(
      document,
      start,
      'expected a section header such as [name] or [name.part], alone on its line',
    );
  const last = lineEnd(text, start);
  let offset = start;
  while (text[offset] === '[') offset++;
  const level = offset - start;
  const keys: string[] = [];
  for (;;) {
    offset = skipSpaces(text, offset);
    const quoted = isQuote(text[offset]) ? readQuoted(text, offset) : undefined;
    let end = quoted?.end ?? offset;
    // A quote starts the next name, as in [remote "origin"].
    if (!quoted) while (end < last && !'.]"'.includes(text[end]!)) end++;
    if (end === offset || end > last) throw refuse();
    const key = quoted?.value ?? text.slice(offset, trimmedEnd(text, offset, end));
    if (!quoted) checkUnquoted(document, key, offset);
    if (keys.push(key) > MAX_DEPTH) throw errorAt(document, start, TOO_DEEP);
    offset = skipSpaces(text, end);
    if (text[offset] === '.') offset++;
    else if (text[offset] !== '"') break;
  }
  if (!text.startsWith(']'.repeat(level), offset) || !endsLine(text, offset + level, MARKS)) throw refuse();
  return { kind: 'header', level, keys, start, end: offset + level };
}

function readEntry(document: Document, start: number): IniEntry {
  const { text } = document;
  const quoted = isQuote(text[start]) ? readQuoted(text, start) : undefined;
  const from = quoted?.end ?? start;
  const found = text.slice(from, bareEnd(text, from, MARKS)).search(/[=:]/);
  const name = text.slice(from, trimmedEnd(text, from, from + found));
  const isItem = name.endsWith('[]');
  const bare = isItem ? name.slice(0, trimmedEnd(name, 0, name.length - 2)) : name;
  if (
    found < 0 ||
    (quoted ? bare !== '' || from > lineEnd(text, start) : bare === '' || bare.startsWith('//'))
  ) {
    const reason = 'expected key = value, a [section], or a comment that starts with # or ;';
    throw syntaxError(document, start, reason);
  }
  checkUnquoted(document, bare, start);
  const delimiter = from + found;
  const node = readQuotedValue(document, delimiter) ?? readBareValue(document, start, delimiter);
  return { kind: 'entry', key: quoted?.value ?? bare, isItem, start, delimiter, node };
}

function readQuotedValue(document: Document, delimiter: number): RawScalar | undefined {
  const { text } = document;
  const start = skipSpaces(text, delimiter + 1);
  if (!isQuote(text[start])) return undefined;
  const quote = ['"""', "'''"].find((triple) => text.startsWith(triple, start)) ?? text[start]!;
  const quoted = readQuoted(text, start, quote);
  const spansLines = quoted !== undefined && quoted.end > lineEnd(text, start);
  if (!quoted || (spansLines && (quote === '"' || quote === "'"))) {
    throw syntaxError(document, start, 'this quote is never closed; a value of several lines takes """');
  }
  if (endsLine(text, quoted.end, MARKS))
    return { kind: 'scalar', value: quoted.value, start, end: quoted.end };
  // In `"Ann" <ann@example.com>` the quotes are part of the text, unless a comment would then cut it short.
  if (!spansLines && bareEnd(text, start, MARKS) > quoted.end) return undefined;
  throw syntaxError(
    document,
    start,
    'text follows the closing quote; put the whole value in another kind of quotes',
  );
}

function readBareValue(document: Document, keyStart: number, delimiter: number): RawScalar {
  const { text } = document;
  const indent = keyStart - lineStart(text, keyStart);
  let start = skipSpaces(text, delimiter + 1);
  let end = bareEnd(text, start, MARKS);
  let value = text.slice(start, end);
  const isBlock = value === '';
  let breaks = 1;
  for (let line = nextLine(text, end); line < text.length; line = nextLine(text, line)) {
    const first = skipSpaces(text, line);
    if (endsLine(text, first, MARKS)) {
      if (endsLine(text, first, '')) breaks++;
      continue;
    }
    if (first - line <= indent) break;
    const last = bareEnd(text, first, MARKS);
    const more = text.slice(first, last);
    const isClearlyInside = isBlock && (first - line > indent + 1 || text[first - 1] === '\t');
    if (looksLikeHeader(more) || (!isClearlyInside && looksLikeEntry(more, text[delimiter]!))) break;
    if (value === '') start = first;
    value += value === '' ? more : '\n'.repeat(breaks) + more;
    [end, breaks] = [last, 1];
  }
  checkUnquoted(document, value, start);
  return { kind: 'scalar', value, bare: true, start, end };
}

function looksLikeHeader(line: string): boolean {
  return /^\[+ *[\p{L}_]/u.test(line) && line.endsWith(']') && !line.includes(',');
}

/** A stray space before a key must not make its line part of the value above. */
function looksLikeEntry(line: string, delimiterAbove: string): boolean {
  const found = line.search(/[=:]/);
  if (found < 1 || /[^\p{L}\p{N}\s_.[\]"-]/u.test(line.slice(0, found))) return false;
  if (line[found] === '=') return line[found + 1] !== '=';
  return delimiterAbove === ':' && !/\S/.test(line.charAt(found + 1));
}
