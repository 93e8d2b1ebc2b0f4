// The URLs that `sourcesFromEnv` takes for stores.
import { ConfigError, type Source } from 'classconf/core';
import { queryOptions } from '../transports/schemes/query';
import { unescaped } from './address';
import {
  consulSource,
  httpSource,
  redisSource,
  s3Source,
  secretsManagerSource,
  sopsSource,
  ssmSource,
  vaultSource,
} from './index';
import type { KeyOrPrefix, StoreOptions } from './options';

const COMMON = ['at', 'optional', 'timeoutMs', 'waitMs'];
const REMOTE = [...COMMON, 'pollMs', 'ca'];
const AWS = [...REMOTE, 'region', 'endpoint'];

function optionsOf(url: URL, own: readonly string[], query = url.search): StoreOptions & { format?: string } {
  if (url.hash && query !== url.hash.slice(1)) throw new ConfigError('has a #; write it as %23');
  return queryOptions(query, own);
}

/** The path is a document's key if it has an extension or a format is given, and else a prefix. */
function placed<T extends { format?: string }>(options: T, path: string): T & KeyOrPrefix {
  const isKey = options.format !== undefined || /\.\w+$/.test(path);
  const named = 'key' in options || 'prefix' in options;
  if (named && path) throw new ConfigError('has both a path and key or prefix; give one');
  return { ...(named ? {} : isKey ? { key: path } : { prefix: path }), ...options } as T & KeyOrPrefix;
}

/** With no host, the store's own variable names the server. */
function serverOf(url: URL, protocol: string): string | undefined {
  const user = url.username || url.password ? `${url.username}:${url.password}@` : '';
  return url.host ? `${protocol}://${user}${url.host}` : undefined;
}

function pathOf(url: URL): string {
  return unescaped(url.pathname.replace(/^\//, ''));
}

/** For a store that has no server to name, `ssm://app/live` and `ssm:app/live` say the same. */
function nameOf(url: URL): string {
  return unescaped(url.host + url.pathname);
}

function consul(url: URL, protocol: string): Source {
  const options = optionsOf(url, [...REMOTE, 'key', 'prefix', 'format', 'token', 'datacenter']);
  return consulSource({ url: serverOf(url, protocol), ...placed(options, pathOf(url)) });
}

function redis(url: URL): Source {
  const [, database = '', path = ''] = /^(?:(\d+)(?:\/|$))?(.*)$/s.exec(pathOf(url))!;
  const options = optionsOf(url, [...REMOTE, 'key', 'prefix', 'format']);
  return redisSource({
    url: `${serverOf(url, url.protocol.slice(0, -1))}/${database}`,
    ...placed(options, path),
  });
}

function vault(url: URL, protocol: string): Source {
  const names = [...REMOTE, 'namespace', 'token', 'roleId', 'secretId', 'role', 'tokenFile', 'authMount'];
  const all: StoreOptions = optionsOf(url, names);
  const { roleId, secretId, role, tokenFile, authMount: mount, ...options } = all as Record<string, string>;
  // Or the login would be left out, and VAULT_TOKEN used in its place.
  if (secretId !== undefined && roleId === undefined) throw new ConfigError('gives secretId without roleId');
  if (tokenFile !== undefined && role === undefined) throw new ConfigError('gives tokenFile without role');
  if (mount !== undefined && (roleId ?? role) === undefined) {
    throw new ConfigError('gives authMount without roleId or role');
  }
  return vaultSource({
    url: serverOf(url, protocol),
    path: pathOf(url),
    appRole: roleId === undefined ? undefined : { roleId, secretId, mount },
    kubernetes: role === undefined ? undefined : { role, tokenFile, mount },
    ...options,
  });
}

/** The query is the server's, so the options go after `#`. */
function http(url: URL): Source {
  return httpSource({ url, ...optionsOf(url, [...REMOTE, 'format', 'token'], url.hash.slice(1)) });
}

/** By scheme, without its colon. */
export const storeSchemes: Readonly<Record<string, (url: URL) => Source>> = {
  consul: (url) => consul(url, 'http'),
  'consul+https': (url) => consul(url, 'https'),
  redis,
  rediss: redis,
  vault: (url) => vault(url, 'https'),
  'vault+http': (url) => vault(url, 'http'),
  ssm: (url) => ssmSource({ path: nameOf(url), ...optionsOf(url, AWS) }),
  secretsmanager: (url) =>
    secretsManagerSource({ secretId: nameOf(url), ...optionsOf(url, [...AWS, 'format']) }),
  s3: (url) =>
    s3Source({ bucket: url.host, key: pathOf(url), ...optionsOf(url, [...AWS, 'format', 'forcePathStyle']) }),
  http,
  https: http,
  sops: (url) => sopsSource(nameOf(url), optionsOf(url, [...COMMON, 'format'])),
};
