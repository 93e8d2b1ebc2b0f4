import type { Source } from 'classconf/core';
import { MAX_DOCUMENT_BYTES } from '../formats/limits';
import { parseUrl, shown } from './address';
import { readToken } from './connection';
import { statusFailure } from './failure';
import { documentLayer } from './layers';
import type { StoreOptions, Token } from './options';
import { request } from './request';
import type { Attempt, Content, Item } from './store';
import { storeSource } from './store-source';

/** Options of `httpSource`. */
export interface HttpOptions extends StoreOptions {
  /** A user and password in it are sent as basic authentication. */
  url: string | URL;
  /** By default, what the extension or the `Content-Type` says. */
  format?: string;
  /** Sent as a bearer token. */
  token?: Token;
  /** Sent to this origin alone. */
  headers?: Readonly<Record<string, string>>;
}

export function httpSource(options: HttpOptions): Source {
  const url = parseUrl('httpSource: url', options.url);
  const address = shown(url);
  let last: { etag: string; item: Item } | undefined;

  async function fetch({ signal }: Attempt): Promise<Content> {
    const known = last;
    const token = await readToken(options.token);
    const { status, headers, body } = await request(url, {
      signal,
      headers: {
        authorization: token && `Bearer ${token}`,
        ...options.headers,
        'if-none-match': known?.etag,
      },
      ca: options.ca,
      mayLeave: true,
      maxBytes: MAX_DOCUMENT_BYTES,
    });
    if (status === 304 && known) return { items: [known.item] };
    if (status === 404 || status === 410) return { items: [], missing: `is not there (HTTP ${status})` };
    if (status !== 200) throw statusFailure(status);
    const item = { key: address, value: body, type: headers['content-type'] };
    last = headers.etag === undefined ? undefined : { etag: headers.etag, item };
    return { items: [item] };
  }

  return storeSource(options, {
    kind: 'http',
    takes: ['url', 'format', 'token', 'headers'],
    address: () => address,
    fetch,
    layers: ([item], context) => [documentLayer(item!, { path: address, format: options.format }, context)],
  });
}
