// Changes to a text that keep its line ends.
import { normalize } from 'classconf/core/internal';
import { isSpace, lineEnd, lineStart, nextLine, skipSpaces } from '../syntax';
import type { Draft } from './editor';

export interface Span {
  /** Its first character. */
  start: number;
  /** Just after its last character. */
  end: number;
}

/** `content` has `\n` for each line break. */
export function splice({ text, lineBreak }: Draft, start: number, end: number, content: string): string {
  return text.slice(0, start) + content.replaceAll('\n', lineBreak) + text.slice(end);
}

/** Adds lines before the one that starts at `offset`, or at the end of the text. */
export function insertLines(draft: Draft, offset: number, lines: string): string {
  if (offset > lineStart(draft.text, offset)) return splice(draft, offset, offset, `\n${lines}`);
  return splice(draft, offset, offset, `${lines}\n`);
}

/** Like `insertLines`, with an empty line on each side that has text. */
export function insertParagraph(draft: Draft, offset: number, lines: string): string {
  const { text } = draft;
  const before = offset > 0 && lineAt(text, previousLine(text, offset)) !== '' ? '\n' : '';
  const after = offset < text.length && lineAt(text, offset) !== '' ? '\n' : '';
  return insertLines(draft, offset, before + lines + after);
}

/** Removes the whole lines that the spans touch. They are in order. */
export function removeLines(text: string, spans: readonly Span[]): string {
  let [kept, offset] = ['', 0];
  for (const { start, end } of spans) {
    kept += text.slice(offset, Math.max(offset, lineStart(text, start)));
    offset = nextLine(text, end);
  }
  const result = kept + text.slice(offset);
  return /[\r\n]$/.test(text) ? result : result.replace(/(?:\r\n|[\r\n])$/, '');
}

/** The start of the line before the one at `offset`; at the end of a text without a last break, of the last. */
function previousLine(text: string, offset: number): number {
  return lineStart(text, offset - (text[offset - 1] === '\n' && text[offset - 2] === '\r' ? 2 : 1));
}

/** The rest of the line, trimmed. */
export function lineAt(text: string, offset: number): string {
  return text.slice(offset, lineEnd(text, offset)).trim();
}

export function marginAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, skipSpaces(text, start));
}

export function startsLine(text: string, offset: number): boolean {
  while (isSpace(text.charCodeAt(offset - 1))) offset--;
  return offset === 0 || text[offset - 1] === '\n' || text[offset - 1] === '\r';
}

/** Where a line follows the one at `offset`: past the comments that hang below it and head nothing else. */
export function afterOwnComments(text: string, offset: number): number {
  const next = nextLine(text, offset);
  let line = next;
  while (/^[#;]/.test(lineAt(text, line))) line = nextLine(text, line);
  return lineAt(text, line) === '' ? line : next;
}

/** Where a line follows a commented-out `key = …`, in the section that goes on at `offset`. */
export function afterCommentedKey(
  text: string,
  offset: number,
  isKey: (name: string) => boolean,
): number | undefined {
  for (let line = offset; line < text.length; line = nextLine(text, line)) {
    const content = lineAt(text, line);
    if (/^(?:[#;]\s*)?\[.*\]$/.test(content)) return undefined;
    const name = /^[#;] ?(?:export )?([\w.-]+) *=/.exec(content)?.[1];
    if (name !== undefined && isKey(name)) return nextLine(text, line);
  }
  return undefined;
}

export function sameName(name: string): (other: string) => boolean {
  return (other) => normalize(other) === normalize(name);
}

/** Where a first key goes in a file of sections: above the first header, and the comments that belong to it. */
export function beforeHeader(text: string, header: number): number {
  let line = lineStart(text, header);
  while (line > 0 && /^[#;](?!:schema)/.test(lineAt(text, previousLine(text, line))))
    line = previousLine(text, line);
  return line;
}
