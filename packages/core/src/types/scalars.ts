import type { ScalarType } from '../schema/schema';
import { readDate } from './date';
import { readDuration, writeDuration } from './duration';
import { readBigint, readInteger, readNumber, readPort } from './numbers';
import { readSize, writeSize } from './size';

const TRUE_WORDS = ['true', 'yes', 'on', 'y', 't', '1'];
const FALSE_WORDS = ['false', 'no', 'off', 'n', 'f', '0'];

function readBoolean(text: string): boolean {
  const word = text.trim().toLowerCase();
  if (TRUE_WORDS.includes(word)) return true;
  if (FALSE_WORDS.includes(word)) return false;
  throw new Error(
    `must be one of ${TRUE_WORDS.map((yes, index) => `${yes}/${FALSE_WORDS[index]}`).join(', ')}`,
  );
}

function readUrl(text: string): string {
  const url = text.trim();
  if (!/^[a-z][a-z\d+.:-]*:\/\/./i.test(url))
    throw new Error('must be a URL with a scheme, such as https://host');
  if (/\s/.test(url)) throw new Error('must be a URL with no space in it (write %20)');
  // Other schemes have rules of their own, such as MongoDB's list of hosts.
  if (/^(http|ws)s?:/i.test(url) && !URL.canParse(url))
    throw new Error('must be a URL with a valid host and port');
  return url;
}

const readPath: ScalarType<string>['read'] = (text, context) => {
  if (text.trim() === '' || text.includes('\0')) throw new Error('must be a path');
  return context.resolvePath(text.trim());
};

function scalar<T>(name: string, read: ScalarType<T>['read'], write?: ScalarType<T>['write']): ScalarType<T> {
  return { kind: 'scalar', name, read, write };
}

export const scalars = {
  string: scalar('string', (text) => text),
  boolean: scalar('boolean', readBoolean),
  number: scalar('number', readNumber),
  integer: scalar('integer', readInteger),
  port: scalar('port', readPort),
  bigint: scalar('bigint', readBigint),
  duration: scalar('duration', readDuration, writeDuration),
  size: scalar('size', readSize, writeSize),
  date: scalar('date', readDate, (date) => date.toISOString()),
  url: scalar('url', readUrl),
  path: scalar('path', readPath),
};

const builtIn = new Set<unknown>(Object.values(scalars));

export function isBuiltIn(type: unknown): boolean {
  return builtIn.has(type);
}

/** Its values are strings. */
export function isText(type: unknown): boolean {
  return type === scalars.string || type === scalars.url || type === scalars.path;
}

export function isNumeric(type: unknown): boolean {
  const { number, integer, port, bigint, duration, size } = scalars;
  return ([number, integer, port, bigint, duration, size] as unknown[]).includes(type);
}
