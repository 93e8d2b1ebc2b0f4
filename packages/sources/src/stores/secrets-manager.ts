import type { Layer, Source, SourceContext } from 'classconf/core';
import { AWS_OPTIONS, awsCommand, type AwsOptions } from './aws';
import { StoreFailure } from './failure';
import { documentLayer, textOf } from './layers';
import { isSingleSetting } from './mount';
import { requireText } from './options';
import type { Attempt, Content, Item } from './store';
import { storeSource } from './store-source';

/** Options of `secretsManagerSource`. */
export interface SecretsManagerOptions extends AwsOptions {
  /** The secret's name or ARN. */
  secretId: string;
  /** `json` by default. Without it, a secret mounted `at` a single setting is that setting's value. */
  format?: string;
}

export function secretsManagerSource(options: SecretsManagerOptions): Source {
  const key = requireText('secretsManager', 'secretId', options.secretId);
  const address = `secretsmanager:${key}`;
  const getSecret = awsCommand<{ SecretString?: string; SecretBinary?: Uint8Array }>(options, {
    packageName: '@aws-sdk/client-secrets-manager',
    client: 'SecretsManagerClient',
    command: 'GetSecretValueCommand',
    expects: ({ name, message = '' }) =>
      name === 'ResourceNotFoundException' || (name === 'InvalidRequestException' && /delet/i.test(message)),
  });

  async function fetch({ signal }: Attempt): Promise<Content> {
    const { output } = await getSecret({ SecretId: key }, signal);
    if (output === undefined) return { items: [] };
    const { SecretBinary, SecretString } = output;
    if (SecretBinary) return { items: [{ key, value: Buffer.from(SecretBinary) }] };
    if (SecretString !== undefined) return { items: [{ key, value: Buffer.from(SecretString) }] };
    throw new StoreFailure('gave an answer that holds no secret; check the endpoint');
  }

  function layerOf(item: Item, context: SourceContext): Layer {
    const { at, format } = options;
    if (at && format === undefined && isSingleSetting(context.schema, at)) {
      return { entries: [{ path: [], key, value: textOf(item, context.name) }] };
    }
    return documentLayer(item, { path: address, format: format ?? 'json' }, context);
  }

  return storeSource(options, {
    kind: 'secretsManager',
    takes: [...AWS_OPTIONS, 'secretId', 'format'],
    address: () => address,
    fetch,
    layers: ([item], context) => [{ ...layerOf(item!, context), secret: true }],
  });
}
