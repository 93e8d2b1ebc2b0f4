import { ConfigReader, type ReaderOptions } from 'classconf';
import { envSource, fileSource } from 'classconf/sources';

/** A YAML document below the environment. */
export function readerOf(text: string, environ = {}, options: ReaderOptions = {}) {
  return new ConfigReader([fileSource({ text }, { format: 'yaml' }), envSource()], { environ, ...options });
}

export function failure(run: () => unknown): any {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

export const issuesOf = (run: () => unknown) =>
  failure(run).issues.map(({ code, path }: any) => `${code} ${path}`);
