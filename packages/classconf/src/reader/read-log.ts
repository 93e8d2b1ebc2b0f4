import {
  MASK,
  normalize,
  originOf,
  placeOf,
  printable,
  shorten,
  type Origin,
  type Slot,
} from 'classconf/core/internal';
import { nodeHost } from '../host';

/** A key that a reader was asked for. */
export interface KeyRead {
  /** The key that was asked for. */
  path: string;
  /** With secrets masked; `undefined` where it is unset or was refused. */
  value: unknown;
  /** The source's name, `default`, or `undefined` where nothing set it. */
  source: string | undefined;
  /** Where its value came from. */
  origin: Origin | undefined;
}

/** The latest read of each key, in the order first asked for. As text, and in `console.log`, it is a table. */
export type ReadLog = readonly KeyRead[];

const MAX_VALUE = 60;

export class Log {
  readonly #reads = new Map<string, KeyRead>();
  /** What one read called secret stays so, though the next may not say it. */
  readonly #secrets = new Set<string>();

  add(slot: Slot, masked: unknown): void {
    const id = normalize(slot.path);
    if (slot.secret) this.#secrets.add(id);
    const holdsSecret = [...this.#secrets].some((path) =>
      `${path}.`.replaceAll('[', '.').startsWith(`${id}.`.replaceAll('[', '.')),
    );
    const origin = slot.winner && originOf(slot.winner);
    const value = holdsSecret && masked !== undefined && masked !== null ? MASK : masked;
    this.#reads.set(id, { path: slot.path, value, source: origin?.source, origin });
  }

  list(): ReadLog {
    const reads = [...this.#reads.values()];
    const print = { value: () => table(reads) };
    return Object.defineProperties(reads, {
      toString: print,
      [Symbol.for('nodejs.util.inspect.custom')]: print,
    });
  }
}

function table(reads: ReadLog): string {
  const { inspect } = require('node:util') as typeof import('node:util');
  const rows = reads.map(({ path, value, origin }) => [
    path,
    value === MASK
      ? MASK
      : value === undefined
        ? '-'
        : shorten(inspect(value, { breakLength: Infinity, compact: true }), MAX_VALUE),
    origin ? placeOf(origin, nodeHost.displayPath) : 'not set',
  ]);
  const cells = [['key', 'value', 'source'], ...rows].map((row) => row.map(printable));
  const widths = [0, 1].map((column) => Math.max(...cells.map((row) => row[column]!.length)));
  return cells
    .map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '))
    .join('\n');
}
