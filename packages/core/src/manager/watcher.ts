import { ConfigSourceError } from '../errors/errors';
import type { Source } from '../source/source';
import type { Host } from './host';

const FIRST_RETRY_MS = 500;
/** Long, or a fleet's retries would keep a throttled store throttled. A watched store says itself when it is back. */
const LAST_RETRY_MS = 600_000;

/** Reloads when a source says that it changed: one reload at a time, and one more for all that came meanwhile. */
export class Watcher {
  private readonly stops = new Map<Source, () => void>();
  private cancelRetry: (() => void) | undefined;
  private retryMs = FIRST_RETRY_MS;
  private state: 'idle' | 'running' | 'again' | 'stopped' = 'idle';

  constructor(
    private readonly host: Host,
    private readonly reload: () => Promise<unknown>,
  ) {}

  /** Watches these sources, and no longer any other. */
  follow(sources: readonly Source[]): void {
    for (const [source, stop] of this.stops) {
      if (sources.includes(source)) continue;
      this.stops.delete(source);
      stop();
    }
    for (const source of sources) {
      if (source.watch && !this.stops.has(source)) this.stops.set(source, source.watch(this.changed));
    }
  }

  stop(): void {
    this.state = 'stopped';
    this.cancelRetry?.();
    this.follow([]);
  }

  readonly changed = (): void => {
    if (this.state === 'running') this.state = 'again';
    if (this.state !== 'idle') return;
    this.state = 'running';
    this.cancelRetry?.();
    this.reload().then(
      () => this.ended(false),
      (error) => this.ended(error instanceof ConfigSourceError),
    );
  };

  /** A store that was down when another source changed may never speak up, so that reload is tried again. */
  private ended(retry: boolean): void {
    if (this.state === 'stopped') return;
    const again = this.state === 'again';
    this.state = 'idle';
    if (again) return this.changed();
    if (retry) this.cancelRetry = this.host.delay(this.retryMs * (0.5 + Math.random()), this.changed);
    this.retryMs = retry ? Math.min(this.retryMs * 2, LAST_RETRY_MS) : FIRST_RETRY_MS;
  }
}
