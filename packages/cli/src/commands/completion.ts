import { bashScript } from '../completion/bash';
import { fishScript } from '../completion/fish';
import { wordsFor } from '../completion/words';
import { zshScript } from '../completion/zsh';
import { subjectOf, type Target } from '../load/subject';
import { UsageError } from '../usage-error';

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript };

/** A script that completes the command in a shell. With a target, it completes the settings' paths too. */
export function completion(target: Target | undefined, shell: 'bash' | 'zsh' | 'fish'): string {
  if (!Object.hasOwn(SCRIPTS, shell)) throw new UsageError('The shell must be bash, zsh, or fish');
  return SCRIPTS[shell](wordsFor(target && subjectOf(target).loader.schema));
}
