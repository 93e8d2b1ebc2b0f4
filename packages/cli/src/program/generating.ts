// The commands that write from the class alone.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { readContent } from 'classconf/sources/internal';
import { completion, shellNamed } from '../commands/completion';
import { docs } from '../commands/docs';
import { init } from '../commands/init';
import { schema } from '../commands/schema';
import { createFile, replaceFile } from '../files/replace';
import { UsageError } from '../usage-error';
import { BAD_CONFIGURATION, OK, type Action, type Call } from './call';
import { jsonText, noticeLines, shownPath } from './views';

export const initAction: Action = async (call) => {
  const { format, out, force, check, schemaUrl, identifier } = call.flags;
  if (out === undefined && (check || force))
    throw new UsageError(`--${check ? 'check' : 'force'} needs --out FILE`);
  const { onWarning } = call.inputs;
  const text = init(await call.target(), { format, path: out, schemaUrl, identifier, onWarning });
  if (out === undefined) {
    call.out.write(text);
    return OK;
  }
  const file = path.resolve(out);
  // git may check a file out with other line ends.
  if (check)
    return verdict(
      call,
      file,
      textOf(file)?.replaceAll('\r\n', '\n') === text,
      'with --force in place of --check',
    );
  if (force) replaceFile(file, text);
  else if (!createFile(file, text))
    throw new UsageError(`${shownPath(file)} exists already. --force replaces it.`);
  call.err.lines([`Wrote ${shownPath(file)}`]);
  return OK;
};

export const docsAction: Action = async (call) => {
  const { update, check, identifier, headingLevel = '2' } = call.flags;
  if (update === undefined && check) throw new UsageError('--check needs --update FILE');
  const options = { identifier, headingLevel: Number(headingLevel) };
  const target = await call.target();
  if (update === undefined) {
    call.out.write(docs(target, options));
    return OK;
  }
  const file = path.resolve(update);
  const page = textOf(file) ?? '';
  const text = docs(target, { ...options, page });
  if (check || text === page) return verdict(call, file, text === page, 'without --check');
  replaceFile(file, text, 0o666);
  call.err.lines([`Updated ${shownPath(file)}`]);
  return OK;
};

export const schemaAction: Action = async ({ target, flags: { complete, identifier }, out }) => {
  out.write(jsonText(schema(await target(), { complete, identifier })));
  return OK;
};

export const completionAction: Action = async ({ target, hasModule, operands: [shell], out }) => {
  const known = shellNamed(shell);
  out.write(completion(hasModule ? await target() : undefined, known));
  return OK;
};

/** Bytes that are no UTF-8 would not survive being read and written again. */
function textOf(file: string): string | undefined {
  const bytes = readContent(file)?.bytes;
  if (bytes && !isUtf8(bytes)) throw new UsageError(`${shownPath(file)} is not UTF-8 text`);
  return bytes?.toString();
}

function verdict({ err }: Call, file: string, isFresh: boolean, remedy: string): number {
  const state = fs.existsSync(file) ? 'is stale' : 'does not exist';
  const stale = `${shownPath(file)} ${state}. To write it, run this command ${remedy}.`;
  err.lines(isFresh ? [`${shownPath(file)} is up to date`] : noticeLines('error', stale, err));
  return isFresh ? OK : BAD_CONFIGURATION;
}
