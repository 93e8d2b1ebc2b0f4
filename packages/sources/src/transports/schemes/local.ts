import { fileURLToPath } from 'node:url';
import { ConfigError, type Source } from 'classconf/core';
import { dotenvSource } from '../dotenv';
import { envSource } from '../env';
import { fileSource } from '../file';
import { moduleSource } from '../module';
import { secretsDirSource } from '../secrets-dir';
import { queryOptions } from './query';

/** The schemes of this machine's own sources. They take the URL as text, since `URL` has no relative `file:` path. */
export const localSchemes: Record<string, (url: string) => Source> = {
  file(url) {
    const options = optionsOf(
      url,
      'optional',
      'format',
      'scope',
      'rootSection',
      'profile',
      'profileVariable',
    );
    const path = pathOf(url);
    return fileSource(/[/\\]$/.test(path) ? { folder: path } : path, options);
  },
  env(url) {
    if (!/^env:\/*(?:\?|$)/i.test(url))
      throw new ConfigError('env: takes no path; for a prefix, write env:?prefix=APP');
    return envSource(optionsOf(url, 'prefix', 'delimiter'));
  },
  dotenv: (url) => dotenvSource(pathOf(url, '.env'), optionsOf(url, 'optional', 'prefix', 'delimiter')),
  secrets: (url) => secretsDirSource(pathOf(url), optionsOf(url, 'optional', 'delimiter')),
  module: (url) => moduleSource(pathOf(url), optionsOf(url, 'optional')),
};

function pathOf(url: string, fallback?: string): string {
  const path = url.slice(url.indexOf(':') + 1).split('?')[0]!;
  if (/^\/\/[^/.~]/.test(path)) {
    throw new ConfigError(
      'names a host; write a relative path with no slashes after the colon, an absolute one with three',
    );
  }
  try {
    if (path.startsWith('///')) return fileURLToPath(`file:${path.replaceAll('#', '%23')}`);
    const found = decodeURIComponent(path.replace(/^\/\//, '')) || fallback;
    if (found) return found;
  } catch {
    throw new ConfigError('has a % that starts no escape in its path; write it as %25');
  }
  throw new ConfigError('needs a path after the colon');
}

function optionsOf(url: string, ...own: string[]): Record<string, unknown> {
  return queryOptions(/\?.*/.exec(url)?.[0] ?? '', own);
}
