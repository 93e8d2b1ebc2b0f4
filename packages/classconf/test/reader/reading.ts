import { ConfigReader, type ReaderOptions } from 'classconf';
import { envSource, fileSource } from 'classconf/sources';
import { thrownBy } from '../../../../test/thrown-by';

/** A YAML document below the environment. */
export function readerOf(text: string, environ = {}, options: ReaderOptions = {}) {
  return new ConfigReader([fileSource({ text }, { format: 'yaml' }), envSource()], { environ, ...options });
}

export const issuesOf = (run: () => unknown) =>
  thrownBy(run).issues.map(({ code, path }: any) => `${code} ${path}`);
