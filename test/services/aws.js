const fs = require('node:fs');
const { certificate } = require('./certificate');
const { Server, call, freePort } = require('./server');

const credentials = { accessKeyId: 'testing', secretAccessKey: 'not-a-real-key' };

/** moto, an emulator of SSM and Secrets Manager. A kill loses its data. */
async function startMoto() {
  const server = new Server();
  const port = await freePort();
  const endpoint = `http://127.0.0.1:${port}`;
  // It checks credentials only after so many requests.
  const trustFor = (requests) =>
    call('POST', `${endpoint}/moto-api/reset-auth`, { 'content-type': 'text/plain' }, requests);
  await server.run('moto_server', {
    args: ['-H', '127.0.0.1', '-p', String(port)],
    ready: () => call('GET', `${endpoint}/moto-api/data.json`),
  });
  async function strictly(work) {
    await trustFor('0');
    try {
      await work();
    } finally {
      await trustFor('inf');
    }
  }
  return Object.assign(server, { access: { endpoint, region: 'us-east-1', credentials }, strictly });
}

/** MinIO, an S3 server, over TLS with a private authority. Its data outlives a kill. */
async function startMinio(ready) {
  const server = new Server();
  const address = `127.0.0.1:${await freePort()}`;
  const { key, cert } = certificate();
  fs.mkdirSync(`${server.dir}/certs`);
  fs.writeFileSync(`${server.dir}/certs/private.key`, key);
  fs.writeFileSync(`${server.dir}/certs/public.crt`, cert);
  const access = { endpoint: `https://${address}`, region: 'us-east-1', credentials, ca: cert };
  await server.run('minio', {
    args: ['server', 'data', '--address', address, '--certs-dir', 'certs'],
    env: { MINIO_ROOT_USER: credentials.accessKeyId, MINIO_ROOT_PASSWORD: credentials.secretAccessKey },
    ready: () => ready(access),
  });
  return Object.assign(server, { access });
}

module.exports = { startMinio, startMoto };
