import { ConfigFileError, MAX_DEPTH } from 'classconf/core/internal';

export const MAX_DOCUMENT_BYTES = 16 * 1024 * 1024;

export const MAX_ALIASED_VALUES = 1_000_000;

export const TOO_DEEP = `is nested deeper than the limit of ${MAX_DEPTH} levels`;

export function checkSize(bytes: number, path: string): void {
  if (bytes > MAX_DOCUMENT_BYTES) throw new ConfigFileError('is larger than the limit of 16 MiB', { path });
}
