import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { ConfigError, ConfigFileError } from 'classconf/core';
import { andThen } from '../and-then';
import { codeOf } from '../disk';
import type { Target } from './locate';

type Exports = Record<string, unknown>;

/** The wanted export; a promise of it for a module that `require` can't load, such as one with a top-level await. */
export function loadExport({ file, name }: Target): unknown {
  return andThen(loadModule(file), (exports) => {
    if (name === undefined) return isEsModule(exports) ? (exports.default ?? { ...exports }) : exports;
    if (Object.hasOwn(Object(exports), name)) return exports[name];
    const names = Object.keys(Object(exports)).join(', ') || 'none';
    throw new ConfigFileError(`has no export "${name}"; it has ${names}`, { path: file });
  });
}

function isEsModule(exports: Exports): boolean {
  return Boolean(exports?.__esModule) || Object.prototype.toString.call(exports) === '[object Module]';
}

function loadModule(file: string): Exports | Promise<Exports> {
  try {
    // From a neighbour: jest loops for ever on a module that is its own parent.
    return createRequire(`${file}.parent`)(file) as Exports;
  } catch (error) {
    if (codeOf(error) !== 'ERR_REQUIRE_ASYNC_MODULE' && codeOf(error) !== 'ERR_REQUIRE_ESM')
      fail(error, file);
    return import(pathToFileURL(file).href).catch((failure: unknown) => fail(failure, file));
  }
}

/** The error is not kept as the cause, since its stack can quote a line of the file. */
function fail(error: unknown, file: string): never {
  if (error instanceof ConfigError) throw error;
  const { name, message = String(error), stack = '' } = Object(error) as Partial<Error>;
  const at = stack.indexOf(`${file}:`);
  const line = (at >= 0 && parseInt(stack.slice(at + file.length + 1))) || undefined;
  const reason = name === 'SyntaxError' ? 'has a syntax error' : `failed to load: ${message.split('\n')[0]}`;
  throw new ConfigFileError(reason, { path: file, line });
}
