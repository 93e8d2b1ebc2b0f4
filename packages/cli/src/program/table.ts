// Columns that fit the terminal. No cell is ever cut short.
import { widthOf } from '../text-width';
import { wrap, type Style, type Terminal } from './terminal';

export interface Cell {
  text: string;
  style?: Style;
}

type Rows = readonly (readonly Cell[])[];

const GAP = 2;

/** Whether most rows would each take one line. */
export function fits(rows: Rows, terminal: Terminal): boolean {
  const widths = fittedWidths(rows, terminal.width);
  const spoilt = rows.filter((row) => row.some(({ text }, column) => widthOf(text) > widths[column]!));
  return spoilt.length * 4 <= rows.length;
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

function totalOf(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width + GAP, -GAP);
}

/** Widens whichever column then takes in the most cells for the room, so that one long value spoils one row. */
function fittedWidths(rows: Rows, limit: number): number[] {
  const sizes = rows[0]!.map((_, column) => rows.map((row) => widthOf(row[column]!.text)));
  const widths = sizes.map((column) => Math.min(column[0]!, Math.floor(limit / sizes.length) - GAP));
  for (;;) {
    let best: { column: number; width: number; gain: number } | undefined;
    for (const [column, cells] of sizes.entries()) {
      const now = widths[column]!;
      for (const width of new Set(cells)) {
        if (width <= now || totalOf(widths) + width - now > limit) continue;
        const gain = cells.filter((size) => size > now && size <= width).length / (width - now);
        if (!best || gain > best.gain) best = { column, width, gain };
      }
    }
    if (!best) return widths;
    widths[best.column] = best.width;
  }
}
