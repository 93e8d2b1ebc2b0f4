import { COMMANDS, SHELLS, type CommandSpec } from '../program/commands';
import { quoted, type Word, type Words } from './words';

const array = (words: readonly Word[]): string => `(${words.map(({ text }) => quoted(text)).join(' ')})`;

function optionCases(): string[] {
  const options = new Map(
    COMMANDS.flatMap((command) => command.options).map((option) => [option.long, option]),
  );
  return [...options.values()]
    .filter(({ value }) => value)
    .map(({ long, value, choices = [] }) => {
      const words = value === 'path' ? '"${paths[@]}"' : choices.join(' ');
      return `--${long}) ${value === 'file' ? 'return' : `words=(${words}) files=`} ;;`;
    });
}

function commandCase({ name, options, completes }: CommandSpec): string {
  const operands = {
    paths: '"${paths[@]}"',
    assignments: '"${assignments[@]}"',
    shells: SHELLS.join(' '),
    files: '',
  }[completes ?? 'files'];
  return `${name}) options=(${options.map(({ long }) => `--${long}`).join(' ')} --help) words=(${operands}) ;;`;
}

/** It works in bash 3.2, which macOS has. `compgen -W` is not used, since it would run a `$(…)` in a word. */
export function bashScript({ paths, assignments, values }: Words): string {
  return `# Completes classconf in bash: source <(classconf completion bash)
_classconf() {
  local -a paths=${array(paths)}
  local -a assignments=${array(assignments)}
  local -a values=${array(values)}
  local -a words=() options=()
  local word files=1

  # bash ends a word at = and :, so take the whole one from the line.
  local line=\${COMP_LINE:0:COMP_POINT}
  local current=\${line##* } part=\${COMP_WORDS[COMP_CWORD]}
  [[ $current == *[=:] && $part != *[!=:]* ]] && part=
  local before=\${current%"$part"}
  current=\${current//\\\\/}

  COMPREPLY=()
  if ((COMP_CWORD == 1)) || [[ \${COMP_WORDS[1]} == help ]]; then
    words=(${COMMANDS.map(({ name }) => name).join(' ')} help --help --version) files=
  else
    case \${COMP_WORDS[1]} in
      ${COMMANDS.map(commandCase).join('\n      ')}
    esac
    [[ $current == *=* ]] && words=("\${values[@]}")
    [[ $current == -* ]] && words=("\${options[@]}")
    case \${COMP_WORDS[COMP_CWORD - 1]} in
      ${optionCases().join('\n      ')}
    esac
  fi

  for word in "\${words[@]}"; do
    [[ $word == "$current"* ]] || continue
    printf -v word %q "\${word:\${#before}}"
    [[ $word == *= ]] && COMPREPLY+=("$word") || COMPREPLY+=("$word ")
  done
  # With no word to offer, bash offers files.
  if ((\${#COMPREPLY[@]})); then
    compopt -o nospace 2>/dev/null
  elif [[ -z $files ]]; then
    compopt +o default 2>/dev/null
  fi
  return 0
}
complete -o default -F _classconf classconf
`;
}
