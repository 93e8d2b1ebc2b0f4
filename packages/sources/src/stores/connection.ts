import fs from 'node:fs';
import type { Agent } from 'node:http';
import type { Socket } from 'node:net';
import { labelOf, StoreFailure } from './failure';
import type { StoreOptions, Token } from './options';

/** A file is read for each connection, so a renewed one counts without a restart. */
export function readCa(ca: StoreOptions['ca']): string | Buffer | undefined {
  if (ca === undefined) return undefined;
  if (typeof ca !== 'string') return Buffer.from(ca);
  if (ca.includes('-----BEGIN')) return ca;
  try {
    return fs.readFileSync(ca);
  } catch (error) {
    throw new StoreFailure(
      `can't be checked: ca is neither PEM text nor a readable file (${labelOf(error)})`,
    );
  }
}

/** Less the line break that a token from a file ends in. */
export async function readToken(token: Token | undefined): Promise<string | undefined> {
  try {
    return (typeof token === 'function' ? await token() : token)?.trim() || undefined;
  } catch (error) {
    throw new StoreFailure(`was not asked: the token function threw (${labelOf(error)})`);
  }
}

/** An agent whose sockets never hold the process, and close with their answer. */
export function quietAgent(secure: boolean, ca?: StoreOptions['ca']): Agent {
  const { Agent } = (secure ? require('node:https') : require('node:http')) as typeof import('node:http');
  const agent = new Agent({ keepAlive: false });
  const connect = agent.createConnection.bind(agent);
  agent.createConnection = (options, callback) => {
    const socket = connect(secure && ca ? Object.assign({ ca: readCa(ca) }, options) : options, callback);
    // TCP's own probes find a peer that vanished during a long blocking query.
    return (socket as Socket).unref().setKeepAlive(true, 30_000);
  };
  return agent;
}
