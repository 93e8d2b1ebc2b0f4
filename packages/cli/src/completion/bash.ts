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

/** It keeps to the syntax of bash 3.2, which macOS has. `compgen -W` is not used, since it would run a `$(…)` in a word. */
export function bashScript({ paths, assignments, values }: Words): string {
  return `# Completes classconf in bash: source <(classconf completion bash)
_classconf() {
  local -a paths=${array(paths)}
  local -a assignments=${array(assignments)}
  local -a values=${array(values)}
  local -a words=() options=()
  local word files=1

  # bash splits words at = and : and leaves their quotes in, so read the line as the command will get it.
  # A reply replaces only $2, which follows the first $kept characters of the current word.
  local line=\${COMP_LINE:0:COMP_POINT} current= previous= quote= escaped= char
  local -i at kept=0
  for ((at = 0; at < \${#line}; at++)); do
    char=\${line:at:1}
    if [[ $escaped ]]; then current+=$char escaped=
    elif [[ $char == \\\\ && $quote != \\' ]]; then escaped=1
    elif [[ $char == "$quote" ]]; then quote=
    elif [[ ! $quote && $char == [\\'\\"] ]]; then quote=$char
    elif [[ ! $quote && $char == ' ' ]]; then previous=\${current:-$previous} current=
    else current+=$char
    fi
    ((at < \${#line} - \${#2})) && kept=\${#current}
  done
  if [[ $current == --*=* ]]; then
    previous=\${current%%=*} current=\${current#*=}
    kept=$((kept > \${#previous} ? kept - \${#previous} - 1 : 0))
  fi
  # What follows -- is the application's.
  [[ $line == *' -- '* ]] && return

  COMPREPLY=()
  if ((COMP_CWORD == 1)) || [[ \${COMP_WORDS[1]} == help ]]; then
    words=(${COMMANDS.map(({ name }) => name).join(' ')} help --help --version) files=
  else
    case \${COMP_WORDS[1]} in
      ${COMMANDS.map(commandCase).join('\n      ')}
    esac
    [[ $current == *=* ]] && words=("\${values[@]}")
    [[ $current == -* ]] && words=("\${options[@]}")
    case $previous in
      ${optionCases().join('\n      ')}
    esac
  fi

  for word in "\${words[@]}"; do
    [[ $word == "$current"* ]] || continue
    word=\${word:kept}
    case $quote in
      \\') word=\${word//\\'/"'\\\\''"} ;;
      \\") for char in \\\\ \\" \\$ \\\`; do word=\${word//"$char"/"\\\\$char"}; done ;;
      *) [[ $word ]] && printf -v word %q "$word" ;;
    esac
    COMPREPLY+=("$word")
  done
  # With no word to offer, bash offers files.
  if ((\${#COMPREPLY[@]})); then
    [[ $COMPREPLY == *= ]] && compopt -o nospace 2>/dev/null
  elif [[ -z $files ]]; then
    compopt +o default 2>/dev/null
  fi
  return 0
}
complete -o default -F _classconf classconf
`;
}
