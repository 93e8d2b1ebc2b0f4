import { MAX_TURNS_YIELDED, SETTLE_MS, unsettled } from '../transports/watch/unsettled';
import { failureOf } from './failure';
import type { Attempt, Content } from './store';
import { backOff, sleep } from './timing';

type Poll = (signal: AbortSignal, after: Attempt['after']) => Promise<Content>;

/** Equal for equal content, in any order. */
function stateOf({ items }: Content): string {
  const hash = (require('node:crypto') as typeof import('node:crypto')).createHash('sha256');
  for (const { key, type, value } of items.toSorted((a, b) => (a.key < b.key ? -1 : 1))) {
    hash.update(JSON.stringify([key, type, value.length])).update(value);
  }
  return hash.digest('base64');
}

function failedState(thrown: unknown): string {
  return `failed: ${failureOf(thrown).code}`;
}

/** Tells watchers when a store's content differs, when it goes down, and when it is back. */
export class StoreWatch {
  /** What the last load found, so that a change between it and `start` is not missed. */
  #loaded: string | undefined;
  readonly #watchers = new Set<{ seen: string | undefined }>();

  constructor(
    private readonly pace: { pollMs: number; pushes: boolean },
    private readonly poll: Poll,
  ) {}

  /** Passes on a load's read, and remembers how it ended. */
  async noting(read: Promise<Content>, signal?: AbortSignal): Promise<Content> {
    const state = await read.then(stateOf, failedState);
    // A load that another source ended says nothing about this one.
    if (signal?.aborted) return read;
    this.#loaded = state;
    // The load holds a state that this watcher never saw, so even a return to the one it saw is a change.
    for (const watcher of this.#watchers) if (watcher.seen !== state) watcher.seen = undefined;
    return read;
  }

  start(changed: () => void): () => void {
    const controller = new AbortController();
    const watcher = { seen: this.#loaded };
    this.#watchers.add(watcher);
    void this.#follow(controller.signal, (state) => {
      if (state === watcher.seen) return;
      watcher.seen = state;
      changed();
    });
    return () => {
      this.#watchers.delete(watcher);
      controller.abort();
    };
  }

  async #follow(signal: AbortSignal, saw: (state: string) => void): Promise<void> {
    const { pollMs, pushes } = this.pace;
    let index: string | undefined;
    let failures = 0;
    // A random first pause spreads out a fleet that started together.
    let pause = pushes ? 0 : pollMs * Math.random();
    for (;;) {
      await sleep(pause, { signal, background: true });
      const started = performance.now();
      let state: string;
      try {
        const content = await this.poll(signal, index === undefined ? undefined : { index, ms: pollMs });
        state = stateOf(content);
        // Neither a busy key nor a proxy that answers at once may turn blocking queries into a hot loop.
        pause = Math.max(0, started + (content.index === index ? 1_000 : 50) - performance.now());
        // An early answer with the same index is how a restored snapshot shows. Its index may be lower,
        // and a query that waited for a higher one would not see it.
        const wasCutShort = content.index === index && performance.now() - started < pollMs;
        [index, failures] = [wasCutShort ? undefined : content.index, 0];
      } catch (error) {
        state = failedState(error);
        pause = backOff(++failures, Math.min(pollMs, 30_000));
        // A store that comes back may count from the start again.
        index = undefined;
      }
      for (let turns = 0; unsettled.size > 0 && turns < MAX_TURNS_YIELDED; turns++) {
        await sleep(SETTLE_MS, { signal, background: true });
      }
      if (signal.aborted) return;
      // Also after a failure: a store in trouble must not be asked more often than a healthy one.
      if (!pushes) pause = pollMs * (0.9 + Math.random() / 5);
      saw(state);
    }
  }
}
