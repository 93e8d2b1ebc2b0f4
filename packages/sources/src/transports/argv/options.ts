import type { FlagOptions, Source } from 'classconf/core';
import type { SourceOptions } from '../options';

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
