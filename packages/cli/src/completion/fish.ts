import { COMMANDS, SHELLS, type CommandSpec, type OptionSpec } from '../program/commands';
import type { Word, Words } from './words';

const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

/** fish expands what `complete -a` is given, but not what a function prints. */
function printer(name: string, words: readonly Word[]): string {
  const lines = words.map(({ text, help }) => `    printf '%s\\t%s\\n' ${quoted(text)} ${quoted(help)}\n`);
  return `function __classconf_${name}\n${lines.join('')}end`;
}

function optionArguments({ value, choices }: OptionSpec): string {
  if (value === undefined) return '';
  if (value === 'file') return ' -r -F';
  if (value === 'path') return " -x -a '(__classconf_paths)'";
  return choices ? ` -x -a '${choices.join(' ')}'` : ' -x';
}

function commandLines({ name, help, options, completes }: CommandSpec): string[] {
  const start = `complete -c classconf -n '__classconf_is ${name}'`;
  const operands = completes === 'shells' ? SHELLS.join(' ') : `(__classconf_${completes})`;
  return [
    `complete -c classconf -n '__fish_use_subcommand; or __classconf_is help' -f -a ${name} -d ${quoted(help)}`,
    ...options.map(
      (option) => `${start} -l ${option.long}${optionArguments(option)} -d ${quoted(option.help)}`,
    ),
    ...(completes ? [`${start} -a '${operands}'`] : []),
  ];
}

export function fishScript({ paths, assignments, values }: Words): string {
  return `# Completes classconf in fish: classconf completion fish | source
${printer('paths', paths)}
${printer('names', assignments)}
${printer('values', values)}
function __classconf_assignments
    if string match -q -- '*=*' (commandline -ct)
        __classconf_values
    else
        __classconf_names
    end
end
function __classconf_is
    set -l words (commandline -opc)
    test "$words[2]" = $argv[1]
end

complete -c classconf -e
complete -c classconf -l help -d 'show the help'
complete -c classconf -n __fish_use_subcommand -l version -d 'show the version'
${COMMANDS.flatMap(commandLines).join('\n')}
`;
}
