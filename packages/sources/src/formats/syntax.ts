// What every reader needs to refuse a document: errors with a place, and the causes that hide in plain sight.
import { ConfigFileError, locator, shorten, type RawEntry } from 'classconf/core/internal';

/** A decoded document, and the name that errors give it. */
export interface Document {
  text: string;
  path: string;
  /** It is read as plain data, and not as settings. */
  plain?: boolean;
}

const CURLY_QUOTES = 'curly quotes are not quotes here; retype them as straight quotes (")';
const ODD_SPACE = 'a non-breaking or invisible space is not a space here; retype it as an ordinary one';

/** `reason` must quote nothing from the document, which may hold secrets. */
export function errorAt({ text, path }: Document, offset: number, reason: string): ConfigFileError {
  return new ConfigFileError(reason, { path, ...locator(text)(Math.min(offset, text.length)) });
}

/** Like `errorAt`, adding the likely cause where the line shows one. */
export function syntaxError(document: Document, offset: number, reason: string): ConfigFileError {
  const { text } = document;
  const cause = likelyCause(text.slice(lineStart(text, offset), lineEnd(text, offset)));
  return errorAt(document, offset, cause ? `${reason} (${cause})` : reason);
}

function likelyCause(line: string): string | undefined {
  if (/^(<{7}|={7}|>{7})( |$)/.test(line)) return 'this line is the marker of a merge conflict';
  if (line.startsWith('```')) return 'this line is a Markdown code fence; remove it';
  if (/[\u2018-\u201f]/.test(line)) return CURLY_QUOTES;
  if (/[\xa0\u2000-\u200b\u202f\u2060\u3000\ufeff]/.test(line)) return ODD_SPACE;
  if (/[\uff1a\uff1d\uff0c]/.test(line)) return 'the line has full-width punctuation; retype it in ASCII';
  return undefined;
}

export function duplicateKey(document: Document, key: string, first = 0, second = 0): ConfigFileError {
  const locate = locator(document.text);
  const [earlier, later] = [locate(Math.min(first, second)), locate(Math.max(first, second))];
  const reason = `duplicate key "${shorten(key, 60)}", on line ${earlier.line} and line ${later.line}`;
  return new ConfigFileError(reason, { path: document.path, ...later });
}

export function checkDuplicates(document: Document, entries: readonly RawEntry[]): void {
  // Most mappings are small, and comparing a few keys costs less than hashing them.
  const seen = entries.length > 12 ? new Set<string>() : undefined;
  for (let index = 0; index < entries.length; index++) {
    const { key, start } = entries[index]!;
    if (seen && seen.add(key).size > index) continue;
    for (let other = 0; other < index; other++) {
      if (entries[other]!.key === key) throw duplicateKey(document, key, entries[other]!.start, start);
    }
  }
}

/** Refuses unquoted text that a word processor has changed, which would otherwise be read with the damage. */
export function checkUnquoted(document: Document, text: string, start: number): void {
  const first = text.charCodeAt(0);
  const last = text.charCodeAt(text.length - 1);
  if (!(first >= 0xa0 || last >= 0xa0)) return;
  if (isOddSpace(first)) throw errorAt(document, start, ODD_SPACE);
  if (isOddSpace(last)) throw errorAt(document, start + text.length - 1, ODD_SPACE);
  if (first < 0x2018 || first > 0x201f) return;
  // A comma or a comment may have cut the closing quote off. A leading apostrophe opens nothing.
  const unclosed = first !== 0x2019 && !/[\u2018-\u201f]/.test(text.slice(1));
  if (unclosed || /[\u2018-\u201f"']/.test(text.at(-1)!)) {
    throw errorAt(document, start, `${CURLY_QUOTES}, or put straight quotes around them to keep them`);
  }
}

function isOddSpace(code: number): boolean {
  if (code >= 0x2000 && code <= 0x200b) return true;
  return code === 0xa0 || code === 0x202f || code === 0x2060 || code === 0xfeff;
}

/** Any space within a line, also those that come with text pasted from a web page. */
export function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x09 || (code >= 0xa0 && (isOddSpace(code) || code === 0x3000));
}

export function isLineBreak(code: number): boolean {
  return code === 0x0a || code === 0x0d;
}

export function skipSpaces(text: string, offset: number): number {
  while (isSpace(text.charCodeAt(offset))) offset++;
  return offset;
}

/** Where the text from `start` to `end` ends without its trailing spaces. */
export function trimmedEnd(text: string, start: number, end: number): number {
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return end;
}

export function lineStart(text: string, offset: number): number {
  while (offset > 0 && !isLineBreak(text.charCodeAt(offset - 1))) offset--;
  return offset;
}

/** The offset of the line's break, or the end of the text. */
export function lineEnd(text: string, offset: number): number {
  while (offset < text.length && !isLineBreak(text.charCodeAt(offset))) offset++;
  return offset;
}

export function nextLine(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

/** Skips spaces, line breaks and `#` comments. */
export function skipBlank(text: string, offset: number): number {
  for (;;) {
    const code = text.charCodeAt(offset);
    if (code === 0x23) offset = lineEnd(text, offset);
    else if (code === 0x20 || code === 0x09 || isLineBreak(code)) offset++;
    else return offset;
  }
}
