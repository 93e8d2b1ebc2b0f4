// One watching process that is made to reload many times, each by a real change. It prints its heap as JSON.
const { setTimeout: sleep } = require('node:timers/promises');
const http = require('node:http');
const { fleetManager } = require('./settings');

const { reloads, ...consul } = JSON.parse(process.argv[2]);
const SAMPLES = 10;

function put(revision) {
  return new Promise((resolve, reject) => {
    const options = { method: 'PUT', headers: { 'x-consul-token': consul.token } };
    http
      .request(`${consul.url}/v1/kv/fleet/revision`, options, (response) =>
        response.resume().on('end', resolve),
      )
      .on('error', reject)
      .end(String(revision));
  });
}

async function heap() {
  globalThis.gc();
  await sleep(10);
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

async function main() {
  const manager = fleetManager(consul);
  const first = (await manager.loadAsync()).revision;
  let loaded;
  manager.registerCallback('postLoad', () => loaded());
  manager.watch();
  const samples = [];
  for (let count = 1; count <= reloads; count++) {
    let timer;
    const taken = new Promise((resolve, reject) => {
      loaded = resolve;
      timer = setTimeout(() => reject(new Error(`change ${count} was never taken`)), 60_000);
    });
    await Promise.all([put(first + count), taken]);
    clearTimeout(timer);
    if (manager.current.revision !== first + count) throw new Error(`change ${count} was misread`);
    if (count % (reloads / SAMPLES) === 0) samples.push({ reloads: count, bytes: await heap() });
  }
  console.log(JSON.stringify(samples));
}

main();
