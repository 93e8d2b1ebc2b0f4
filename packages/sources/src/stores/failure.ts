import { ConfigError, ConfigSourceError } from 'classconf/core';

/**
 * Why a store gave no answer, in our own words. What a server or a client says is never passed on, as a
 * message or as a cause: both quote passwords, signed URLs and values.
 */
export class StoreFailure extends Error {
  constructor(
    /** Follows the store's address: `is sealed`. */
    reason: string,
    readonly code?: ConfigSourceError['code'],
  ) {
    super(reason);
  }
}

const UNTRUSTED = /CERT|SELF_SIGNED|UNABLE_TO_VERIFY/;
const NETWORK =
  /^(ECONN\w+|EHOST\w+|ENET\w+|EAI_\w+|ENOTFOUND|EPIPE|EPROTO|ETIMEDOUT|EADDRNOTAVAIL|HPE_\w+|ERR_SSL_\w+)$/;

/** An error's code or class, if it is a plain word and so can't be a quotation. */
export function labelOf(thrown: unknown): string {
  const { code, name } = (thrown ?? {}) as { code?: unknown; name?: unknown };
  const label = [code, name].find((word) => typeof word === 'string' && /^[\w.]{1,60}$/.test(word));
  return (label as string | undefined) ?? 'unknown error';
}

export function failureOf(thrown: unknown): StoreFailure {
  if (thrown instanceof StoreFailure) return thrown;
  const label = labelOf(thrown);
  if (UNTRUSTED.test(label)) {
    const reason = `has a certificate that is not trusted (${label}); for a private authority, give ca`;
    return new StoreFailure(reason, 'unreachable');
  }
  if (NETWORK.test(label)) return new StoreFailure(`is unreachable (${label})`, 'unreachable');
  return new StoreFailure(`failed (${label})`);
}

/** What an HTTP status other than a success or a 404 means. */
export function statusFailure(status: number): StoreFailure {
  if (status === 401 || status === 403) return new StoreFailure(`denied access (HTTP ${status})`, 'denied');
  if (status >= 500 || status === 408 || status === 429) {
    return new StoreFailure(`is unavailable (HTTP ${status})`, 'unreachable');
  }
  return new StoreFailure(`gave an unexpected answer (HTTP ${status})`);
}

/** The error that a user sees. */
export function sourceError(thrown: unknown, source: string, address: string): ConfigError {
  if (thrown instanceof ConfigError) return thrown;
  const { message, code } = failureOf(thrown);
  return new ConfigSourceError(`${address} ${message}`, { source, code });
}

export type ClientName = '@redis/client' | `@aws-sdk/client-${'s3' | 'ssm' | 'secrets-manager'}`;

/** Loads an optional peer. A bundler takes it in where it is installed, and lets it be missing only inside a `try`. */
export function loadClient<T>(name: ClientName): T {
  try {
    if (name === '@redis/client') return require('@redis/client');
    if (name === '@aws-sdk/client-s3') return require('@aws-sdk/client-s3');
    if (name === '@aws-sdk/client-ssm') return require('@aws-sdk/client-ssm');
    return require('@aws-sdk/client-secrets-manager');
  } catch (error) {
    const reason =
      labelOf(error) === 'MODULE_NOT_FOUND' ? 'is not installed' : `won't load (${labelOf(error)})`;
    throw new StoreFailure(`needs the package ${name}, which ${reason}; run: npm install ${name}`);
  }
}
