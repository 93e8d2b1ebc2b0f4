import { statOf } from '../disk';
import type { Finding, Footprint, Visit } from '../footprint';
import { findingAt, pathsOf, sameFinding, stampOf } from './findings';
import { armTriggers } from './triggers';
import { MAX_TURNS_YIELDED, SETTLE_MS, unsettled } from './unsettled';

/** The further wait after a file is emptied or removed, which is how many slow writers begin. */
const HOLLOW_MS = 800;
/** For file systems that report no changes, such as network shares and some container mounts. */
const POLL_MS = 2000;

/** A finding that equals no real one. */
const STALE = 'stale';

/** Calls `changed` when a path of the footprint has come to rest with other content. */
export function watchFootprint(footprint: Footprint, changed: () => void): () => void {
  const watcher = new Watcher(footprint, changed);
  return () => watcher.stop();
}

/** Events and polls are only hints: what decides is the content, compared once the files are at rest. */
class Watcher {
  /** What the subscriber is known to have. It is not the footprint's, which another manager's read can update. */
  private known = new Map<string, Finding>();
  private stamp = '';
  private waitedForHollow = false;
  private turnsYielded = 0;
  private timer: NodeJS.Timeout | undefined;
  private readonly poll: NodeJS.Timeout;
  private disarm = (): void => {};

  constructor(
    private readonly footprint: Footprint,
    private readonly changed: () => void,
  ) {
    for (const [path, visit] of footprint.visits) this.known.set(path, visit.found);
    footprint.listeners.add(this.visited);
    this.poll = setInterval(this.hint, POLL_MS).unref();
    this.stamp = stampOf(this.arm());
    // A file may have changed between the read and now.
    this.wait(SETTLE_MS);
  }

  stop(): void {
    this.footprint.listeners.delete(this.visited);
    unsettled.delete(this);
    clearInterval(this.poll);
    clearTimeout(this.timer);
    this.disarm();
  }

  private readonly visited = (path: string, { found }: Visit): void => {
    if (!this.known.has(path)) this.known.set(path, found);
    else if (sameFinding(this.known.get(path), found)) return;
    // That read was someone else's, or met a write. Either way the subscriber must read again.
    else this.known.set(path, STALE);
    if (!this.timer) this.wait(SETTLE_MS);
  };

  private readonly poke = (): void => {
    if (this.timer && !this.waitedForHollow) unsettled.add(this);
    else this.restart();
  };

  private readonly hint = (): void => {
    if (!this.timer && stampOf(pathsOf(this.footprint.visits)) !== this.stamp) this.restart();
  };

  private restart(): void {
    unsettled.add(this);
    this.waitedForHollow = false;
    this.stamp = stampOf(pathsOf(this.footprint.visits));
    this.wait(SETTLE_MS);
  }

  private wait(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.check(), milliseconds).unref();
  }

  /** Always afresh: links may lead elsewhere now, and a folder that was made again is a new one. */
  private arm(): string[] {
    const paths = pathsOf(this.footprint.visits);
    this.disarm();
    this.disarm = armTriggers(paths, this.poke);
    return paths;
  }

  private check(): void {
    this.timer = undefined;
    const paths = this.arm();
    const now = new Map<string, Finding>();
    for (const [path, visit] of this.footprint.visits) now.set(path, findingAt(path, visit));
    if (stampOf(pathsOf(this.footprint.visits)) !== this.stamp) return this.restart();

    const differing = [...now.keys()].filter((path) => !sameFinding(this.known.get(path), now.get(path)));
    // Also the files that are new in a folder, which have no finding yet.
    const touched = [...differing, ...paths.filter((path) => !now.has(path))];
    if (!this.waitedForHollow && touched.some((path) => !statOf(path)?.size)) {
      this.waitedForHollow = true;
      return this.wait(HOLLOW_MS);
    }
    unsettled.delete(this);
    if (differing.length > 0 && unsettled.size > 0 && this.turnsYielded++ < MAX_TURNS_YIELDED) {
      return this.wait(SETTLE_MS);
    }
    this.known = now;
    this.waitedForHollow = false;
    this.turnsYielded = 0;
    if (differing.length > 0) this.changed();
  }
}
