import type { Environ, Source } from 'classconf/core';
import { endpoint, parseUrl, shown, trimSlashes } from './address';
import { readToken } from './connection';
import { statusFailure, StoreFailure } from './failure';
import { documentLayer, entriesOf } from './layers';
import { checkKeyOrPrefix, type KeyOrPrefix, requireText, type StoreOptions, type Token } from './options';
import { type Answer, jsonOf, request } from './request';
import type { Attempt, Change, Content } from './store';
import { storeSource } from './store-source';

/** Options of `consulSource`. */
export type ConsulOptions = StoreOptions &
  KeyOrPrefix & {
    /** The agent; by default `CONSUL_HTTP_ADDR`, else `http://127.0.0.1:8500`. */
    url?: string | URL;
    /** An ACL token; by default `CONSUL_HTTP_TOKEN`. */
    token?: Token;
    /** By default, the agent's own. */
    datacenter?: string;
  };

interface Pair {
  Key: string;
  /** Base64, or null when it is empty. */
  Value: string | null;
  ModifyIndex: number;
}

export function consulSource(options: ConsulOptions): Source {
  checkKeyOrPrefix('consul', options);
  const url = options.url === undefined ? undefined : parseUrl('consulSource: url', options.url);
  const isPrefix = options.key === undefined;
  const base = requireText('consul', isPrefix ? 'prefix' : 'key', trimSlashes(options.key ?? options.prefix));
  // Without the slash, the prefix `app` would match `app2/` too.
  const path = isPrefix ? `${base}/` : base;
  const server = (environ: Environ): URL => url ?? agentOf(environ);
  const address = (environ: Environ): string => `${shown(server(environ))}/${path}`;

  async function ask(attempt: Attempt, api: string, query: object = {}, body?: string): Promise<Answer> {
    const { environ, signal } = attempt;
    const target = endpoint(server(environ), api);
    for (const [name, value] of Object.entries({ dc: options.datacenter, ...query })) {
      if (value !== undefined) target.searchParams.set(name, value as string);
    }
    const headers = { 'x-consul-token': await readToken(options.token ?? environ.CONSUL_HTTP_TOKEN) };
    const ca = options.ca ?? (environ.CONSUL_CACERT || undefined);
    return request(target, { signal, headers, ca, body, method: body === undefined ? 'GET' : 'PUT' });
  }

  async function fetch(attempt: Attempt): Promise<Content> {
    const { after } = attempt;
    const blocking = after && { index: after.index, wait: `${Math.ceil(after.ms)}ms` };
    const answer = await ask(attempt, `v1/kv/${path}`, { recurse: isPrefix ? '' : undefined, ...blocking });
    const index = indexOf(answer);
    if (answer.headers['x-consul-results-filtered-by-acls'] === 'true') {
      throw new StoreFailure('has keys that the token may not read', 'denied');
    }
    const pairs = answer.status === 404 ? [] : jsonOf<Pair[]>(answer);
    const items = pairs
      .filter((pair) => !pair.Key.endsWith('/'))
      .map((pair) => ({
        key: pair.Key,
        value: Buffer.from(pair.Value ?? '', 'base64'),
        version: pair.ModifyIndex,
      }));
    // A listing hides what an ACL denies, where a read of one key says so.
    if (isPrefix && items.length === 0) indexOf(await ask(attempt, `v1/kv/${path}`));
    return { items, index, missing: isPrefix ? 'has no keys' : undefined };
  }

  async function write(changes: readonly Change[], attempt: Attempt): Promise<boolean> {
    const operations = changes.map(({ key, value, was }) => ({
      Key: key,
      Index: was?.version ?? 0,
      ...(value === undefined ? { Verb: 'delete-cas' } : { Verb: 'cas', Value: value.toString('base64') }),
    }));
    const answer = await ask(attempt, 'v1/txn', {}, JSON.stringify(operations.map((KV) => ({ KV }))));
    if (answer.status === 413) {
      const bytes = changes.reduce((sum, { value }) => sum + (value?.length ?? 0), 0);
      const size = `${changes.length} keys, ${bytes} bytes`;
      throw new StoreFailure(`was not changed: this is more than Consul takes in one transaction (${size})`);
    }
    if (answer.status === 409 && /permission denied/i.test(answer.body.toString())) {
      throw new StoreFailure('was not changed: the token may not write there', 'denied');
    }
    if (answer.status === 409) return false;
    if (answer.status !== 200) throw statusFailure(answer.status);
    return true;
  }

  return storeSource(options, {
    kind: 'consul',
    takes: ['url', 'key', 'prefix', 'format', 'token', 'datacenter'],
    address,
    pushes: true,
    fetch,
    layers: (items, context) => [
      isPrefix
        ? { entries: entriesOf(items, path, context) }
        : documentLayer(items[0]!, { path: address(context.environ), format: options.format }, context),
    ],
    writer: { place: isPrefix ? { prefix: path } : { key: path, format: options.format }, write },
  });
}

/** As Consul's own command reads its variables. */
function agentOf(environ: Environ): URL {
  const address = environ.CONSUL_HTTP_ADDR || '127.0.0.1:8500';
  const scheme = /^(true|t|1)$/i.test(environ.CONSUL_HTTP_SSL ?? '') ? 'https' : 'http';
  return parseUrl('CONSUL_HTTP_ADDR', address.includes('://') ? address : `${scheme}://${address}`);
}

/** The index of a good answer. A 404 without one came from something else, and doesn't mean "empty". */
function indexOf({ status, headers }: Answer): string {
  if (status !== 200 && status !== 404) throw statusFailure(status);
  const index = headers['x-consul-index'];
  if (typeof index !== 'string' || !/^\d+$/.test(index)) {
    throw new StoreFailure(`did not answer as Consul does (HTTP ${status} with no index); check the address`);
  }
  // A query with index 0 never blocks.
  return index === '0' ? '1' : index;
}
