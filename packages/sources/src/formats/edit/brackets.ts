// Members between brackets, as JSON, YAML's flow style and TOML's inline values have them.
import { isLineBreak, lineEnd, lineStart, nextLine, skipSpaces, trimmedEnd } from '../syntax';
import type { Draft } from './editor';
import { marginAt, removeLines, splice, startsLine, type Span } from './lines';

export interface Bracketed extends Span {
  members: readonly Span[];
}

/** Skips spaces and comments, as far as the end of the line. */
function skipInLine(text: string, offset: number): number {
  for (offset = skipSpaces(text, offset); text.startsWith('/*', offset);) {
    offset = skipSpaces(text, text.indexOf('*/', offset + 2) + 2);
  }
  return text[offset] === '#' || text.startsWith('//', offset) ? lineEnd(text, offset) : offset;
}

function commaAfter(text: string, { end }: Span): number | undefined {
  let offset = skipInLine(text, end);
  while (isLineBreak(text.charCodeAt(offset))) offset = skipInLine(text, nextLine(text, offset));
  return text[offset] === ',' ? offset : undefined;
}

/** Adds a last member, which `write` is told the margin of where it gets a line of its own. */
export function addMember(
  draft: Draft,
  { start, end, members }: Bracketed,
  write: (margin?: string) => string,
): string {
  const { text } = draft;
  const last = members.at(-1);
  if (!last) {
    const closer = end - 1;
    if (startsLine(text, closer)) {
      const [margin, line] = [`${marginAt(text, closer)}  `, lineStart(text, closer)];
      return splice(draft, line, line, `${margin}${write(margin)}\n`);
    }
    const pad = text[start] === '{' ? ' ' : '';
    return splice(draft, trimmedEnd(text, start, closer), closer, pad + write() + pad);
  }
  const comma = commaAfter(text, last);
  const stop = skipInLine(text, comma === undefined ? last.end : comma + 1);
  if (!startsLine(text, last.start) || !isLineBreak(text.charCodeAt(stop))) {
    return splice(draft, last.end, last.end, `, ${write()}`);
  }
  const margin = marginAt(text, last.start);
  const added = splice(draft, stop, stop, `\n${margin}${write(margin)}${comma === undefined ? '' : ','}`);
  return comma === undefined ? `${added.slice(0, last.end)},${added.slice(last.end)}` : added;
}

export function removeMember({ text }: Draft, { start, end, members }: Bracketed, index: number): string {
  const member = members[index]!;
  const own = commaAfter(text, member);
  const comma = own ?? (index > 0 ? commaAfter(text, members[index - 1]!) : undefined);
  let [from, to] = [member.start, member.end];
  if (comma !== undefined) {
    text = text.slice(0, comma) + text.slice(comma + 1);
    if (comma < from) [from, to] = [from - 1, to - 1];
    end--;
  }
  const stop = skipInLine(text, to);
  if (startsLine(text, from) && isLineBreak(text.charCodeAt(stop)))
    return removeLines(text, [{ start: from, end: stop }]);
  if (index < members.length - 1 || startsLine(text, from)) to = skipSpaces(text, to);
  else from = trimmedEnd(text, start, from);
  if (members.length === 1 && skipSpaces(text, to) === end - 1) to = end - 1;
  return text.slice(0, from) + text.slice(to);
}
