import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import { inspect } from 'node:util';
import { ConfigManager, listOf, mapOf, Nested, Setting } from 'classconf';
import type { Environ, Source } from 'classconf/core';

export { until } from '../transports/fixtures';

export class Database {
  @Setting() host: string = 'localhost';
  @Setting({ type: 'integer' }) poolSize = 10;
  @Setting({ type: 'string', optional: true }) password?: string;
}

export class App {
  @Setting({ type: 'port' }) port = 80;
  @Setting() pin: string = 'none';
  @Setting({ type: listOf('string') }) origins: string[] = [];
  @Setting({ type: mapOf('string') }) labels: Record<string, string> = {};
  @Nested(() => Database) db!: Database;
}

export function managerOf(...sources: Source[]) {
  return new ConfigManager(App, { sources });
}

export function load(source: Source, environ: Environ = {}) {
  return managerOf(source).loadAsync({ environ });
}

export function failure(promise: Promise<unknown>): Promise<any> {
  return promise.then(
    () => Promise.reject(new Error('expected a failure')),
    (error) => error,
  );
}

/** All that a logger could find in an error. */
export function everything(error: unknown) {
  return inspect(error, { depth: null, showHidden: true });
}

const cleanUps: (() => unknown)[] = [];
afterEach(() => cleanUps.splice(0).forEach((cleanUp) => cleanUp()));

/** A manager that has loaded and is watching until the test ends. */
export async function watching(source: Source, environ: Environ = {}) {
  const manager = managerOf(source);
  await manager.loadAsync({ environ });
  const errors: any[] = [];
  manager.registerCallback('reloadError', (error) => void errors.push(error));
  const stop = manager.watch();
  cleanUps.push(stop);
  return { manager, errors, stop };
}

/** An HTTP server on loopback until the test ends. */
export async function serve(listener: http.RequestListener, tls?: https.ServerOptions) {
  const requests: http.IncomingMessage[] = [];
  const server = (tls ? https.createServer(tls) : http.createServer()) as http.Server;
  server.on('request', (request) => requests.push(request)).on('request', listener);
  let port = 0;
  const start = async () => server.listening || once(server.listen(port, '127.0.0.1'), 'listening');
  const kill = async () => server.close().closeAllConnections();
  await start();
  port = (server.address() as AddressInfo).port;
  cleanUps.push(kill);
  return { url: `${tls ? 'https' : 'http'}://127.0.0.1:${port}`, requests, server, start, kill };
}
