const fs = require('node:fs');
const { certificate } = require('./certificate');
const { Server, freePort } = require('./server');

/** A Redis with a password and a second port for TLS. Its data outlives a kill. */
async function startRedis(createClient) {
  const server = new Server();
  const [port, tlsPort] = [await freePort(), await freePort()];
  const password = 'p@ss/w0rd';
  const login = `default:${encodeURIComponent(password)}@127.0.0.1`;
  const url = `redis://${login}:${port}`;
  const { key, cert } = certificate();
  fs.writeFileSync(`${server.dir}/tls.pem`, key + cert);
  async function send(...command) {
    const client = createClient({ url, socket: { reconnectStrategy: false } }).on('error', () => {});
    try {
      return await (await client.connect()).sendCommand(command);
    } finally {
      if (client.isOpen) client.destroy();
    }
  }
  const tls = `--tls-port ${tlsPort} --tls-cert-file tls.pem --tls-key-file tls.pem --tls-auth-clients no`;
  const args = `--bind 127.0.0.1 --port ${port} --requirepass ${password} --appendonly yes ${tls}`.split(' ');
  await server.run('redis-server', { args, ready: () => send('SET', 'ready', '') });
  return Object.assign(server, { url, port, tlsUrl: `rediss://${login}:${tlsPort}`, ca: cert, send });
}

module.exports = { startRedis };
