import { dump } from 'classconf/sources/internal';
import { DryRun } from '../load/dry-run';
import { outputFormat } from '../load/format';
import type { InputOptions } from '../load/inputs';
import { namingsOf, type Target } from '../load/subject';
import type { RevealOption } from '../load/values';

/** The options of `print`. */
export interface PrintOptions extends InputOptions, RevealOption {
  /** By default, that of the manager's file, or else YAML. */
  format?: string;
}

/** The effective settings as a document. With `reveal`, it loads back to the same settings. */
export async function print(target: Target, options: PrintOptions = {}): Promise<string> {
  const run = new DryRun(target, options);
  const format = outputFormat(run.subject, { format: options.format, configPath: run.inputs.configPath });
  const { settings } = await run.load();
  const [naming] = namingsOf(run.subject);
  return dump(settings, format, { ...naming, secrets: options.reveal ? 'reveal' : 'mask' });
}
