// Columns that fit the terminal. No cell is ever cut short.
import { widthOf } from '../text-width';
import { wrap, type Style, type Terminal } from './terminal';

export interface Cell {
  text: string;
  style?: Style;
}

type Rows = readonly (readonly Cell[])[];

const GAP = 2;

export function fits(rows: Rows, terminal: Terminal): boolean {
  return totalOf(naturalWidths(rows)) <= terminal.width;
}

/** A cell that is too wide for its column runs on, and the row's other cells go on the next line. */
export function tableLines(rows: Rows, terminal: Terminal): string[] {
  const widths = fittedWidths(rows, terminal.width);
  return rows.flatMap((row) => {
    const lines: string[] = [];
    let used = Infinity;
    row.forEach(({ text, style }, column) => {
      const start = column === 0 ? 0 : totalOf(widths.slice(0, column)) + GAP;
      (text === '' ? [] : wrap(text, terminal.width - start)).forEach((part, index) => {
        // What would run over the edge starts further left.
        const at = Math.max(Math.min(start, GAP), Math.min(start, terminal.width - widthOf(part)));
        if (index > 0 || used + GAP > at) [lines[lines.length], used] = ['', 0];
        lines[lines.length - 1] += ' '.repeat(at - used) + terminal.paint(style, part);
        used = at + widthOf(part);
      });
    });
    return lines;
  });
}

function naturalWidths(rows: Rows): number[] {
  return rows[0]!.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column]!.text)), 0),
  );
}

function totalOf(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width + GAP, -GAP);
}

/** Narrows whichever column then has the fewest cells that are too wide, so that one long value spoils one row. */
function fittedWidths(rows: Rows, limit: number): number[] {
  const sizes = rows[0]!.map((_, column) => rows.map((row) => widthOf(row[column]!.text)));
  const widths = naturalWidths(rows).map((width) => Math.min(width, limit));
  while (totalOf(widths) > limit) {
    const costs = widths.map((width, column) =>
      width <= sizes[column]![0]! ? Infinity : sizes[column]!.filter((size) => size >= width).length,
    );
    if (Math.min(...costs) === Infinity) break;
    widths[costs.indexOf(Math.min(...costs))]!--;
  }
  // A column gives up the room that only its long cells wanted.
  return widths.map((width, column) =>
    sizes[column]!.reduce((most, size) => (size <= width ? Math.max(most, size) : most), 0),
  );
}
