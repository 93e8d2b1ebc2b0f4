// Markdown in which text stays text.
import { widthOf } from '../text-width';

/** Prose on one line. Spans in backticks stay code, since that is what their author meant. */
export function text(raw: string): string {
  return raw
    .trim()
    .split(/\r\n?|\n/)
    .map((line) =>
      line
        .split(/((?<![`\\])`[^`]+`(?!`))/)
        .map((part, index) => (index % 2 === 1 ? part : escaped(part)))
        .join(''),
    )
    .join('<br>');
}

/** `text`, where it starts a line and so could start a heading or a list. */
export function paragraph(raw: string): string {
  return text(raw)
    .replace(/^[#+=-]/, '\\$&')
    .replace(/^(\d+)([.)])/, '$1\\$2');
}

function escaped(plain: string): string {
  return plain
    .replace(/[\\`*[\]~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&')
    .replace(/&(?=#?\w+;)/g, '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

/** Any text as one span of code. */
export function code(raw: string): string {
  const line = raw.replace(/\r\n?|\n/g, '\\n');
  const longest = Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longest + 1);
  const space = /^`|`$|^ .*\S.* $/.test(line) ? ' ' : '';
  return fence + space + line + space + fence;
}

/** Aligned as Prettier aligns it. A column with nothing in it is left out. */
export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const used = head.map((_, column) => column).filter((column) => rows.some((row) => row[column]));
  // A table takes the backslash away before the cell is read, so this holds in code too.
  const cells = [head, ...rows].map((row) => used.map((column) => row[column]!.replaceAll('|', '\\|')));
  const widths = used.map((_, column) => Math.max(3, ...cells.map((row) => widthOf(row[column]!))));
  const line = (row: string[]): string =>
    `| ${row.map((cell, column) => cell + ' '.repeat(widths[column]! - widthOf(cell))).join(' | ')} |`;
  return cells
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map(line)
    .join('\n');
}
