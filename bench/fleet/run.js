// `npm run bench:fleet`: many watching processes on one Consul, then one process's heap over many reloads.
// `--smoke` runs it small and judges no figure. `--no-heap` leaves out the second part.
const assert = require('node:assert/strict');
const { execFile, fork } = require('node:child_process');
const os = require('node:os');
const { setTimeout: sleep } = require('node:timers/promises');
const { parseArgs, promisify } = require('node:util');
const { startConsul } = require('../../test/services/consul');
const { KEYS } = require('./settings');

const flags = parseArgs({ options: { smoke: { type: 'boolean' }, 'no-heap': { type: 'boolean' } } }).values;
const [PROCESSES, CHANGES, RELOADS] = flags.smoke ? [3, 2, 50] : [50, 20, 10_000];

const ms = (value) => `${Math.round(value)} ms`;
const load = () => os.loadavg()[0].toFixed(1);

function judge(target, met) {
  if (flags.smoke) return;
  console.log(`  ${met ? 'met' : 'MISSED'}: ${target}`);
  if (!met) process.exitCode = 1;
}

/** Does `action`, waits for each process's first message that fits, and gives those with their delays. */
async function all(fleet, fits, action) {
  const start = process.hrtime.bigint();
  const heard = (child) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`a process never reported ${fits}`)), 120_000).unref();
      child.on('message', function listener(message) {
        if (!fits(message)) return;
        clearTimeout(timer);
        child.off('message', listener);
        resolve({ ...message, delay: Number(message.at - start) / 1e6 });
      });
    });
  return (await Promise.all([Promise.all(fleet.map(heard)), action?.()]))[0];
}

async function measureFleet(consul, fleet) {
  let revision = 0;
  async function change() {
    const next = ++revision;
    const write = () => consul.put('fleet/revision', String(next));
    return (await all(fleet, (message) => message.revision === next, write)).map(({ delay }) => delay);
  }
  async function assertKept() {
    const ask = () => fleet.forEach((child) => child.send('current'));
    for (const answer of await all(fleet, ({ event }) => event === 'current', ask)) {
      assert.equal(answer.revision, revision);
    }
  }

  await all(fleet, ({ event }) => event === 'loaded');
  const delays = [];
  for (let round = 0; round < CHANGES; round++) {
    await sleep(flags.smoke ? 0 : 1_000);
    delays.push(...(await change()));
  }
  delays.sort((a, b) => a - b);
  const at = (share) => ms(delays[Math.ceil(delays.length * share) - 1]);
  console.log(`${PROCESSES} processes, ${CHANGES} changes, from the start of the write to postLoad:`);
  console.log(`  median ${at(0.5)}, 99th percentile ${at(0.99)}, slowest ${at(1)}`);
  judge('every process takes every change within 1 s', delays.at(-1) < 1_000);

  await all(
    fleet,
    ({ event }) => event === 'ConfigValidationError',
    () => consul.put('fleet/revision', 'soon'),
  );
  await assertKept();
  console.log(
    `A bad value: all reported it and kept their settings; all took the next in ${ms(Math.max(...(await change())))}`,
  );

  const killed = performance.now();
  await all(
    fleet,
    ({ event }) => event === 'unreachable',
    () => consul.kill(),
  );
  await assertKept();
  await consul.start();
  const downtime = performance.now() - killed;
  await assertKept();
  console.log(`Consul killed and down for ${ms(downtime)}: all reported it and kept their settings`);
  console.log(`  all took a change made as it came back in ${ms(Math.max(...(await change())))}`);
  await sleep(flags.smoke ? 0 : 1_000);
  console.log(`  and the one after in ${ms(Math.max(...(await change())))}`);
}

async function measureHeap({ url, token }) {
  const args = ['--expose-gc', require.resolve('./heap'), JSON.stringify({ url, token, reloads: RELOADS })];
  const samples = JSON.parse((await promisify(execFile)(process.execPath, args, { env: {} })).stdout);
  console.log(`One process, ${RELOADS} watched reloads, heap after a full collection:`);
  for (const { reloads, bytes } of samples) console.log(`  ${reloads}: ${Math.round(bytes / 1024)} KiB`);
  // So few reloads are all warm-up.
  if (flags.smoke) return;
  // The first half holds the compiler's warm-up.
  const [from, to] = [samples[samples.length / 2 - 1], samples.at(-1)];
  const growth = (to.bytes - from.bytes) / (to.reloads - from.reloads);
  console.log(`  ${growth.toFixed(1)} bytes a reload over the second half`);
  judge('the heap is flat: under 32 bytes a reload', growth < 32);
}

async function main() {
  const [{ model }] = os.cpus();
  console.log(
    `Node ${process.version}, ${os.availableParallelism()} cores of ${model}, load ${load()} at the start`,
  );
  const consul = await startConsul();
  const fleet = [];
  const dismiss = () => fleet.forEach((child) => child.kill());
  try {
    for (const [key, value] of KEYS) await consul.put(key, value);
    const access = JSON.stringify({ url: consul.url, token: consul.token });
    while (fleet.length < PROCESSES) {
      fleet.push(fork(require.resolve('./watcher'), [access], { env: {}, serialization: 'advanced' }));
    }
    await measureFleet(consul, fleet);
    dismiss();
    if (!flags['no-heap']) await measureHeap(consul);
    console.log(`Load ${load()} at the end`);
  } finally {
    dismiss();
    await consul.stop();
  }
}

main();
