// A flag in words, for the help and for generated references.
import type { SectionSchema } from 'classconf/core';
import { writtenSetting } from '../../output/template-value';
import { allScopes, commandName, isSwitch, outwards, pathOf, scopeOf, spell, type Flag } from './flags';
import { kebab } from './names';
import type { FlagSourceOptions } from './options';
import { usageOf } from './resolve';

export type Naming = NonNullable<FlagSourceOptions['variables']>;

/** Its doc, then its choices, default and variable. */
export function descriptionOf(flag: Flag, naming: Naming): string {
  const { setting, shape } = flag;
  const item = shape.kind === 'list' ? shape.item : shape;
  const variables = variablesOf(flag, naming);
  const shown = defaultOf(flag);
  const notes = [
    setting.required && flag.default === undefined && 'required',
    (shape.kind === 'list' || shape.kind === 'map') && flag.position === undefined && 'repeatable',
    item.kind === 'scalar' && item.choices && `choices: ${item.choices.join(', ')}`,
    shown !== undefined && `default: ${shown}`,
    variables.length > 0 && `env: ${variables.join(', ')}`,
  ].filter(Boolean);
  return [setting.doc, notes.length > 0 && `(${notes.join('; ')})`].filter(Boolean).join(' ');
}

function defaultOf({ secret, setting, default: value }: Flag): string | undefined {
  if (setting.fallback.length > 0) return `as ${setting.fallback.join(', or ')}`;
  const written = secret ? undefined : writtenSetting(setting, value).value;
  if (written === undefined) return undefined;
  if (typeof written !== 'object' && written !== '') return String(written);
  const text = JSON.stringify(written, (_, each: unknown) =>
    typeof each === 'bigint' ? String(each) : each,
  );
  return text === '[]' || text === '{}' ? undefined : text;
}

function variablesOf({ setting, steps }: Flag, { prefix, delimiter = '__' }: Naming): string[] {
  if (prefix === undefined) return [...setting.env];
  const names = [prefix.replace(/_+$/, ''), ...spell(steps).split('.')].filter(Boolean);
  return [...setting.env, names.map((name) => name.toUpperCase().replace(/[-.\s]/g, '_')).join(delimiter)];
}

/** What follows the flag: ` <duration>`, or nothing for a boolean. */
export function placeholderOf({ shape }: Flag): string {
  if (isSwitch(shape)) return '';
  const item = shape.kind === 'list' ? shape.item : shape;
  if (item.kind === 'map') return ' <key=value>';
  if (item.kind === 'scalar') return ` <${item.choices ? 'choice' : kebab(item.name)}>`;
  return item.kind === 'parse' || item.kind === 'anyOf' ? ' <value>' : ' <json>';
}

/**
 * By each setting's path, the ways to type it: `-p`, `--port`, `serve <root>`. In both, `N` stands for a list's index
 * and `KEY` for a map's key. A setting that has no flag is absent.
 */
export function settingFlags(
  schema: SectionSchema,
  options: Pick<FlagSourceOptions, 'flags'> = {},
): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const scope of allScopes(scopeOf(schema, options.flags))) {
    const commands = outwards(scope).slice(0, -1).reverse().map(commandName);
    for (const flag of scope.flags.filter(({ offered, setting }) => offered && !setting.nested)) {
      const { short, long, position } = flag;
      const forms = [
        position !== undefined && usageOf({ ...flag, long: undefined }),
        short && `-${short}`,
        long && `--${long}`,
        long && isSwitch(flag.shape) && `--no-${long}`,
      ];
      const typed = forms.flatMap((form) => (form ? [...commands, form].join(' ') : []));
      found.set(pathOf(flag.steps), typed);
    }
  }
  return found;
}
