import { outwards, type Scope } from './flags';
import type { FlagSourceOptions } from './options';

/** A flag that is no setting. */
export interface BuiltIn {
  role: 'config' | 'help';
  long?: string;
  short?: string;
}

/** `--config` and `--help`, less each name that a setting has taken. */
export function builtInsOf(
  scope: Scope,
  { config, help }: Pick<FlagSourceOptions, 'config'> & { help?: unknown },
): BuiltIn[] {
  const flags = outwards(scope).flatMap((each) => each.flags.filter((flag) => flag.offered));
  const free = (form: 'long' | 'short', name: string | undefined): string | undefined =>
    flags.some((flag) => flag[form] === name) ? undefined : name;
  const wanted: BuiltIn[] = [];
  if (config !== false) wanted.push({ role: 'config', long: config?.long ?? 'config', short: config?.short });
  if (help !== false) wanted.push({ role: 'help', long: 'help', short: 'h' });
  return wanted
    .map(({ role, long, short }) => ({ role, long: free('long', long), short: free('short', short) }))
    .filter(({ long, short }) => long ?? short);
}

/** As commander spells it: `-c, --config`. */
export function namesOf({ long, short }: { long?: string; short?: string }): string {
  return [short && `-${short}`, long && `--${long}`].filter(Boolean).join(', ');
}
