// Writes `--help`. commander lays it out, so it looks the same as in a program that uses the adapter.
import type { Command } from 'commander';
import { builtInsOf, namesOf } from './built-in';
import { descriptionOf, placeholderOf, type Naming } from './describe';
import { commandName, isSwitch, outwards, positionals, type Flag, type Scope } from './flags';
import { kebab } from './names';

export const CONFIG_DOC = 'Read the settings from this file.';

export interface Heading {
  program: string;
  description?: string;
}

export function helpText(
  scope: Scope,
  options: Heading & Parameters<typeof builtInsOf>[1],
  naming: Naming,
): string {
  const commander = require('commander') as typeof import('commander');
  const root = new commander.Command(options.program).helpOption(false).helpCommand(false);
  root
    .description(options.description ?? '')
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (each) => each.name() });
  let command = root;
  for (const each of outwards(scope).reverse()) {
    if (each.parent) command = addCommand(command, each);
    const isHidden = (flag: Flag): boolean =>
      outwards(scope)
        .slice(0, outwards(scope).indexOf(each))
        .some(({ flags }) => flags.some(({ long, offered }) => offered && long === flag.long));
    for (const flag of each.flags) {
      if (!flag.offered || flag.long === undefined || flag.setting.nested || isHidden(flag)) continue;
      command.addOption(
        new commander.Option(namesOf(flag) + placeholderOf(flag), descriptionOf(flag, naming)),
      );
      if (
        isSwitch(flag.shape) &&
        isOnByDefault(flag) &&
        !each.flags.some(({ long }) => long === `no-${flag.long}`)
      )
        command.option(`--no-${flag.long}`, negationDoc(flag.long));
    }
  }
  for (const builtIn of builtInsOf(scope, options)) {
    if (builtIn.role === 'config') root.option(`${namesOf(builtIn)} <file>`, CONFIG_DOC);
    else root.option(namesOf(builtIn), 'Show this help.');
  }
  addArguments(command, scope, naming);
  for (const child of scope.commands) addCommand(command, child);
  return command.helpInformation();
}

export function addCommand(parent: Command, scope: Scope): Command {
  const { doc, aliases } = scope.steps.at(-1)!;
  return parent
    .command(commandName(scope))
    .description(doc ?? '')
    .aliases(aliases.map(kebab));
}

/** Each is optional, since a file or a variable may set it. */
export function addArguments(command: Command, scope: Scope, naming: Naming): void {
  for (const flag of positionals(scope.flags)) {
    const name = kebab(flag.setting.key) + (flag.shape.kind === 'list' ? '...' : '');
    command.argument(`[${name}]`, descriptionOf(flag, naming));
  }
}

export function isOnByDefault(flag: Flag): boolean {
  return /^(true|yes|on|y|t|1)$/i.test(String(flag.default));
}

export function negationDoc(long: string): string {
  return `Turn --${long} off.`;
}
