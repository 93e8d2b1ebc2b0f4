import { Agent } from 'node:https';
import { CreateBucketCommand, ListBucketsCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { s3Source } from 'classconf/sources';
import { startMinio } from '../../../../test/services/aws';
import { failure, load, managerOf } from './harness';
import { storeRules, WRONG } from './rules';

const client = ({ ca, ...access }: any) =>
  new S3Client({ ...access, forcePathStyle: true, requestHandler: { httpsAgent: new Agent({ ca }) } });

let minio: any;
beforeAll(async () => {
  minio = await startMinio((access: object) => client(access).send(new ListBucketsCommand()));
  await client(minio.access).send(new CreateBucketCommand({ Bucket: 'config' }));
});
afterAll(() => minio?.stop());

const source = (key: string, options = {}) =>
  s3Source({ ...minio.access, bucket: 'config', key, ...options });
const credentials = { accessKeyId: 'testing', secretAccessKey: WRONG };

function put(Key: string, Body: string, ContentType?: string) {
  return client(minio.access).send(new PutObjectCommand({ Bucket: 'config', Key, Body, ContentType }));
}

storeRules({
  server: () => minio,
  source: (name, options) => source(`${name}.json`, options),
  intrude: (name, options, use) => use(source(`${name}.json`, { credentials, ...options })),
  put: (name, values) => put(`${name}.json`, JSON.stringify(values)),
  many: 20_000,
});

test('an object whose ETag holds is not sent again', async () => {
  await put('etag.toml', 'port = 1');
  const manager = managerOf(source('etag.toml'));
  await manager.loadAsync({ environ: {} });
  const send = jest.spyOn(S3Client.prototype, 'send');
  expect((await manager.reloadAsync()).port).toBe(1);
  await expect(send.mock.results[0].value).rejects.toMatchObject({ $metadata: { httpStatusCode: 304 } });
  send.mockRestore();
});

test('the content type names the format of a key that has no extension', async () => {
  await put('typed', 'port: 2', 'application/yaml');
  expect((await load(source('typed'))).port).toBe(2);
});

test('a missing bucket is not-found, and says so', async () => {
  const error = await failure(load(source('a.json', { bucket: 'none' })));
  expect(error).toMatchObject({ code: 'not-found', message: expect.stringContaining('NoSuchBucket') });
});

test('a private authority is trusted only when it is given', async () => {
  expect((await failure(load(source('a.json', { ca: undefined })))).message).toMatch(/not trusted/);
});

test('an object over the limit is refused', async () => {
  await put('large.yaml', '#'.repeat(16 * 2 ** 20 + 1));
  expect((await failure(load(source('large.yaml')))).message).toMatch(/limit of 16 MiB/);
});
