import { COMMANDS, SHELLS, type CommandSpec, type OptionSpec } from '../program/commands';
import { quoted, type Word, type Words } from './words';

/** `_describe` splits at a colon, and takes one layer of backslashes away. */
function array(words: readonly Word[]): string {
  const items = words.map(({ text, help }) =>
    quoted(text.replace(/[\\:]/g, '\\$&') + (help && `:${help.replaceAll('\\', '\\\\')}`)),
  );
  return `(${items.map((item) => `\n    ${item}`).join('')}\n  )`;
}

function optionSpec({ long, value, choices, help }: OptionSpec): string {
  const action =
    value === 'file' ? '_files' : value === 'path' ? '->path' : choices ? `(${choices.join(' ')})` : ' ';
  return quoted(
    `${long === 'env-file' ? '*' : ''}--${long}${value ? '=' : ''}[${help}]${value ? `:${value}:${action}` : ''}`,
  );
}

function commandCase({ name, options, completes }: CommandSpec): string {
  const specs = [
    ...options.map(optionSpec),
    "'--help[show the help]'",
    quoted(`*:argument:${completes ? `->${completes}` : '_files'}`),
  ];
  return `${name})\n      _arguments -S ${specs.join(' \\\n        ')} ;;`;
}

export function zshScript({ paths, assignments, values }: Words): string {
  return `#compdef classconf
# Completes classconf in zsh, after compinit: source <(classconf completion zsh)
_classconf() {
  local context state state_descr line
  local -A opt_args
  local -a commands_=${array(COMMANDS.map(({ name, help }) => ({ text: name, help })))}
  local -a paths=${array(paths)}
  local -a assignments=${array(assignments)}
  local -a choices=${array(values)}

  if (( CURRENT == 2 )) || [[ $words[2] == help ]]; then
    if [[ $PREFIX == -* ]]; then compadd -- --help --version; else _describe command commands_; fi
    return
  fi
  shift words
  (( CURRENT-- ))
  case $words[1] in
    ${COMMANDS.map(commandCase).join('\n    ')}
  esac && [[ -z $state ]] && return
  case $state in
    path) _describe setting paths ;;
    paths) _describe setting paths || _files ;;
    assignments)
      if [[ $PREFIX == *=* ]]; then
        _describe value choices
      else
        _describe setting assignments -S '' || _files
      fi ;;
    shells) compadd ${SHELLS.join(' ')} || _files ;;
  esac
}
if [[ $funcstack[1] == _classconf ]]; then _classconf "$@"; else compdef _classconf classconf; fi
`;
}
