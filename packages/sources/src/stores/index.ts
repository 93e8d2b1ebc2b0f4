// The stores' public functions. They stand apart so that importing `classconf/sources` loads no store's code.
import type { DeepPartial, SettingsClass, Source } from 'classconf/core';
import type { PublishOptions } from '../output/publish';
import * as publishing from '../output/publish';
import * as consul from './consul';
import type { ConsulOptions } from './consul';
import * as http from './http';
import type { HttpOptions } from './http';
import * as redis from './redis';
import type { RedisOptions } from './redis';
import * as s3 from './s3';
import type { S3Options } from './s3';
import * as secretsManager from './secrets-manager';
import type { SecretsManagerOptions } from './secrets-manager';
import * as sops from './sops';
import type { SopsOptions } from './sops';
import * as ssm from './ssm';
import type { SsmOptions } from './ssm';
import * as vault from './vault';
import type { VaultOptions } from './vault';

export type { StoreOptions } from './options';
export type { ConsulOptions, HttpOptions, PublishOptions, RedisOptions, S3Options };
export type { SecretsManagerOptions, SopsOptions, SsmOptions, VaultOptions };

/** Reads Consul's key-value store: one document, or one key a setting. Blocking queries push changes. */
export function consulSource(options: ConsulOptions): Source {
  return consul.consulSource(options);
}

/** Reads Redis: one document, or one key a setting. Needs the package @redis/client. */
export function redisSource(options: RedisOptions): Source {
  return redis.redisSource(options);
}

/** Reads a secret of Vault's key-value engine, version 1 or 2. Its values are secret. */
export function vaultSource(options: VaultOptions): Source {
  return vault.vaultSource(options);
}

/** Reads AWS Parameter Store, one parameter a setting, all secret. Needs the package @aws-sdk/client-ssm. */
export function ssmSource(options: SsmOptions): Source {
  return ssm.ssmSource(options);
}

/** Reads one secret of AWS Secrets Manager. Needs the package @aws-sdk/client-secrets-manager. */
export function secretsManagerSource(options: SecretsManagerOptions): Source {
  return secretsManager.secretsManagerSource(options);
}

/** Reads a document from S3. While its ETag holds, it is not sent again. Needs @aws-sdk/client-s3. */
export function s3Source(options: S3Options): Source {
  return s3.s3Source(options);
}

/** Reads a document over HTTP or HTTPS. While its ETag holds, it is not sent again. */
export function httpSource(options: HttpOptions): Source {
  return http.httpSource(options);
}

/** Reads an encrypted file through the `sops` program, never onto disk. Its values are secret. */
export function sopsSource(path: string | URL, options?: SopsOptions): Source {
  return sops.sopsSource(path, options);
}

/** Checks values against a class, and writes them in one transaction where a Consul or Redis source reads. */
export function publish<T extends object>(
  source: Source,
  type: SettingsClass<T>,
  values: DeepPartial<T>,
  options?: PublishOptions,
): Promise<void> {
  return publishing.publish(source, type, values, options);
}
