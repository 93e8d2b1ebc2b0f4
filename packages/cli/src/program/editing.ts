// The commands that change the configuration file. They never repeat a value, which may be a secret.
import { ConfigValidationError, printable } from 'classconf/core/internal';
import { set, unset } from '../commands/set';
import type { EditResult } from '../edit/change';
import { UsageError } from '../usage-error';
import { BAD_CONFIGURATION, OK, type Action } from './call';
import type { Terminal } from './terminal';
import { errorLines, noticeLines, originText, shownPath } from './views';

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
  return report(set(await target(), Object.fromEntries(pairs), inputs), 'Set', 'in', err);
};

export const unsetAction: Action = async ({ target, operands, inputs, err }) =>
  report(unset(await target(), operands, inputs), 'Removed', 'from', err);

async function report(
  edit: Promise<EditResult>,
  verb: string,
  preposition: string,
  err: Terminal,
): Promise<number> {
  let result: EditResult;
  try {
    result = await edit;
  } catch (error) {
    if (!(error instanceof ConfigValidationError)) throw error;
    // Alone, the list of problems reads as if the edit had broken the file.
    err.lines([...errorLines(error, err), '', 'Nothing was changed.']);
    return BAD_CONFIGURATION;
  }
  const { file, changed, shadowed } = result;
  const done = `${verb} ${printable(changed.join(', '))} ${preposition} ${shownPath(file)}`;
  err.lines(err.fold(changed.length > 0 ? done : `Nothing to change in ${shownPath(file)}`));
  for (const { path, origin } of shadowed) {
    err.lines(
      noticeLines('warning', `${printable(path)} is set by ${originText(origin)}, which beats the file`, err),
    );
  }
  return OK;
}
