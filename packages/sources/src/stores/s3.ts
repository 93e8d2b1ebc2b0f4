import type { Source } from 'classconf/core';
import { MAX_DOCUMENT_BYTES } from '../formats/limits';
import { AWS_OPTIONS, awsCommand, type AwsOptions } from './aws';
import { documentLayer } from './layers';
import { requireText } from './options';
import { collect } from './request';
import type { Attempt, Content, Item } from './store';
import { storeSource } from './store-source';

/** Options of `s3Source`. */
export interface S3Options extends AwsOptions {
  /** The bucket's name. */
  bucket: string;
  /** The document's key. Its extension picks the format. */
  key: string;
  /** By default, what the extension or the object's content type says. */
  format?: string;
  /** Name the bucket in the path and not in the host; by default, when there is an `endpoint`. */
  forcePathStyle?: boolean;
}

interface S3Object {
  Body: AsyncIterable<Uint8Array>;
  ETag?: string;
  ContentType?: string;
}

export function s3Source(options: S3Options): Source {
  const Bucket = requireText('s3', 'bucket', options.bucket);
  const Key = requireText('s3', 'key', options.key);
  const address = `s3://${Bucket}/${Key}`;
  const getObject = awsCommand<S3Object>(options, {
    packageName: '@aws-sdk/client-s3',
    client: 'S3Client',
    command: 'GetObjectCommand',
    config: { forcePathStyle: options.forcePathStyle ?? options.endpoint !== undefined },
    expects: ({ name, $metadata }) =>
      $metadata?.httpStatusCode === 304 || name === 'NoSuchKey' || name === 'NoSuchBucket',
  });
  let last: { etag: string | undefined; item: Item } | undefined;

  async function fetch({ signal }: Attempt): Promise<Content> {
    const known = last;
    const { output, error } = await getObject({ Bucket, Key, IfNoneMatch: known?.etag }, signal);
    if (known && error?.$metadata?.httpStatusCode === 304) return { items: [known.item] };
    if (output === undefined) return { items: [], missing: `is not there (${error?.name})` };
    const value = await collect(output.Body, MAX_DOCUMENT_BYTES, address);
    last = { etag: output.ETag, item: { key: address, value, type: output.ContentType } };
    return { items: [last.item] };
  }

  return storeSource(options, {
    kind: 's3',
    takes: [...AWS_OPTIONS, 'bucket', 'key', 'format', 'forcePathStyle'],
    address: () => address,
    fetch,
    layers: ([item], context) => [documentLayer(item!, { path: address, format: options.format }, context)],
  });
}
