// One server process on loopback, which can be killed and started again with its data.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { program } = require('./programs');

/** No update check, no telemetry and no look-up of a cloud's metadata. */
const QUIET = {
  AWS_EC2_METADATA_DISABLED: 'true',
  CHECKPOINT_DISABLE: '1',
  MINIO_BROWSER: 'off',
  MINIO_CALLHOME_ENABLE: 'off',
  MINIO_UPDATE: 'off',
  SF_DISABLE_MINICORE: 'true',
  SNOWFLAKE_DISABLE_PLATFORM_DETECTION: 'true',
  SOPS_DISABLE_VERSION_CHECK: '1',
};

const START_MS = 90_000;
const handedOut = new Set();

/** Below the range for outgoing connections, one of which could take the port while its server is down. */
async function freePort() {
  for (;;) {
    const port = 10_000 + Math.floor(Math.random() * 20_000);
    if (handedOut.has(port)) continue;
    const probe = net.createServer().listen(port, '127.0.0.1');
    try {
      await once(probe, 'listening');
    } catch (error) {
      if (error.code === 'EADDRINUSE') continue;
      throw error;
    }
    await once(probe.close(), 'close');
    handedOut.add(port);
    return port;
  }
}

class Server {
  dir = fs.mkdtempSync(path.join(os.tmpdir(), 'classconf-server-'));
  #child;
  #killNow = () => this.#child?.kill('SIGKILL');

  /** `ready` is called until it resolves, after each start. */
  async run(name, { args, env, ready }) {
    this.start = async () => {
      if (this.#child) return;
      const child = (this.#child = spawn(program(name), args, {
        cwd: this.dir,
        env: { PATH: process.env.PATH, HOME: this.dir, ...QUIET, ...env },
        stdio: ['ignore', 'pipe', 'pipe'],
      }));
      process.on('exit', this.#killNow);
      let log = '';
      const note = (text) => (log = (log + text).slice(-4_000));
      child.on('error', note).stdout.on('data', note);
      child.stderr.on('data', note);
      for (const deadline = Date.now() + START_MS; ; await sleep(100)) {
        try {
          return void (await ready());
        } catch (cause) {
          if (child.exitCode === null && Date.now() < deadline) continue;
          await this.kill();
          throw new Error(`${name} did not start: ${cause.message}\n${log}`, { cause });
        }
      }
    };
    await this.start();
    return this;
  }

  /** Without warning, as a crash would. */
  async kill() {
    const child = this.#child;
    if (child?.kill('SIGKILL')) await once(child, 'exit');
    this.#child = undefined;
    process.off('exit', this.#killNow);
  }

  async stop() {
    await this.kill();
    fs.rmSync(this.dir, { recursive: true, force: true });
  }
}

/** Sends `body` as it is, or an object as JSON. Throws unless the answer is a success. */
async function call(method, url, headers, body) {
  const raw = typeof body === 'string' || ArrayBuffer.isView(body);
  const response = await fetch(url, {
    method,
    headers: { ...headers, connection: 'close' },
    body: raw ? body : JSON.stringify(body),
    signal: AbortSignal.timeout(30_000),
  });
  const text = await response.text();
  if (!response.ok) throw new Error(`${method} ${url}: ${response.status} ${text}`);
  return response.headers.get('content-type')?.includes('json') && text ? JSON.parse(text) : text;
}

module.exports = { QUIET, Server, call, freePort };
