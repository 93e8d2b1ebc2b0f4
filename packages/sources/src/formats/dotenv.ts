import { locator, type RawEntry, type RawMap, type RawScalar } from 'classconf/core/internal';
import { bareEnd, endsLine, isQuote, readQuoted } from './quoted';
import {
  checkDuplicates,
  checkUnquoted,
  errorAt,
  isSpace,
  lineEnd,
  nextLine,
  skipSpaces,
  syntaxError,
  type Document,
} from './syntax';

/** Reads a `.env` file as one flat mapping. */
export function readDotenv(document: Document): RawMap {
  const { text } = document;
  const entries: RawEntry[] = [];
  for (let offset = 0; offset < text.length; offset = nextLine(text, offset)) {
    if (endsLine(text, offset, '#')) continue;
    const entry = readEntry(document, skipSpaces(text, offset));
    entries.push(entry);
    offset = entry.node.end!;
  }
  checkDuplicates(document, entries);
  return { kind: 'map', entries, start: 0, end: text.length };
}

/** Where the name that starts here ends. */
export function variableEnd(text: string, start: number): number {
  const other = /[\0-,/:-@[-^`{-\xa0\u2000-\u206f\u3000\ufeff\uff1a\uff1d]/g;
  other.lastIndex = start;
  return other.exec(text)?.index ?? text.length;
}

function readEntry(document: Document, start: number): RawEntry {
  const { text } = document;
  if (text.startsWith('export', start) && isSpace(text.charCodeAt(start + 6))) {
    const name = skipSpaces(text, start + 6);
    if (text[name] !== '=') start = name;
  }
  const end = variableEnd(text, start);
  const equals = skipSpaces(text, end);
  if (end === start || text[equals] !== '=') throw notAnEntry(document, start, equals);
  return { key: text.slice(start, end), start, node: readValue(document, skipSpaces(text, equals + 1)) };
}

function readValue(document: Document, start: number): RawScalar {
  const { text } = document;
  if (!isQuote(text[start])) {
    const end = bareEnd(text, start, '#');
    const value = text.slice(start, end);
    checkUnquoted(document, value, start);
    return { kind: 'scalar', value, bare: true, start, end };
  }

  const quoted = readQuoted(text, start);
  if (!quoted) throw syntaxError(document, start, 'this quote is never closed');
  const { value, end } = quoted;
  if (!endsLine(text, end, '#')) {
    const reason =
      end > lineEnd(text, start)
        ? `this quote is not closed on its line, and text follows the next one, on line ${locator(text)(end).line}`
        : 'text follows the closing quote; put the whole value in another kind of quotes';
    throw syntaxError(document, start, reason);
  }
  const node: RawScalar = { kind: 'scalar', value, start, end };
  if (value === '') node.bare = true;
  if (text[start] === "'" || (text[start] === '"' && escapesReferences(document, node))) node.literal = true;
  return node;
}

/** `"\${A}"` is not to be expanded, as in a shell. A value can only be literal as a whole. */
function escapesReferences(document: Document, { start, end }: RawScalar): boolean {
  const marks = new Set(document.text.slice(start, end).match(/\\\$\{|\\.|\$\{/gs));
  if (marks.has('\\${') && marks.has('${')) {
    throw errorAt(document, start!, 'a value cannot mix \\${ with ${; write the literal one as $${');
  }
  return marks.has('\\${');
}

function notAnEntry(document: Document, start: number, stop: number): Error {
  const { text } = document;
  let advice = 'a value of several lines needs quotes, and a name cannot hold spaces or symbols';
  if (text[stop] === ':') advice = 'write = in place of the colon';
  if (text[start] === '[') advice = 'a .env file has no sections';
  if (text[start] === ';' || text.startsWith('//', start)) advice = 'a comment starts with #';
  return syntaxError(document, start, `expected NAME=value; ${advice}`);
}
