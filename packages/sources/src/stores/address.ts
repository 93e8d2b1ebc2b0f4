import { ConfigError } from 'classconf/core';

/** Parses a store's address. The error doesn't quote it, as it may hold a password. */
export function parseUrl(
  what: string,
  url: string | URL,
  schemes: readonly string[] = ['http', 'https'],
): URL {
  const parsed = URL.canParse(String(url)) ? new URL(String(url)) : undefined;
  if (parsed?.host && schemes.includes(parsed.protocol.slice(0, -1))) return parsed;
  const starts = schemes.map((scheme) => `${scheme}://`).join(' or ');
  throw new ConfigError(`${what} must be a URL that starts with ${starts}`);
}

/** A URL without the parts that can hold credentials: the user, the password and the query. */
export function shown(url: URL): string {
  return `${url.protocol}//${url.host}${url.pathname === '/' ? '' : url.pathname}`;
}

/** The API's `path` on a server, which may itself be under a path. */
export function endpoint(server: URL, path: string): URL {
  const segments = path.split('/');
  // A URL resolves these, even when they are escaped, so another key would be read.
  if (segments.some((segment) => segment === '.' || segment === '..')) {
    throw new ConfigError(`${path} can't be asked for: it has a segment that is only dots`);
  }
  const url = new URL(server);
  url.pathname = `${server.pathname.replace(/\/+$/, '')}/${segments.map(encodeURIComponent).join('/')}`;
  return url;
}

export function trimSlashes(path: string): string {
  return path.replace(/^\/+|\/+$/g, '');
}

/** Undoes a URL's escapes, leaving a `%` that starts none. */
export function unescaped(text: string): string {
  return (require('node:querystring') as typeof import('node:querystring')).unescape(text);
}
