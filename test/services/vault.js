const fs = require('node:fs');
const { Server, call, freePort } = require('./server');

/** A Vault with its data on disk, KV version 2 at `secret` and version 1 at `old`. Each start unseals it. */
async function startVault() {
  const server = new Server();
  const address = `127.0.0.1:${await freePort()}`;
  const url = `http://${address}`;
  let keys;
  const api = (method, path, body) =>
    call(method, `${url}/v1/${path}`, { 'x-vault-token': keys?.root_token ?? '' }, body);
  const unseal = () => api('PUT', 'sys/unseal', { key: keys.keys[0] });
  const config = {
    storage: { file: { path: `${server.dir}/data` } },
    listener: [{ tcp: { address, tls_disable: true } }],
    api_addr: url,
    disable_mlock: true,
    disable_clustering: true,
  };
  fs.writeFileSync(`${server.dir}/vault.json`, JSON.stringify(config));
  await server.run('vault', {
    args: ['server', '-config=vault.json'],
    async ready() {
      keys ??= await api('PUT', 'sys/init', { secret_shares: 1, secret_threshold: 1 });
      await unseal();
      const mounts = await api('GET', 'sys/mounts');
      if (!mounts['old/']) await api('POST', 'sys/mounts/old', { type: 'kv' });
      if (!mounts['secret/'])
        await api('POST', 'sys/mounts/secret', { type: 'kv', options: { version: '2' } });
      await api('POST', 'secret/data/ready', { data: {} });
    },
  });
  return Object.assign(server, { url, token: keys.root_token, api, unseal });
}

module.exports = { startVault };
