// The commands that change the configuration file. They never repeat a value, which may be a secret.
import { printable } from 'classconf/core/internal';
import { set, unset } from '../commands/set';
import type { EditResult } from '../edit/change';
import { UsageError } from '../usage-error';
import { OK, type Action } from './call';
import type { Terminal } from './terminal';
import { noticeLines, originText, shownPath } from './views';

export const setAction: Action = async ({ target, operands, flags, inputs, readInput, err }) => {
  const pairs = operands.map((operand, index): [string, string] => {
    // A quoted key may hold an = of its own.
    const [, path, value] = /^((?:\["[^"]*"\]|[^=])+)=(.*)$/s.exec(operand) ?? [];
    if (path === undefined)
      throw new UsageError(`Write each change as path=value; number ${index + 1} is not`);
    return [path, value!];
  });
  if (flags.stdin !== undefined) pairs.push([flags.stdin, readInput().replace(/\r?\n$/, '')]);
  if (pairs.length === 0) throw new UsageError('Give at least one change, as path=value');
  const twice = pairs.find(([path], index) => pairs.findIndex(([other]) => other === path) < index);
  if (twice) throw new UsageError(`${twice[0]} is given twice`);
  report(await set(await target(), Object.fromEntries(pairs), inputs), 'Set', 'in', err);
  return OK;
};

export const unsetAction: Action = async ({ target, operands, inputs, err }) => {
  report(await unset(await target(), operands, inputs), 'Removed', 'from', err);
  return OK;
};

function report(
  { file, changed, shadowed }: EditResult,
  verb: string,
  preposition: string,
  err: Terminal,
): void {
  const done = `${verb} ${printable(changed.join(', '))} ${preposition} ${shownPath(file)}`;
  err.lines(err.fold(changed.length > 0 ? done : `Nothing to change in ${shownPath(file)}`));
  for (const { path, origin } of shadowed) {
    err.lines(
      noticeLines('warning', `${printable(path)} is set by ${originText(origin)}, which beats the file`, err),
    );
  }
}
