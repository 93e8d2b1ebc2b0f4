// The command as a process.
import { isatty } from 'node:tty';
import { decodeText, readContent } from 'classconf/sources/internal';
import { loadModule } from '../module/load';
import { BAD_CONFIGURATION } from './call';
import { run } from './run';
import { Terminal } from './terminal';
import { errorLines } from './views';

export function main(version: string): void {
  const { stdout, stderr, env: environ } = process;
  const writeData = stdout.write.bind(stdout);
  // What the application prints as it loads is no part of the command's data.
  stdout.write = stderr.write.bind(stderr);

  // The application may have left a watcher or a connection open, so the process is ended, once all is written.
  const exit = (code: number): void => void writeData('', () => stderr.write('', () => process.exit(code)));
  const fail = (error: unknown): void => {
    const terminal = new Terminal(stderr, environ);
    terminal.lines(errorLines(error, terminal));
    exit(BAD_CONFIGURATION);
  };
  // `head` closes its input when it has enough, and that is no failure.
  stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    stderr.write(`error: the output can't be written: ${error.code}\n`);
    process.exit(BAD_CONFIGURATION);
  });
  stderr.on('error', () => undefined);
  process.on('uncaughtException', fail);
  process.once('beforeExit', () =>
    fail(new Error('The module, a source or a validator waits for something that never happens')),
  );

  const readInput = (): string => {
    if (isatty(0)) stderr.write('Type the value, then Enter and Ctrl-D.\n');
    return decodeText(readContent('/dev/stdin')?.bytes ?? Buffer.alloc(0), 'standard input');
  };
  const data = { write: writeData, isTTY: stdout.isTTY, columns: stdout.columns };
  void run(process.argv.slice(2), { version, environ, stdout: data, stderr, readInput, loadModule }).then(
    exit,
  );
}
