import { ConfigError, type UnknownKeys } from 'classconf/core';
import { checkSourceOptions } from '../transports/options';

/** What every store takes. */
export interface StoreOptions {
  /** Its name in the registry; by default, its kind. */
  name?: string;
  /** Beats the manager's option. */
  unknownKeys?: UnknownKeys;
  /** The dotted path of the section that it fills; by default, the root. */
  at?: string;
  /** It sets nothing when nothing is there. A denial, and a store that is down, are still errors. */
  optional?: boolean;
  /** How long one read may take; 10 s by default. */
  timeoutMs?: number;
  /** How long the first read keeps trying a store that is unreachable; 0 by default. */
  waitMs?: number;
  /** How often `watch` asks; 30 s by default. For Consul, how long a blocking query waits; 5 minutes. */
  pollMs?: number;
  /** The certificate authorities to trust, in place of Node's own: PEM text, or the path of a PEM file. */
  ca?: string | Uint8Array;
}

/** One document under `key`, or one key a setting under `prefix`. */
export type KeyOrPrefix =
  | { key: string; format?: string; prefix?: undefined }
  | { prefix: string; key?: undefined; format?: undefined };

/** A token, or a function that is asked for the current one before each read. */
export type Token = string | (() => string | PromiseLike<string>);

/** A week. Node fires a timer of over 24 days at once, and a deadline is a sum of these. */
const MAX_MS = 7 * 24 * 3_600_000;

export function checkStoreOptions(kind: string, options: StoreOptions, own: readonly string[]): void {
  checkSourceOptions(kind, options, ['at', 'optional', 'timeoutMs', 'waitMs', 'pollMs', 'ca', ...own]);
  for (const name of ['timeoutMs', 'waitMs', 'pollMs'] as const) {
    const value = options[name];
    const least = name === 'waitMs' ? 0 : 1;
    if (value !== undefined && !(typeof value === 'number' && value >= least && value <= MAX_MS)) {
      throw new ConfigError(`${kind}Source: ${name} must be a number from ${least} to ${MAX_MS}`);
    }
  }
}

export function requireText(kind: string, option: string, value: unknown): string {
  if (typeof value === 'string' && value !== '') return value;
  throw new ConfigError(`${kind}Source: ${option} must be a string that is not empty`);
}

export function checkKeyOrPrefix(kind: string, { key, prefix, format }: KeyOrPrefix): void {
  if ((key === undefined) === (prefix === undefined)) {
    throw new ConfigError(`${kind}Source: give either key, for a document, or prefix, for one key a setting`);
  }
  if (prefix !== undefined && format !== undefined) {
    throw new ConfigError(`${kind}Source: format goes with key, not with prefix`);
  }
  // An empty prefix is most often an unset variable, and would read the whole store.
  requireText(kind, key === undefined ? 'prefix' : 'key', key ?? prefix);
}
