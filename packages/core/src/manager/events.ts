import { ConfigError, messageOf } from '../errors/errors';
import type { Issue } from '../errors/issue';
import { printable } from '../errors/printable';
import { placeOf } from '../errors/report';
import { scrub } from '../secrets/scrub';
import type { Host } from './host';
import type { ManagerEvents } from './options';
import { isThenable } from './steps';

type EventName = keyof ManagerEvents<unknown>;
type Callback = (...args: never[]) => unknown;

const EVENTS: readonly EventName[] = ['preReload', 'postLoad', 'reloadError', 'warning'];

/** A manager's callbacks. One that throws becomes a warning and stops no other. */
export class Events<T> {
  private readonly listeners = new Set<{ event: EventName; callback: Callback }>();

  constructor(
    private readonly host: Host,
    private readonly secrets: () => string[],
  ) {}

  on(event: EventName, callback: Callback): () => void {
    if (!EVENTS.includes(event))
      throw new ConfigError(`${event} is not an event. The events are ${EVENTS.join(', ')}`);
    if (typeof callback !== 'function') throw new ConfigError(`A callback for ${event} must be a function`);
    const listener = { event, callback };
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  has(event: EventName): boolean {
    return [...this.listeners].some((listener) => listener.event === event);
  }

  emit<E extends EventName>(event: E, ...args: Parameters<ManagerEvents<T>[E]>): void {
    for (const listener of [...this.listeners]) {
      if (listener.event === event)
        this.call(event, () => listener.callback(...(args as unknown as never[])));
    }
  }

  /** Runs the user's code, which may throw or return a promise that rejects. */
  call(event: string, callback: () => unknown): void {
    const failed = (error: unknown): void => {
      const message = printable(`a callback for ${event} threw: ${scrub(messageOf(error), this.secrets())}`);
      if (event === 'warning') this.host.warn(message, 'notice');
      else this.warn({ code: 'notice', path: '', message });
    };
    try {
      const result = callback();
      if (isThenable(result)) result.then(undefined, failed);
    } catch (error) {
      failed(error);
    }
  }

  warn(issue: Issue): void {
    if (this.has('warning')) return this.emit('warning', issue);
    this.host.warn(warningText(issue, this.host), issue.code);
  }
}

export function warningText({ path, message, origin }: Issue, host: Host): string {
  const place = origin ? ` (${placeOf(origin, host.displayPath)})` : '';
  return printable(`${path && `${path}: `}${message}${place}`);
}
