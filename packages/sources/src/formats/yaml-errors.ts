import type { ConfigFileError } from 'classconf/core/internal';
import { TOO_DEEP } from './limits';
import { errorAt, lineEnd, lineStart, syntaxError, type Document } from './syntax';

export const NO_ANCHOR = 'this alias has no anchor before it; put text that starts with * in quotes';

const KEY_AND_VALUE = 'expected "key: value", with a space after the colon';

/** Our words for js-yaml's reasons, some of which quote the document. */
const REASONS: readonly (readonly [RegExp, string])[] = [
  [/quoted scalar/, 'a quote is never closed'],
  [/within a flow collection/, 'a [ or { is never closed'],
  [
    /missed comma|found ','/,
    'a comma is missing or doubled inside [ ] or { }, or the bracket is never closed',
  ],
  [
    /deficient indentation/,
    'a quote or bracket above is still open; close it, or indent this line further than its key',
  ],
  [
    /escape|hexadecimal|code point/,
    'unknown escape in double quotes; use single quotes for text with backslashes',
  ],
  [/non-printable|null byte|JSON character/, 'a control character must be an escape in double quotes'],
  [/whitespace character is expected|expected ':'|multiline key/, KEY_AND_VALUE],
  [/directive/, 'a line that starts with % must be a valid directive, followed by ---'],
  [
    /\btag\b|anchor|alias/,
    'a tag, anchor or alias is malformed; put text that starts with !, & or * in quotes',
  ],
  [
    /chomping|indentation width|line break is expected/,
    'text after | or > must start on the next line; or put it all in quotes',
  ],
];

/** Turns js-yaml's reason into an error that names the cause and quotes nothing. */
export function yamlError(document: Document, reason = '', position = 0): ConfigFileError {
  const { text } = document;
  const offset = Math.min(position, text.length);
  if (reason.includes('maxDepth')) return errorAt(document, offset, TOO_DEEP);

  const start = lineStart(text, offset);
  const [before, after] = [text.slice(start, offset), text.slice(offset, lineEnd(text, offset))];
  if (reason.startsWith('tab ') || /^ *\t/.test(before + after)) {
    return errorAt(document, offset, 'invalid YAML: a tab is used for indentation; indent with spaces');
  }
  const known = REASONS.find(([pattern]) => pattern.test(reason))?.[1];
  // A key without its colon or space is only noticed on the next line, and an open quote too.
  const previous = lineStart(text, Math.max(0, text.slice(0, start).trimEnd().length - 1));
  if (/multiline key/.test(reason)) return syntaxError(document, previous, `invalid YAML: ${known}`);
  const above = text.slice(previous, lineEnd(text, previous));
  if (
    after.startsWith(':') &&
    !before.includes(':') &&
    /^[^#:]*:/.test(above) &&
    !/:(?:[ \t]|$)/.test(above)
  ) {
    return syntaxError(document, previous, `invalid YAML: ${KEY_AND_VALUE}`);
  }
  return syntaxError(document, offset, `invalid YAML: ${known ?? misplaced(before, after)}`);
}

/** js-yaml calls all of these bad indentation. */
function misplaced(before: string, after: string): string {
  if (/^[@`%,\]}]/.test(after)) return 'text that starts with this character must be in quotes';
  if (after.startsWith(':')) {
    return /:\s/.test(before)
      ? 'a value that holds a colon and a space, or ends in a colon, must be in quotes'
      : 'bad indentation of this key, or the line above lacks a colon and a space after its key';
  }
  if (before.trim() !== '') return 'unexpected text after a value; put the whole value in quotes';
  return 'bad indentation: this line does not line up with the keys or items above it';
}
