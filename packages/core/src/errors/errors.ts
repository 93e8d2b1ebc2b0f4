import type { Issue } from './issue';
import { printable } from './printable';

/** The base of every error that classconf throws. */
export class ConfigError extends Error {
  static {
    this.prototype.name = 'ConfigError';
  }
}

/** The values are wrong. It lists every problem at once. */
export class ConfigValidationError extends ConfigError {
  static {
    this.prototype.name = 'ConfigValidationError';
  }

  /** One for each problem. */
  declare readonly issues: readonly Issue[];

  constructor(message: string, issues: readonly Issue[]) {
    super(message);
    // Not enumerable, or Node would print every issue a second time under an uncaught error.
    Object.defineProperty(this, 'issues', { value: issues });
  }

  /** What a JSON logger records. */
  toJSON(): { name: string; message: string; issues: readonly Issue[] } {
    return { name: this.name, message: this.message, issues: this.issues };
  }
}

/** A file can't be read or parsed. */
export class ConfigFileError extends ConfigError {
  static {
    this.prototype.name = 'ConfigFileError';
  }

  /** The file. */
  readonly path: string;
  /** Counted from 1, where the fault has a place. */
  readonly line: number | undefined;
  /** Counted from 1. */
  readonly column: number | undefined;

  /** The message is the place, then `reason`, which must quote nothing from the file. */
  constructor(reason: string, place: { path: string; line?: number; column?: number }) {
    const where = [place.path, place.line, place.column].filter((part) => part !== undefined).join(':');
    super(printable(`${where}: ${reason}`));
    this.path = place.path;
    this.line = place.line;
    this.column = place.column;
  }
}

/** A file's format is unknown or not allowed. */
export class UnsupportedFormatError extends ConfigError {
  static {
    this.prototype.name = 'UnsupportedFormatError';
  }

  /** The file. */
  readonly path: string;

  constructor(reason: string, place: { path: string }) {
    super(printable(`${place.path}: ${reason}`));
    this.path = place.path;
  }
}

/** A source other than a file failed. */
export class ConfigSourceError extends ConfigError {
  static {
    this.prototype.name = 'ConfigSourceError';
  }

  /** The source's name. */
  readonly source: string;
  /** Why a store failed, where that is known. */
  readonly code: 'not-found' | 'denied' | 'unreachable' | undefined;

  constructor(
    reason: string,
    details: { source: string; code?: ConfigSourceError['code']; cause?: unknown },
  ) {
    super(printable(`source "${details.source}": ${reason}`), 'cause' in details ? details : undefined);
    this.source = details.source;
    this.code = details.code;
  }
}

/** A class is declared wrongly. */
export class ConfigSchemaError extends ConfigError {
  static {
    this.prototype.name = 'ConfigSchemaError';
  }
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  const message = (thrown as { message?: unknown } | null | undefined)?.message;
  return typeof message === 'string' ? message : String(thrown);
}
