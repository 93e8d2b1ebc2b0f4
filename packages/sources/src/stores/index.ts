// Each store loads on first use, so a program that uses none evaluates none.
import type { DeepPartial, SettingsClass, Source } from 'classconf/core';
import type { PublishOptions } from '../output/publish';
import type { ConsulOptions } from './consul';
import type { HttpOptions } from './http';
import type { RedisOptions } from './redis';
import type { S3Options } from './s3';
import type { SecretsManagerOptions } from './secrets-manager';
import type { SopsOptions } from './sops';
import type { SsmOptions } from './ssm';
import type { VaultOptions } from './vault';

export type { StoreOptions } from './options';
export type { ConsulOptions, HttpOptions, PublishOptions, RedisOptions, S3Options };
export type { SecretsManagerOptions, SopsOptions, SsmOptions, VaultOptions };

/** Reads Consul's key-value store: one document, or one key a setting. Blocking queries push changes. */
export function consulSource(options: ConsulOptions): Source {
  return (require('./consul') as typeof import('./consul')).consulSource(options);
}

/** Reads Redis: one document, or one key a setting. Needs the package @redis/client. */
export function redisSource(options: RedisOptions): Source {
  return (require('./redis') as typeof import('./redis')).redisSource(options);
}

/** Reads a secret of Vault's key-value engine, version 1 or 2. Its values are secret. */
export function vaultSource(options: VaultOptions): Source {
  return (require('./vault') as typeof import('./vault')).vaultSource(options);
}

/** Reads AWS Parameter Store, one parameter a setting, all secret. Needs the package @aws-sdk/client-ssm. */
export function ssmSource(options: SsmOptions): Source {
  return (require('./ssm') as typeof import('./ssm')).ssmSource(options);
}

/** Reads one secret of AWS Secrets Manager. Needs the package @aws-sdk/client-secrets-manager. */
export function secretsManagerSource(options: SecretsManagerOptions): Source {
  return (require('./secrets-manager') as typeof import('./secrets-manager')).secretsManagerSource(options);
}

/** Reads a document from S3. While its ETag holds, it is not sent again. Needs @aws-sdk/client-s3. */
export function s3Source(options: S3Options): Source {
  return (require('./s3') as typeof import('./s3')).s3Source(options);
}

/** Reads a document over HTTP or HTTPS. While its ETag holds, it is not sent again. */
export function httpSource(options: HttpOptions): Source {
  return (require('./http') as typeof import('./http')).httpSource(options);
}

/** Reads an encrypted file through the `sops` program, never onto disk. Its values are secret. */
export function sopsSource(path: string | URL, options?: SopsOptions): Source {
  return (require('./sops') as typeof import('./sops')).sopsSource(path, options);
}

/** Checks values against a class, and writes them in one transaction where a Consul or Redis source reads. */
export function publish<T extends object>(
  source: Source,
  type: SettingsClass<T>,
  values: DeepPartial<T>,
  options?: PublishOptions,
): Promise<void> {
  return (require('../output/publish') as typeof import('../output/publish')).publish(
    source,
    type,
    values,
    options,
  );
}
