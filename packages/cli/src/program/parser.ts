// The command line's grammar, on commander.
import { Command, Option } from 'commander';
import { printable } from 'classconf/core/internal';
import { UsageError } from '../usage-error';
import type { Flags } from './call';
import { COMMANDS, usageOf, type CommandSpec, type OptionSpec } from './commands';
import type { Terminal } from './terminal';
import { noticeLines } from './views';

export interface Parsed {
  command: CommandSpec;
  /** With the module, if it is given. */
  operands: string[];
  flags: Flags;
}

const FOOTER = `
A module is a file that exports a ConfigManager or a class of settings:
src/settings.ts, or src/settings.ts#export. Leave it out once package.json has
"classconf": "src/settings.ts".

It exits with 0 if all is well, 1 for bad configuration and 2 for bad usage.`;

/** Throws commander's error once it has printed the help, the version or what is wrong. */
export function parse(argv: readonly string[], version: string, out: Terminal, err: Terminal): Parsed {
  let parsed: Parsed | undefined;
  const program = new Command('classconf')
    .description('Check, explain and generate configuration from its class.')
    .usage('<command> [module] [options]')
    .version(version)
    .exitOverride()
    .configureHelp({
      subcommandTerm: (command) => command.name(),
      styleTitle: (title) => out.paint('bold', title),
    })
    .configureOutput({
      writeOut: (text) => out.write(text),
      writeErr: (text) => err.write(text),
      getOutHelpWidth: () => out.width,
      getErrHelpWidth: () => err.width,
      getOutHasColors: () => out.hasColour,
      getErrHasColors: () => err.hasColour,
      outputError: (text) => err.lines(noticeLines('error', withoutValue(text), err)),
    })
    .addHelpText('after', FOOTER);
  for (const command of COMMANDS) {
    const sub = program
      .command(command.name)
      .description(command.help)
      .usage(`${usageOf(command)} [options]`)
      .argument('[operands...]')
      .addHelpText(
        'after',
        `\nExamples:\n${command.examples.map((line) => `  classconf ${line}`).join('\n')}`,
      )
      .showHelpAfterError(`See: classconf ${command.name} --help`)
      .action((operands: string[], flags: Flags) => void (parsed = { command, operands, flags }));
    for (const option of command.options) sub.addOption(optionFor(option));
  }
  program.showHelpAfterError('See: classconf --help').parse(argv, { from: 'user' });
  return parsed!;
}

/** A second `--config` would otherwise replace the first in silence. */
function optionFor({ long, value, help }: OptionSpec): Option {
  if (!value) return new Option(`--${long}`, help);
  return new Option(`--${long} <${value}>`, help).argParser((given: string, earlier: unknown) => {
    if (given === '' || given.startsWith('--')) throw new UsageError(`--${long} needs a ${value}`);
    if (long === 'env-file') return [...((earlier as string[] | undefined) ?? []), given];
    if (earlier !== undefined) throw new UsageError(`--${long} is given twice`);
    return given;
  });
}

/** commander quotes an unknown `--password=…` whole. */
function withoutValue(message: string): string {
  const words = message.trim().replace(/^error: /, '');
  return words
    .replace(/^(unknown \w+ '[^=]*)=.*'/s, "$1'")
    .split('\n')
    .map(printable)
    .join('\n');
}
