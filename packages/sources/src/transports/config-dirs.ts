import path from 'node:path';
import type { Environ } from 'classconf/core';
import { homeFolder } from './resolve-path';

/** The folders where this system keeps an application's configuration: the working one, the user's, the system's. */
export function configDirs(
  app: string,
  author?: string,
  { environ = process.env, platform = process.platform }: { environ?: Environ; platform?: string } = {},
): string[] {
  const home = homeFolder(environ, platform);
  const folders =
    platform === 'win32'
      ? windowsRoots(environ, home).map((root) => path.win32.join(root, author ?? '', app))
      : unixRoots(environ, home, platform === 'darwin').map((root) => path.posix.join(root, app));
  return [...new Set([process.cwd(), ...folders])];
}

function windowsRoots(environ: Environ, home: string): string[] {
  return [
    environ.APPDATA || path.win32.join(home, 'AppData', 'Roaming'),
    environ.LOCALAPPDATA || path.win32.join(home, 'AppData', 'Local'),
    environ.PROGRAMDATA || environ.ProgramData || 'C:\\ProgramData',
  ];
}

function unixRoots(environ: Environ, home: string, mac: boolean): string[] {
  // The XDG specification says to ignore a relative path.
  const [user = `${home}/.config`] = [environ.XDG_CONFIG_HOME ?? ''].filter(path.posix.isAbsolute);
  const system = (environ.XDG_CONFIG_DIRS ?? '').split(':').filter(path.posix.isAbsolute);
  if (!mac) return [user, ...(system.length > 0 ? system : ['/etc/xdg']), '/etc'];
  return [user, `${home}/Library/Application Support`, ...system, '/Library/Application Support', '/etc'];
}
