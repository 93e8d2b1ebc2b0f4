import type { Environ } from '../source/source';

/** What the core needs from the platform that it runs on. `file` is the file that a relative name starts at. */
export interface Host {
  environ(): Environ;
  resolvePath(path: string, environ: Environ, file?: string): string;
  importModule(specifier: string, environ: Environ, file?: string): unknown;
  /** A file's path as errors show it. */
  displayPath(file: string): string;
  /** Shows a warning that nobody listens for. */
  warn(message: string, code: string): void;
  /** Each returns a function that cancels it, and neither keeps the process alive. */
  onSignal(signal: string, handler: () => void): () => void;
  delay(ms: number, handler: () => void): () => void;
}
