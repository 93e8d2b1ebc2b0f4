import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { checkSize, MAX_DOCUMENT_BYTES } from '../formats/limits';
import { shown } from './address';
import { quietAgent, readCa } from './connection';
import { StoreFailure } from './failure';
import type { StoreOptions } from './options';

export interface Request {
  signal: AbortSignal;
  method?: string;
  /** Those that are `undefined` are left out. */
  headers?: Readonly<Record<string, string | undefined>>;
  body?: string;
  ca?: StoreOptions['ca'];
  /** Follow a redirect to another origin, with none of the headers. Otherwise that is an error. */
  mayLeave?: boolean;
  /** No less than the limit of a document. By default there is room for a document of the largest size in a JSON or base64 wrapping. */
  maxBytes?: number;
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 5;

/** One HTTP exchange. Unlike `fetch` it takes a private CA, holds no process open, and guards tokens. */
export async function request(url: URL, options: Request): Promise<Answer> {
  const maxBytes = options.maxBytes ?? 2 * MAX_DOCUMENT_BYTES;
  let target = url;
  let { headers } = options;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await send(target, { ...options, headers });
    const status = response.statusCode ?? 0;
    const { location } = response.headers;
    if (!REDIRECTS.includes(status) || location === undefined) {
      return { status, headers: response.headers, body: await collect(response, maxBytes, shown(url)) };
    }
    response.destroy();
    const next = new URL(location, target);
    if (next.origin !== target.origin) {
      if (!options.mayLeave) {
        throw new StoreFailure(
          `redirects to ${next.origin}, where credentials don't follow; use that address`,
        );
      }
      if (next.protocol !== 'https:' && next.protocol !== target.protocol) {
        throw new StoreFailure(`redirects to ${next.protocol}//${next.host}, which is not HTTPS`);
      }
      headers = {};
    }
    target = next;
  }
  throw new StoreFailure(`redirects more than ${MAX_REDIRECTS} times`);
}

function send(url: URL, { signal, method, headers = {}, body, ca }: Request): Promise<IncomingMessage> {
  const secure = url.protocol === 'https:';
  const http = (secure ? require('node:https') : require('node:http')) as typeof import('node:http');
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const outgoing = http.request(url, {
      method,
      headers: Object.fromEntries(Object.entries(headers).filter(([, value]) => value !== undefined)),
      agent: quietAgent(secure, secure ? readCa(ca) : undefined),
    });
    const destroy = (): void => void outgoing.destroy();
    signal.addEventListener('abort', destroy);
    outgoing.on('close', () => signal.removeEventListener('abort', destroy));
    outgoing.on('response', resolve).on('error', reject).end(body);
  });
}

/** Reads a body, and stops at the limit. One that is cut short throws. */
export async function collect(
  body: AsyncIterable<Uint8Array>,
  limit: number,
  address: string,
): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > limit) checkSize(size, address);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** `JSON.parse`, whose own error would quote the body. */
export function jsonOf<T>({ body, status }: Answer): T {
  try {
    const parsed: unknown = JSON.parse(body.toString());
    if (typeof parsed === 'object' && parsed !== null) return parsed as T;
  } catch {
    // Reported below.
  }
  throw new StoreFailure(`gave an answer that is not this store's JSON (HTTP ${status}); check the address`);
}
