import { unescaped } from './address';
import { readCa } from './connection';
import { failureOf, loadClient, StoreFailure } from './failure';
import type { StoreOptions } from './options';

/** The little that we use of @redis/client. */
interface Client {
  on(event: 'error', listener: () => void): void;
  unref(): void;
  connect(): Promise<unknown>;
  sendCommand(command: readonly (string | Buffer)[], options: object): Promise<unknown>;
  destroy(): void;
  readonly isOpen: boolean;
}

/** Sends a command. Strings come back as bytes. */
export type Send = <T>(...command: (string | Buffer | readonly string[])[]) => Promise<T>;

const BLOB_STRING = '$'.charCodeAt(0);

/** Opens a connection that lasts until `signal` is aborted, so an idle fleet holds none. */
export async function connect(url: URL, ca: StoreOptions['ca'], signal: AbortSignal): Promise<Send> {
  const { createClient } = loadClient<{ createClient(options: object): Client }>('@redis/client');
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const isName = (require('node:net') as typeof import('node:net')).isIP(host) === 0;
  const tls = url.protocol === 'rediss:' && {
    tls: true,
    ca: readCa(ca),
    servername: isName ? host : undefined,
  };
  const client = createClient({
    // The attempt's own time-out and retries stand in for the client's, which would go on for ever.
    socket: {
      host,
      port: Number(url.port || 6379),
      reconnectStrategy: false,
      connectTimeout: 0,
      signal,
      ...tls,
    },
    username: unescaped(url.username) || undefined,
    password: unescaped(url.password) || undefined,
    database: Number(url.pathname.slice(1)),
    RESP: 2,
    disableClientInfo: true,
    maintNotifications: 'disabled',
  });
  // Each error also rejects a call. Without a listener it would end the process.
  client.on('error', () => {});
  client.unref();
  signal.addEventListener('abort', () => client.isOpen && client.destroy());
  await client.connect().catch(rethrow);
  const options = { typeMapping: { [BLOB_STRING]: Buffer }, timeout: undefined };
  return <T>(...command: (string | Buffer | readonly string[])[]) =>
    client.sendCommand(command.flat(), options).catch(rethrow) as Promise<T>;
}

/** Only a reply's first word is passed on: the rest can quote the command, password included. */
function rethrow(error: Error): never {
  const word = /^[A-Z]+(?= |$)/.exec(error.message)?.[0];
  if (word === undefined) {
    const failure = failureOf(error);
    throw failure.code ? failure : new StoreFailure('closed the connection', 'unreachable');
  }
  if (/^(NOAUTH|WRONGPASS|NOPERM|DENIED)|^ERR .*(AUTH|password)/.test(error.message)) {
    throw new StoreFailure(`denied access (${word})`, 'denied');
  }
  if (/^(LOADING|BUSY|MASTERDOWN|TRYAGAIN|CLUSTERDOWN|ERR max number of clients)/.test(error.message)) {
    throw new StoreFailure(`is unavailable (${word})`, 'unreachable');
  }
  if (word === 'READONLY') throw new StoreFailure('was not changed: the server is a replica', 'denied');
  if (word === 'WRONGTYPE') throw new StoreFailure('is not a Redis string');
  if (/^(MOVED|ASK|CROSSSLOT)$/.test(word))
    throw new StoreFailure('is a Redis Cluster, which is not supported');
  if (error.message.startsWith('ERR DB index'))
    throw new StoreFailure('names a database that the server lacks');
  throw failureOf((error as { code?: unknown }).code ? error : { code: word });
}
