import { ConfigError, type FlagOptions, type Source } from 'classconf/core';
import { checkSourceOptions, type SourceOptions } from '../options';

/** Which flags there are. */
export interface FlagSourceOptions extends SourceOptions {
  /** `'declared'` offers only the settings that have a `flag` option. `'all'` by default. */
  flags?: 'all' | 'declared';
  /** The flag that redirects the source named `file`: `--config` by default, and none with `false`. */
  config?: Pick<FlagOptions, 'long' | 'short'> | false;
  /** How the help names variables, if `envSource` was given these options. */
  variables?: { prefix?: string; delimiter?: string };
}

/** A source of command-line arguments. */
export interface ArgumentSource extends Source {
  /** The path of the subcommand's section that the last load found chosen, if any. */
  readonly command: string | undefined;
}

/** A mistyped `flags` would otherwise offer every setting. */
export function checkFlagOptions(
  kind: string,
  options: FlagSourceOptions,
  own: readonly string[] = [],
): void {
  checkSourceOptions(kind, options, ['flags', 'config', 'variables', ...own]);
  if (![undefined, 'all', 'declared'].includes(options.flags))
    throw new ConfigError(`${kind}Source: flags must be 'all' or 'declared'`);
  if (options.config && typeof options.config !== 'object')
    throw new ConfigError(
      `${kind}Source: config must be false, or names such as { long: 'settings', short: 's' }`,
    );
}
