// A lock between processes, as a file beside the one that it guards.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConfigFileError } from 'classconf/core';
import { causeOf, codeOf } from 'classconf/sources/internal';

/** A holder touches its lock all the time, so one that is this old has none. */
const STALE_MS = 10_000;
const PATIENCE_MS = 60_000;

/** Runs `work` alone. Just before it writes, it asks `isHeld`: a process that was suspended may have lost the lock. */
export async function withLock<R>(file: string, work: (isHeld: () => boolean) => Promise<R>): Promise<R> {
  const lock = path.join(path.dirname(file), `.${path.basename(file)}.lock`);
  const owner = `${process.pid}\n${placeOfProcess()}\n${randomUUID()}\n`;
  const deadline = Date.now() + PATIENCE_MS;
  try {
    while (!create(lock, owner)) {
      if (Date.now() > deadline) throw new Error(`another process has held ${lock} for a minute`);
      if (isStale(lock)) removeStale(lock);
      await sleep(10 + Math.random() * 40);
    }
  } catch (error) {
    throw new ConfigFileError(`can't be changed: ${causeOf(error)}`, { path: file });
  }
  const isHeld = (): boolean => contentOf(lock) === owner;
  const heartbeat = setInterval(() => fs.utimes(lock, new Date(), new Date(), () => undefined), STALE_MS / 5);
  try {
    return await work(isHeld);
  } finally {
    clearInterval(heartbeat);
    if (isHeld()) fs.rmSync(lock, { force: true });
  }
}

function create(lock: string, content: string): boolean {
  try {
    fs.writeFileSync(lock, content, { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}

function isStale(lock: string): boolean {
  const stats = fs.lstatSync(lock, { throwIfNoEntry: false });
  if (!stats) return false;
  if (Math.abs(Date.now() - stats.mtimeMs) > STALE_MS) return true;
  const content = contentOf(lock);
  const [pid, place] = content?.split('\n') ?? [];
  // A holder that has ended may have released its lock since it was read.
  return place === placeOfProcess() && !isRunning(Number(pid)) && contentOf(lock) === content;
}

/** Two that find a lock stale take turns, or the second would remove the one that the first has just made. */
function removeStale(lock: string): void {
  const turn = `${lock}.stale`;
  if (create(turn, `${process.pid}\n${placeOfProcess()}\n`)) {
    try {
      if (isStale(lock)) fs.rmSync(lock, { force: true });
    } finally {
      fs.rmSync(turn, { force: true });
    }
  } else if (isStale(turn)) {
    fs.rmSync(turn, { force: true });
  }
}

/** Where a process's number means something. Containers can share a host name and not their numbers. */
function placeOfProcess(): string {
  try {
    return `${os.hostname()} ${fs.readlinkSync('/proc/self/ns/pid')}`;
  } catch {
    return os.hostname();
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

function contentOf(lock: string): string | undefined {
  try {
    return fs.readFileSync(lock, 'utf8');
  } catch {
    return undefined;
  }
}
