// The commands' results as people read them.
import { nodeHost } from 'classconf/internal';
import {
  ConfigValidationError,
  isPlainObject,
  maskUrls,
  messageOf,
  printable,
  warningText,
  type Explanation,
  type Issue,
  type Origin,
} from 'classconf/core/internal';
import type { Difference } from '../commands/diff';
import { valueText, type ShownValue } from '../load/values';
import { fits, tableLines, type Cell } from './table';
import type { Terminal } from './terminal';

export const shownPath = (file: string): string => printable(nodeHost.displayPath(file));

/** `config.toml:2`, `env APP__PORT`, `default`. */
export function originText({ source, key, file, line }: Origin): string {
  const place = file === undefined ? [source, key].filter(Boolean).join(' ') : nodeHost.displayPath(file);
  return printable(line === undefined ? place : `${place}:${line}`);
}

const head = (...titles: string[]): Cell[] => titles.map((text) => ({ text, style: 'bold' }));

export function explanationLines(all: readonly (Explanation & ShownValue)[], terminal: Terminal): string[] {
  const cells = ({ path, value, text, origin }: (typeof all)[number]): Cell[] => [
    { text: printable(path) },
    { text, style: value === undefined ? 'dim' : undefined },
    {
      text: value === undefined && origin.source === 'default' ? '' : originText(origin),
      style: origin.source === 'default' ? 'dim' : 'cyan',
    },
  ];
  const wide = [
    head('SETTING', 'VALUE', 'ORIGIN', 'SHADOWS'),
    ...all.map((each): Cell[] => [
      ...cells(each),
      { text: each.shadowed.map(originText).join(', '), style: 'dim' },
    ]),
  ];
  if (fits(wide, terminal)) return tableLines(wide, terminal);
  const below = (origin: Origin): Cell[] => [
    { text: '' },
    { text: '' },
    { text: `shadows ${originText(origin)}`, style: 'dim' },
  ];
  const rows = all.flatMap((each) => [cells(each), ...each.shadowed.map(below)]);
  return tableLines([head('SETTING', 'VALUE', 'ORIGIN'), ...rows], terminal);
}

export function differenceLines(
  all: readonly Difference[],
  sides: readonly string[],
  terminal: Terminal,
): string[] {
  const cell = (side: Difference['a'], style: 'red' | 'green'): Cell => {
    if (!side) return { text: '(not set)', style: 'dim' };
    return { text: side.origin.source === 'default' ? `${side.text} (default)` : side.text, style };
  };
  const rows = all.map(({ path, a, b }) => [{ text: printable(path) }, cell(a, 'red'), cell(b, 'green')]);
  return tableLines([head('SETTING', ...sides.map(printable)), ...rows], terminal);
}

export function noticeLines(
  label: 'error' | 'warning' | 'note',
  message: string,
  terminal: Terminal,
): string[] {
  const lines = `${label}: ${message}`.split('\n').flatMap((line) => terminal.fold(line));
  const style = ({ error: 'red', warning: 'yellow', note: 'dim' } as const)[label];
  return lines.with(0, terminal.paint(style, `${label}:`) + lines[0]!.slice(label.length + 1));
}

export function warningLines(issue: Issue, terminal: Terminal): string[] {
  return noticeLines('warning', warningText(issue, nodeHost), terminal);
}

export function errorLines(error: unknown, terminal: Terminal): string[] {
  if (!(error instanceof ConfigValidationError)) {
    const { path } = Object(error) as { path?: unknown };
    const message = maskUrls(messageOf(error));
    const isAboutFile = typeof path === 'string' && message.startsWith(path);
    return noticeLines(
      'error',
      isAboutFile ? shownPath(path) + message.slice(path.length) : message,
      terminal,
    );
  }
  // The report has a column of paths, and beside it what is wrong, which wraps in its own column.
  const [title, ...rows] = error.message.split('\n');
  const body = rows.flatMap((row) => {
    const [, label = '', gap = '', text = row] = /^( {2}\S.*?(?= {2}|$))?( *)(.*)$/.exec(row) ?? [];
    const column = label.length + gap.length;
    const style = label === '' && gap !== '' ? 'dim' : undefined;
    return terminal
      .fold(text, column)
      .map(
        (line, index) =>
          (index === 0 ? terminal.paint('bold', label) + gap : ' '.repeat(column)) +
          terminal.paint(style, line),
      );
  });
  return [terminal.paint('red', title!), ...body];
}

/** JSON, in which what it can't hold is text: a bigint, an infinity, and an object that `parse` made. */
export function jsonText(data: unknown): string {
  const replacer = (_: string, value: unknown): unknown => {
    if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
      return String(value);
    const isOpaque =
      typeof value === 'object' && value !== null && !Array.isArray(value) && !isPlainObject(value);
    return isOpaque || typeof value === 'function' ? valueText(value) : value;
  };
  return `${JSON.stringify(data, replacer, 2)}\n`;
}
