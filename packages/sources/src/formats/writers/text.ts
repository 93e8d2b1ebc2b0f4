// What the formats spell alike: double quotes, numbers and comments.
import { isWindowsPath } from '../quoted';

/** Control characters, halves of a surrogate pair, and what hides in plain sight or ends a line for some tool. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\xa0\u2000-\u200b\u2028-\u202f\u2060\ufeff\ufffe\uffff]/gu;

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function isPrintable(text: string): boolean {
  return text.search(UNPRINTABLE) < 0;
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function escapeUnprintable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => SHORT_ESCAPES[character] ?? unicodeEscape(character));
}

/** One line, with only the escapes that YAML, JSON and TOML share. */
export function doubleQuoted(text: string, special = /["\\]/g): string {
  return `"${escapeUnprintable(text.replace(special, '\\$&'))}"`;
}

/** The same for `.env` and INI, where what looks like a Windows path has no escapes. */
export function doubleQuotedEntry(text: string, special?: RegExp): string {
  const quoted = doubleQuoted(text, special);
  if (!isWindowsPath(quoted.slice(1))) return quoted;
  return `"${unicodeEscape(text)}${doubleQuoted(text.slice(1), special).slice(1)}`;
}

/** A finite number, spelt so that it is read back as the same number, and not as a bigint. */
export function numberText(value: number): string {
  if (Object.is(value, -0)) return '-0.0';
  return Number.isInteger(value) && !Number.isSafeInteger(value) ? value.toExponential() : String(value);
}

export function commentLines(comment: string | undefined): string[] {
  if (!comment?.trim()) return [];
  const lines = comment.trimEnd().split(/\r\n|[\n\r\x85\u2028\u2029]/);
  return commentedOut(lines.map((line) => escapeUnprintable(line.replace(/[\t\xa0\u202f]/g, ' ').trimEnd())));
}

function commentedOut(lines: readonly string[]): string[] {
  return lines.map((line) => (line === '' ? '#' : `# ${line}`));
}

/** Joins groups of lines with an empty line between. */
export function paragraphs(groups: readonly (readonly string[])[]): string[] {
  return groups
    .filter((group) => group.length > 0)
    .flatMap((group, index) => (index ? ['', ...group] : group));
}

/** Joins entries, with an empty line around each that has more than one line. */
export function spaced(entries: readonly (readonly string[])[]): string[] {
  return entries.flatMap((lines, index) =>
    index > 0 && (lines.length > 1 || entries[index - 1]!.length > 1) ? ['', ...lines] : lines,
  );
}

/** A line of an entry under its comment. */
export function described(entry: { comment?: string; disabled?: boolean }, line: string): string[] {
  return [...commentLines(entry.comment), entry.disabled ? `# ${line}` : line];
}
