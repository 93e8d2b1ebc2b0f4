const { Server, call, freePort } = require('./server');

/** A Consul with ACLs that deny by default, and with its data on disk, so that it outlives a kill. */
async function startConsul() {
  const server = new Server();
  const [http, rpc, serf] = [await freePort(), await freePort(), await freePort()];
  const url = `http://127.0.0.1:${http}`;
  const token = 'consul-root-token';
  const api = (method, path, body) => call(method, `${url}/v1/${path}`, { 'x-consul-token': token }, body);
  const config = `disable_update_check=true disable_anonymous_signature=true connect{enabled=false}
    ports{http=${http} server=${rpc} serf_lan=${serf} serf_wan=-1 dns=-1 grpc=-1}
    performance{raft_multiplier=1}
    acl{enabled=true default_policy="deny" tokens{master="${token}" agent="${token}"}}`;
  const loopback = ['-bind', '127.0.0.1', '-client', '127.0.0.1'];
  await server.run('consul', {
    args: ['agent', '-server', '-bootstrap', '-node', 't', '-data-dir', 'data', ...loopback, '-hcl', config],
    ready: () => Promise.all([api('PUT', 'kv/ready', ''), api('GET', 'acl/token/self')]),
  });
  return Object.assign(server, { url, token, api, put: (key, value) => api('PUT', `kv/${key}`, value) });
}

module.exports = { startConsul };
