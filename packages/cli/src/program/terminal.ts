import { widthOf } from '../text-width';

const STYLES = {
  bold: [1, 22],
  dim: [2, 22],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  cyan: [36, 39],
};

export type Style = keyof typeof STYLES;

/** As much of standard output or error as the command needs. */
export interface Stream {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** A stream, with its width and whether it takes colour. */
export class Terminal {
  readonly width: number;
  readonly hasColour: boolean;

  constructor(
    private readonly stream: Stream,
    environ: Readonly<Record<string, string | undefined>>,
  ) {
    this.width = Math.max(40, (stream.isTTY && stream.columns) || Number(environ.COLUMNS) || 80);
    this.hasColour = stream.isTTY === true && !environ.NO_COLOR && environ.TERM !== 'dumb';
  }

  write(text: string): void {
    this.stream.write(text);
  }

  lines(lines: readonly string[]): void {
    this.write(lines.map((line) => `${line}\n`).join(''));
  }

  paint(style: Style | undefined, text: string): string {
    if (!style || !this.hasColour || text === '') return text;
    return `\x1b[${STYLES[style][0]}m${text}\x1b[${STYLES[style][1]}m`;
  }

  /** A message's lines, from a column on. In a log it stays whole, so that a search finds it. */
  fold(text: string, column = 0): string[] {
    return this.stream.isTTY ? wrap(text, Math.max(20, this.width - column)) : [text];
  }
}

/** Breaks at spaces alone: half a path or a token is of no use. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && (last.trim() === '' || widthOf(last) + 1 + widthOf(word) <= width)) {
      lines[lines.length - 1] = `${last} ${word}`;
    } else lines.push(word);
  }
  return lines;
}
