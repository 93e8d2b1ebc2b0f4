import path from 'node:path';
import { ConfigError, messageOf, type Environ, type Host } from 'classconf/core/internal';
import { resolveModule, resolvePath } from 'classconf/sources/internal';

function importModule(specifier: string, environ: Environ, file?: string): unknown {
  const { createRequire } = require('node:module') as typeof import('node:module');
  const from = file ?? path.resolve('settings');
  const target = specifier.startsWith('~') ? resolvePath(specifier, environ) : specifier;
  try {
    return createRequire(from)(resolveModule(target, from));
  } catch (error) {
    // A syntax error's message can quote the module's text.
    throw new Error((error as Error)?.name === 'SyntaxError' ? 'it has a syntax error' : messageOf(error));
  }
}

function displayPath(file: string): string {
  const relative = path.relative('.', file);
  return relative === '' || relative.startsWith('..') || path.isAbsolute(relative) ? file : relative;
}

/** What the core asks of Node. */
export const nodeHost: Host = {
  environ: () => process.env,
  resolvePath: (name, environ, file) => resolvePath(name, environ, file && path.dirname(file)),
  importModule,
  displayPath,
  warn: (message, code) => process.emitWarning(message, { type: 'ConfigWarning', code }),
  onSignal(signal, handler) {
    const { signals } = (require('node:os') as typeof import('node:os')).constants;
    if (!Object.hasOwn(signals, signal))
      throw new ConfigError(`${signal} is not a signal's name, such as SIGHUP`);
    const listener = (): void => handler();
    process.on(signal, listener);
    return () => void process.off(signal, listener);
  },
  delay(ms, handler) {
    const timer = setTimeout(handler, ms).unref();
    return () => clearTimeout(timer);
  },
};
