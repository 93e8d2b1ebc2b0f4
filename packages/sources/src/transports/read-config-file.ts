import { ConfigFileError } from 'classconf/core';
import { documentData } from '../formats/document';
import { readContent } from './disk';
import type { ReadOptions } from './file-layer';
import { resolvePath } from './resolve-path';

/** A file as plain data, unchecked. An empty one is `{}`, and an integer beyond 2^53 is a bigint. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- unchecked, like JSON.parse
export function readConfigFile(path: string | URL, options: ReadOptions = {}): any {
  const file = resolvePath(path, process.env);
  const content = readContent(file);
  if (!content) throw new ConfigFileError('does not exist', { path: file });
  return documentData(content.bytes, { ...options, path: file });
}
