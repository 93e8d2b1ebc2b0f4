import type { SourceContext } from 'classconf/core';
import { listFiles, readContent } from './disk';
import { watchFootprint } from './watch/watcher';

/** What a read found at a path: a file's bytes, a folder's names, why it failed, or nothing. */
export type Finding = Buffer | string[] | string | undefined;

/** A path that a source read or looked for. */
export interface Visit {
  found: Finding;
  /** For a folder: which names in it count. */
  accepts?: (name: string) => boolean;
}

/** Reads for one load, and notes each path for the source's watchers. Both give `undefined` for a missing one. */
export interface Reader {
  file(path: string): Buffer | undefined;
  folder(path: string, accepts: (name: string) => boolean): string[] | undefined;
}

interface Load extends Pick<SourceContext, 'configPath' | 'environ'> {
  visits: Map<string, Visit>;
}

/**
 * A source isn't told whether a load succeeded. So a load with other arguments adds to the paths of the ones
 * before it: if it fails, the manager goes back to those.
 */
const LOADS_KEPT = 4;

/** The files and folders that one source depends on, which are what its `watch` follows. */
export class Footprint {
  /** Told of each visit as it happens. */
  readonly listeners = new Set<(path: string, visit: Visit) => void>();
  private loads: Load[] = [];
  private readonly streams = new Map<string, Buffer>();

  /** A source's `watch`. */
  readonly watch = (changed: () => void): (() => void) => {
    return watchFootprint(this, changed);
  };

  get visits(): Map<string, Visit> {
    return new Map(this.loads.flatMap((load) => [...load.visits]));
  }

  /** Starts a read, which replaces the last one that had the same arguments. */
  reader({ configPath, environ }: SourceContext): Reader {
    const visits = new Map<string, Visit>();
    const others = this.loads.filter((load) => load.configPath !== configPath || load.environ !== environ);
    this.loads = [...others, { configPath, environ, visits }].slice(-LOADS_KEPT);

    const note = <T extends Finding>(path: string, look: () => T, accepts?: Visit['accepts']): T => {
      const visit: Visit = { found: undefined, accepts };
      try {
        return (visit.found = look());
      } catch (error) {
        visit.found = (error as Error).message;
        throw error;
      } finally {
        if (!this.streams.has(path)) {
          visits.set(path, visit);
          for (const listener of this.listeners) listener(path, visit);
        }
      }
    };
    return {
      file: (path) => note(path, () => this.bytesOf(path)),
      folder: (path, accepts) => note(path, () => listFiles(path)?.filter(accepts), accepts),
    };
  }

  /** A pipe's content is kept, or a reload would find it empty and quietly drop its settings. */
  private bytesOf(path: string): Buffer | undefined {
    if (this.streams.has(path)) return this.streams.get(path);
    const content = readContent(path);
    if (content?.stream) this.streams.set(path, content.bytes);
    return content?.bytes;
  }
}
