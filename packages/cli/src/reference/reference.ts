// The reference of a class's settings: a table for each section.
import { either, MASK, variableName, type SettingSchema } from 'classconf/core/internal';
import { namingsOf, type Naming, type Subject } from '../load/subject';
import { valueText } from '../load/values';
import { groupsOf, pathOf, shownDefault, type Entry, type Group } from './entries';
import { flagsOf } from './flags';
import { code, paragraph, table, text } from './markdown';
import { constraintWords, typeWords } from './words';

const HEAD = ['Setting', 'Type', 'Default', 'Constraints', 'Variables', 'Flag', 'Description'];

export function reference(subject: Subject, headingLevel: number): string {
  const namings = namingsOf(subject);
  const flags = flagsOf(subject);
  const row = (entry: Entry): string[] => [
    code(pathOf(entry.keys)),
    typeWords(entry.setting.shape, entry.setting),
    defaultWords(entry),
    constraintWords(entry.setting, entry.secret),
    variablesOf(entry, namings).map(code).join('<br>'),
    flags(entry).map(code).join(', '),
    description(entry),
  ];
  const blocks = groupsOf(subject.loader.schema).flatMap((group) => {
    const body = [introduction(group), group.entries.length > 0 && table(HEAD, group.entries.map(row))];
    // A section that only holds others has nothing to put under a heading.
    const isHeaded = group.keys.length > 0 && body.some(Boolean);
    return [isHeaded && `${'#'.repeat(headingLevel)} ${heading(group)}`, ...body];
  });
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function heading({ keys, variant }: Group): string {
  return code(pathOf(keys)) + (variant ? `, where ${code(variant.key)} is ${code(variant.kind)}` : '');
}

function introduction({ mount, sameAs, variant, entries }: Group): string {
  const rules = mount && constraintWords(mount, false);
  return sentences(
    mount?.doc && paragraph(mount.doc),
    mount?.command ? 'A subcommand.' : mount?.optional && 'Optional.',
    rules && `Constraints: ${rules}.`,
    ...(mount ? remarks(mount) : []),
    sameAs && `It has the settings of ${sameAs.length > 0 ? code(pathOf(sameAs)) : 'the top level'}.`,
    variant && !sameAs && entries.length === 0 && 'It has no values of its own.',
  );
}

function ownDefault({ setting, initial, secret }: Entry): string | undefined {
  if (initial === undefined)
    return setting.computed ? 'computed' : setting.nullable ? code('null') : undefined;
  if (secret) return code(MASK);
  const shown = shownDefault(setting, initial);
  return shown === undefined ? 'set in the code' : code(valueText(shown));
}

function defaultWords(entry: Entry): string {
  const { setting } = entry;
  const own = ownDefault(entry);
  if (setting.fallback.length === 0) return own ?? (setting.optional ? 'optional' : '**required**');
  return `as ${either(setting.fallback.map(code))}${own ? `, else ${own}` : ''}`;
}

function variablesOf({ keys, setting }: Entry, namings: readonly Naming[]): string[] {
  const prefixed = namings.flatMap(({ prefix, delimiter }) =>
    prefix === undefined ? [] : [variableName(prefix, keys, delimiter)],
  );
  return namings.length > 0 ? [...new Set([...setting.env, ...prefixed])] : [];
}

function description({ setting, secret }: Entry): string {
  const example =
    secret || setting.example === undefined ? undefined : shownDefault(setting, setting.example);
  return sentences(
    setting.doc && text(setting.doc),
    secret && 'Secret.',
    example !== undefined && `Example: ${code(valueText(example))}.`,
    ...remarks(setting),
  );
}

/** What holds for a setting and for a section alike. */
function remarks({ restart, aliases, deprecated }: SettingSchema): (string | false)[] {
  return [
    restart && 'A change needs a restart.',
    aliases.length > 0 && `Also named ${either(aliases.map(code))}.`,
    deprecated.length > 0 && `Formerly ${either(deprecated.map(code))}.`,
  ];
}

function sentences(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
