import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ConfigFileError } from 'classconf/core';
import { causeOf, writeNewFile } from 'classconf/sources/internal';

/** Where a file really is, through links. The file need not exist. */
export function realPath(file: string): string {
  if (fs.existsSync(file)) return fs.realpathSync(file);
  const folder = path.dirname(file);
  return folder === file ? file : path.join(realPath(folder), path.basename(file));
}

/** Writes all of a file or none of it. It keeps its mode, owner and links to it; a new one gets `newMode`. */
export function replaceFile(file: string, content: Uint8Array | string, newMode = 0o600): void {
  const real = realPath(file);
  const [folder, start] = [path.dirname(real), `.${path.basename(real)}.classconf-`];
  const draft = path.join(folder, `${start}${randomUUID()}.tmp`);
  let descriptor: number | undefined;
  try {
    const old = fs.statSync(real, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error('it is not a regular file');
    // A rename asks only for the folder's permission, and would pass over the file's own.
    if (old) fs.accessSync(real, fs.constants.W_OK);
    else fs.mkdirSync(folder, { recursive: true });
    // A crash leaves its draft, with all the file's secrets in it.
    for (const name of fs.readdirSync(folder))
      if (name.startsWith(start)) fs.rmSync(path.join(folder, name), { force: true });
    descriptor = fs.openSync(draft, 'wx', old ? 0o600 : newMode);
    fs.writeFileSync(descriptor, content);
    if (old) copyAccess(old, descriptor);
    fs.fsyncSync(descriptor);
    fs.closeSync(descriptor);
    descriptor = undefined;
    fs.renameSync(draft, real);
  } catch (error) {
    if (descriptor !== undefined) fs.closeSync(descriptor);
    if (fs.existsSync(draft)) fs.rmSync(draft);
    throw writeError(file, error);
  }
}

/** Under another owner, the application might no longer be allowed to read its file. */
function copyAccess(old: fs.Stats, descriptor: number): void {
  const { uid, gid } = fs.fstatSync(descriptor);
  try {
    if (uid !== old.uid || gid !== old.gid) fs.fchownSync(descriptor, old.uid, old.gid);
  } catch {
    throw new Error('it would lose its owner or group; run the command as its owner');
  }
  fs.fchmodSync(descriptor, old.mode & 0o7777);
}

/** False if something has that name already, even a link to nothing. */
export function createFile(file: string, text: string): boolean {
  try {
    if (fs.lstatSync(file, { throwIfNoEntry: false })) return false;
    writeNewFile(file, text);
    // Another process may have been quicker.
    return fs.readFileSync(file, 'utf8') === text;
  } catch (error) {
    throw writeError(file, error);
  }
}

/** Makes the folder for a file of settings, which may hold secrets. */
export function createFolderOf(file: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  } catch (error) {
    throw writeError(file, error);
  }
}

function writeError(file: string, error: unknown): ConfigFileError {
  return new ConfigFileError(`can't be written: ${causeOf(error)}`, { path: file });
}
