import fs from 'node:fs';
import { ConfigFileError } from 'classconf/core';
import { MAX_DOCUMENT_BYTES } from '../formats/limits';

/** What a path held. A stream, such as a pipe, can't be read a second time. */
export interface Content {
  bytes: Buffer;
  stream: boolean;
}

/** Streams that the caller hands over, as `--config <(command)` does. Any other could block the start for ever. */
const HANDED_OVER = /^(?:\/dev\/(?:stdin|null|fd\/\d+)|\/proc\/self\/fd\/\d+|\w:\\dev\\stdin)$/;

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the path is too long',
  ENOENT: 'a folder on its path does not exist',
  ENOTDIR: 'a part of its path is a file, not a folder',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ENXIO: 'it is a socket or a device, not a file',
  EMFILE: 'too many files are open',
  ERR_INVALID_ARG_VALUE: 'the path holds a null character',
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Why a file operation failed, in plain words. */
export function causeOf(error: unknown): string {
  const code = codeOf(error);
  return code === undefined ? (error as Error).message : (CAUSES[code] ?? `the system reports ${code}`);
}

/** A file's bytes, or `undefined` if nothing is there. Any other failure is a `ConfigFileError`. */
export function readContent(path: string): Content | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = open(path);
    const stats = fs.fstatSync(descriptor);
    if (stats.isDirectory()) throw new ConfigFileError('is a folder, not a file', { path });
    if (!stats.isFile() && !HANDED_OVER.test(path)) {
      throw new ConfigFileError(`is a ${stats.isFIFO() ? 'named pipe (FIFO)' : 'device'}, not a file`, {
        path,
      });
    }
    return { bytes: readAll(descriptor, stats.size, path), stream: !stats.isFile() };
  } catch (error) {
    if (error instanceof ConfigFileError) throw error;
    if (codeOf(error) === 'EISDIR') throw new ConfigFileError('is a folder, not a file', { path });
    return absentOrThrow(error, path);
  } finally {
    if (descriptor) fs.closeSync(descriptor);
  }
}

/** The names of a folder's files, without hidden ones and folders, or `undefined` if nothing is there. */
export function listFiles(path: string): string[] | undefined {
  try {
    return fs
      .readdirSync(path, { withFileTypes: true })
      .filter((entry) => !entry.name.startsWith('.') && !entry.isDirectory())
      .filter((entry) => !entry.isSymbolicLink() || !statOf(`${path}/${entry.name}`)?.isDirectory())
      .map((entry) => entry.name)
      .sort();
  } catch (error) {
    if (statOf(path)?.isFile()) throw new ConfigFileError('is a file, not a folder', { path });
    return absentOrThrow(error, path);
  }
}

/** What is at a path, through links; `undefined` if that can't be told. */
export function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Where a symbolic link points; `undefined` for anything else. */
export function linkTarget(path: string): string | undefined {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
      ? fs.readlinkSync(path)
      : undefined;
  } catch {
    return undefined;
  }
}

function absentOrThrow(error: unknown, path: string): undefined {
  if (codeOf(error) !== 'ENOENT' && codeOf(error) !== 'ENOTDIR') {
    throw new ConfigFileError(`can't be read: ${causeOf(error)}`, { path });
  }
  const target = linkTarget(path);
  if (target === undefined) return undefined;
  throw new ConfigFileError(`is a link to ${target}, which does not exist`, { path });
}

function open(path: string): number {
  try {
    // Without O_NONBLOCK, opening a named pipe waits for a writer.
    return fs.openSync(path, fs.constants.O_RDONLY | (HANDED_OVER.test(path) ? 0 : fs.constants.O_NONBLOCK));
  } catch (error) {
    // Standard input can't be opened by name where it is a socket, as under Node's own `spawn`, or on Windows.
    if (path === '/dev/stdin' || /^\w:\\dev\\stdin$/.test(path)) return 0;
    throw error;
  }
}

/** `size` is only a hint: a pipe has none, and a file can grow while it is read. */
function readAll(descriptor: number, size: number, path: string): Buffer {
  let buffer = Buffer.alloc(0);
  let length = 0;
  while (Math.max(size, length) <= MAX_DOCUMENT_BYTES) {
    if (length === buffer.length) {
      const capacity = Math.max(size + 1, length * 2, size === 0 ? 4096 : 0);
      buffer = Buffer.concat([buffer], Math.min(capacity, MAX_DOCUMENT_BYTES + 1));
    }
    const count = readSome(descriptor, buffer, length);
    if (count === 0) return buffer.subarray(0, length);
    length += count;
  }
  throw new ConfigFileError(`is larger than the limit of ${MAX_DOCUMENT_BYTES / 2 ** 20} MiB`, { path });
}

function readSome(descriptor: number, buffer: Buffer, offset: number): number {
  for (;;) {
    try {
      return fs.readSync(descriptor, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      if (codeOf(error) === 'EOF') return 0;
      if (codeOf(error) !== 'EAGAIN') throw error;
      // Standard input is non-blocking once anything has touched `process.stdin`.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
