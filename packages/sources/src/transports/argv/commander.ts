import type { Command } from 'commander';
import { ConfigSourceError, type SectionSchema } from 'classconf/core';
import { identity } from '../options';
import { scopeOf } from './flags';
import { checkFlagOptions, type ArgumentSource, type FlagSourceOptions } from './options';
import type { Typed } from './typed';
import { Wiring } from './wiring';

/** A commander `Command`, from your own copy of commander. */
export interface CommanderProgram {
  readonly commands: readonly unknown[];
  createOption(flags: string, description?: string): unknown;
}

/**
 * Adds the manager's flags, `--config` and subcommands to a commander program, and reads what was typed for them.
 * Call it after your own commands are defined, and load after the program has parsed, as in an action.
 */
export function commanderSource(
  program: CommanderProgram,
  manager: { readonly schema: SectionSchema; readonly identifier: string | undefined },
  options: FlagSourceOptions = {},
): ArgumentSource {
  checkFlagOptions('commander', options);
  const { prefix = manager.identifier, delimiter } = options.variables ?? {};
  const scope = scopeOf(manager.schema, options.flags);
  const wiring = new Wiring(program as Command, scope, options, { prefix, delimiter });

  function typed(source: string): Typed {
    const found = wiring.typed();
    if (found) return found;
    throw new ConfigSourceError('the program has not parsed its arguments yet; load in an action', {
      source,
    });
  }

  return {
    ...identity('argv', options),
    independent: true,
    configPath: ({ name }) => typed(name).config,
    read: ({ name }) => typed(name).layer(),
    get command() {
      return wiring.typed()?.command;
    },
  };
}
