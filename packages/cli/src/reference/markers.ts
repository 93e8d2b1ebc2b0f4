// The part of a hand-written page that holds the reference.
import { UsageError } from '../usage-error';

const START = '<!-- classconf:start -->';
const END = '<!-- classconf:end -->';

/** The page with the reference between its markers. An empty page gets the markers too. */
export function withReference(page: string, reference: string): string {
  if (page.trim() === '') return `${START}\n\n${reference}\n${END}\n`;
  const markers = markersIn(page);
  const [start, end] = markers;
  if (markers.length !== 2 || start!.text !== START || end!.text !== END) {
    throw new UsageError(
      `The page must mark the place for the reference once, with these two lines:\n\n  ${START}\n  ${END}`,
    );
  }
  const lineBreak = /\r?\n/.exec(page)![0];
  const [old, fresh] = [page.slice(start!.end, end!.start), `\n${reference}\n`.replaceAll('\n', lineBreak)];
  return unaligned(old) === unaligned(fresh)
    ? page
    : page.slice(0, start!.end) + fresh + page.slice(end!.start);
}

/** A marker in a block of code is an example of one. */
function markersIn(page: string): { text: string; start: number; end: number }[] {
  const markers = [];
  let fence: string | undefined;
  for (const { 0: line, index } of page.matchAll(/[^\n]*\n|[^\n]+$/g)) {
    const text = line.trim();
    const mark = /^(?:`{3,}(?=[^`]*$)|~{3,})/.exec(text)?.[0];
    if (fence) fence = mark === text && mark.startsWith(fence) ? undefined : fence;
    else if (mark) fence = mark;
    else if (text === START || text === END) markers.push({ text, start: index, end: index + line.length });
  }
  return markers;
}

/** A formatter may align tables in its own way, and that makes nothing stale. */
function unaligned(markdown: string): string {
  return markdown
    .replace(/ *\| */g, '|')
    .replace(/\|-+(?=\|)/g, '|-')
    .replace(/\s*\n/g, '\n')
    .trim();
}
