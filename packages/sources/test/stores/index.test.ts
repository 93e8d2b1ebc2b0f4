import { failure } from './harness';

afterEach(() => jest.resetModules());

test.each([
  ['redisSource', '@redis/client', { url: 'redis://127.0.0.1:1', key: 'a' }],
  ['ssmSource', '@aws-sdk/client-ssm', { path: '/a' }],
  ['secretsManagerSource', '@aws-sdk/client-secrets-manager', { secretId: 'a' }],
  ['s3Source', '@aws-sdk/client-s3', { bucket: 'a', key: 'a' }],
])('%s without %s says what to install', async (name, client, options) => {
  jest.doMock(client, () => {
    throw Object.assign(new Error('Cannot find module'), { code: 'MODULE_NOT_FOUND' });
  });
  const source = require('classconf/sources')[name]({ ...options, optional: true });
  const error = await failure(source.read({ name: 'store', environ: {} }));
  expect(error.message).toContain(`is not installed; run: npm install ${client}`);
});
