export { parseDocument, type DocumentOptions } from './internal';
export { dotenvSource, envSource, fileSource, objectSource } from './internal';
export type { DotenvSourceOptions, FileSourceOptions, SourceOptions, VariableOptions } from './internal';
export { consulSource, httpSource, redisSource, s3Source, secretsManagerSource } from './internal';
export { sopsSource, ssmSource, vaultSource } from './internal';
export type { ConsulOptions, HttpOptions, RedisOptions, S3Options, SecretsManagerOptions } from './internal';
export type { SopsOptions, SsmOptions, StoreOptions, VaultOptions } from './internal';
