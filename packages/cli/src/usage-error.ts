import { ConfigError, printable } from 'classconf/core/internal';

/** The request is wrong, and not the configuration. The command exits with 2. */
export class UsageError extends ConfigError {
  constructor(message: string) {
    super(message.split('\n').map(printable).join('\n'));
  }
}
