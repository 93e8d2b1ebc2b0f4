import type { RawNode } from 'classconf/core/internal';
import { isQuote } from '../quoted';
import { isSpace, lineEnd } from '../syntax';
import { isCollection } from '../writers/data';
import { isPrintable } from '../writers/text';
import { untypedText } from '../writers/untyped';
import type { Draft } from './editor';
import { splice, type Span } from './lines';

/** How `.env` or INI spells a value. */
interface Spelling {
  usual(value: unknown): string;
  doubleQuoted(text: string): string;
}

/** Replaces a value in `.env` or INI, in the quotes that it has where they can hold the new one. */
export function* replaceText(
  draft: Draft,
  node: RawNode,
  value: unknown,
  spelling: Spelling,
): Iterable<string> {
  const { text } = draft;
  const { start, end } = node as Span;
  const quote = text[start]!;
  if (end > start && isQuote(quote) && text[end - 1] === quote && value !== null && !isCollection(value)) {
    const content = untypedText(value);
    // Of these quotes, only the single ones keep `${` from being expanded.
    const fits =
      isPrintable(content) && !content.includes(quote) && (quote === "'" || !content.includes('${'));
    if (quote === '"') yield splice(draft, start, end, spelling.doubleQuoted(content));
    else if (fits) yield splice(draft, start, end, quote + content + quote);
  }
  let written = spelling.usual(value);
  if (start === end && written !== '') {
    if (isSpace(text.charCodeAt(start - 2)) && !isSpace(text.charCodeAt(start - 1))) written = ` ${written}`;
    if (end < lineEnd(text, end)) written += ' ';
  }
  yield splice(draft, start, end, written);
}
