import path from 'node:path';
import type { Environ } from 'classconf/core';

/** The home folder: the one that `environ` names, so that a test can move it, else the user's. */
export function homeFolder(environ: Environ, platform: string = process.platform): string {
  const named = environ[platform === 'win32' ? 'USERPROFILE' : 'HOME'];
  return named || (require('node:os') as typeof import('node:os')).homedir();
}

/** Makes a path absolute: `~` expands, and a relative one starts at `from`, else at the working directory. */
export function resolvePath(file: string | URL, environ: Environ, from = '.'): string {
  if (typeof file !== 'string') return (require('node:url') as typeof import('node:url')).fileURLToPath(file);
  if (/^~(?:$|[/\\])/.test(file)) return path.resolve(homeFolder(environ), `.${file.slice(1)}`);
  return path.resolve(from, file);
}
