import { ConfigError, type Source } from 'classconf/core';
import { checkSize } from '../formats/limits';
import { parseUrl, shown } from './address';
import { StoreFailure } from './failure';
import { documentLayer, entriesOf } from './layers';
import { checkKeyOrPrefix, type KeyOrPrefix, type StoreOptions } from './options';
import { connect, type Send } from './redis-client';
import type { Attempt, Change, Content, Item } from './store';
import { storeSource } from './store-source';

/** Options of `redisSource`. */
export type RedisOptions = StoreOptions &
  KeyOrPrefix & {
    /** `redis://user:password@host:6379/0`, or `rediss://…` for TLS. */
    url: string | URL;
  };

export function redisSource(options: RedisOptions): Source {
  checkKeyOrPrefix('redis', options);
  const url = parseUrl('redisSource: url', options.url, ['redis', 'rediss']);
  if (!/^(\/\d*)?$/.test(url.pathname)) {
    throw new ConfigError(
      "redisSource: the url's path must be a database's number; keys go in key or prefix",
    );
  }
  // Some clients take `?db=2`. To ignore it would be to read another database.
  if (url.search || url.hash) {
    throw new ConfigError("redisSource: the url takes no ? or #; a database's number is its path, as in /2");
  }
  const { key, format } = options;
  const path = key ?? (/[/:]$/.test(options.prefix) ? options.prefix : `${options.prefix}/`);
  const address = `${shown(url)}/${path}`;

  async function fetch({ signal, polling }: Attempt): Promise<Content> {
    const send = await connect(url, options.ca, signal);
    if (key !== undefined) {
      checkSize(await send<number>('STRLEN', key), address);
      const value = await send<Buffer | null>('GET', key);
      return { items: value === null ? [] : [{ key, value }] };
    }
    // A scan is no snapshot. If a second one finds the same keys, no transaction was read by halves.
    for (let keys = await scan(send, path); ;) {
      const items = await valuesOf(send, keys);
      const again = polling ? keys : await scan(send, path);
      if (JSON.stringify(again) === JSON.stringify(keys)) return { items, missing: 'has no keys' };
      keys = again;
    }
  }

  async function write(changes: readonly Change[], attempt: Attempt): Promise<boolean> {
    const send = await connect(url, options.ca, attempt.signal);
    const keys = changes.map((change) => change.key);
    await send('WATCH', keys);
    const now = await send<(Buffer | null)[]>('MGET', keys);
    if (changes.some(({ was }, at) => (was ? !now[at]?.equals(was.value) : now[at] !== null))) return false;
    // A command that is refused ends the connection before EXEC, and so the transaction.
    await send('MULTI');
    await Promise.all(
      changes.map(({ key, value }) => (value === undefined ? send('DEL', key) : send('SET', key, value))),
    );
    return (await send('EXEC')) !== null;
  }

  return storeSource(options, {
    kind: 'redis',
    takes: ['url', 'key', 'prefix', 'format'],
    address: () => address,
    fetch,
    layers: (items, context) => [
      key === undefined
        ? { entries: entriesOf(items, path, context) }
        : documentLayer(items[0]!, { path: address, format }, context),
    ],
    writer: { place: key === undefined ? { prefix: path } : { key, format }, write },
  });
}

/** The keys under a prefix, sorted, each once. */
async function scan(send: Send, prefix: string): Promise<string[]> {
  const pattern = `${prefix.replace(/[\\*?[\]]/g, '\\$&')}*`;
  const keys = new Set<string>();
  let cursor = '0';
  do {
    const [next, page] = await send<[Buffer, Buffer[]]>('SCAN', cursor, 'MATCH', pattern, 'COUNT', '1000');
    for (const key of page) keys.add(key.toString());
    cursor = next.toString();
  } while (cursor !== '0');
  return [...keys].sort();
}

async function valuesOf(send: Send, keys: readonly string[]): Promise<Item[]> {
  if (keys.length === 0) return [];
  const values = await send<(Buffer | null)[]>('MGET', keys);
  const items: Item[] = [];
  for (const [position, key] of keys.entries()) {
    const value = values[position];
    if (value) items.push({ key, value });
    // MGET answers for a hash or a list as it does for a key that was just deleted.
    else if (!['none', 'string'].includes(String(await send('TYPE', key)))) {
      throw new StoreFailure(`has a key that is not a Redis string: ${key}`);
    }
  }
  return items;
}
