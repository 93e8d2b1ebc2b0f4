import { either } from 'classconf/core/internal';
import { bashScript } from '../completion/bash';
import { fishScript } from '../completion/fish';
import { wordsFor } from '../completion/words';
import { zshScript } from '../completion/zsh';
import { subjectOf, type Target } from '../load/subject';
import { SHELLS } from '../program/commands';
import { UsageError } from '../usage-error';

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript };

/** A script that completes the command in a shell. With a target, it completes the settings' paths too. */
export function completion(target: Target | undefined, shell: 'bash' | 'zsh' | 'fish'): string {
  return SCRIPTS[shellNamed(shell)](wordsFor(target && subjectOf(target).loader.schema));
}

export function shellNamed(name: string | undefined): (typeof SHELLS)[number] {
  const shell = SHELLS.find((each) => each === name);
  if (!shell) throw new UsageError(`The shell must be ${either(SHELLS)}`);
  return shell;
}
