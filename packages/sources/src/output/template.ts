import {
  hasTransform,
  isSection,
  splitPath,
  type DiscriminatedShape,
  type FormatOptions,
  type SectionSchema,
  type SettingSchema,
  type Shape,
} from 'classconf/core/internal';
import type { Outline, OutlineEntry } from '../formats/outline';
import { formatFor } from '../formats/registry';
import { writeDocument, type WriteOptions } from '../formats/write';
import { classOf, defaultsOf, writtenSetting, writtenValue } from './template-value';

/** What goes above the settings. */
export interface TemplateOptions extends Pick<Outline, 'header' | 'schemaUrl'> {
  /** The dotted key to put them under. */
  scope?: string;
}

/** Where in the schema a section is. */
interface Place {
  /** The initializers that give this mount defaults of its own. */
  mounts: readonly unknown[];
  secret?: boolean;
  disabled?: boolean;
  /** The classes around it, so that one that contains itself is written once. */
  above: readonly SectionSchema[];
}

/**
 * A class's defaults and docs. What would not load back as the default is disabled, so the document gives the same
 * settings as none. It is made from the schema alone, and holds no secret.
 */
function templateOutline(
  schema: SectionSchema,
  { header, schemaUrl, scope = '' }: TemplateOptions = {},
): Outline {
  const entries = sectionEntries(schema, { mounts: [], above: [] });
  const leaves = entries.flatMap(leavesOf);
  const variables = leaves.map((entry) => entry.variable);
  // A variable that two settings share would give both the default of one.
  const shared = new Set(variables.filter((name, index) => name && variables.indexOf(name) !== index));
  for (const entry of leaves) entry.disabled ||= shared.has(entry.variable);
  const scoped = splitPath(scope).reduceRight((inner, key) => [{ key, entries: inner }], entries);
  return { header, schemaUrl, entries: scoped };
}

/** The template as text. A default that the format can't hold, such as a null in TOML, is disabled too. */
export function templateText(
  schema: SectionSchema,
  options: TemplateOptions & WriteOptions,
  context?: FormatOptions,
): string {
  const outline = templateOutline(schema, options);
  const write = (document: Outline): string => writeDocument(document, options, context);
  // A format that is unknown is no fault of the values.
  formatFor({ path: options.path ?? 'the output', format: options.format }, context);
  try {
    return write(outline);
  } catch {
    disableUnwritable(outline.entries, (entry) => write({ entries: [entry] }));
    return write(outline);
  }
}

function disableUnwritable(entries: readonly OutlineEntry[], write: (entry: OutlineEntry) => void): void {
  for (const entry of entries) {
    try {
      if (!entry.entries) write(entry);
      else disableUnwritable(entry.entries, (child) => write({ ...entry, entries: [child] }));
    } catch {
      entry.disabled = true;
    }
  }
}

function leavesOf(entry: OutlineEntry): OutlineEntry[] {
  return entry.entries ? entry.entries.flatMap(leavesOf) : [entry];
}

function sectionEntries(schema: SectionSchema, place: Place): OutlineEntry[] {
  if (place.above.includes(schema)) return [];
  const inside = { ...place, above: [...place.above, schema] };
  return schema.settings.map((setting) =>
    isSection(setting.shape) ? sectionEntry(setting, inside) : valueEntry(setting, inside),
  );
}

function sectionEntry(setting: SettingSchema, place: Place): OutlineEntry {
  const { key, shape } = setting;
  const mounts = defaultsOf(setting, place.mounts);
  const found = classOf(shape, mounts[0]);
  const optional = setting.optional || setting.command;
  // Naming a kind in the file could drop or shadow the mount's own defaults, so a choice of class is only shown.
  const disabled = place.disabled || optional || shape.kind === 'discriminated' || hasTransform(setting);
  const inside = { ...place, mounts, disabled, secret: place.secret || setting.secret };
  const entries = found ? sectionEntries(found.schema, inside) : [];
  const comment = lines(setting.doc, optional && 'Optional.');
  if (shape.kind !== 'discriminated') return { key, comment, disabled, entries };
  const kindKey = found?.schema.find(shape.key)?.key;
  const others = entries.filter((entry) => entry.key !== kindKey);
  return { key, comment, disabled, entries: [kindEntry(shape, found?.kind), ...others] };
}

function kindEntry({ key, variants }: DiscriminatedShape, kind: string | undefined): OutlineEntry {
  const kinds = [...variants].map(([name, schema]) => {
    const keys = schema.settings
      .filter((setting) => setting !== schema.find(key))
      .map((setting) => setting.key);
    return `  ${name}${keys.length > 0 ? `, with ${keys.join(', ')}` : ''}`;
  });
  return { key, comment: lines(kinds.length > 0 && 'One of:', ...kinds), value: kind, disabled: true };
}

function valueEntry(setting: SettingSchema, place: Place): OutlineEntry {
  const secret = place.secret || setting.secret;
  const [initial] = defaultsOf(setting, place.mounts);
  const written = secret ? undefined : writtenSetting(setting, initial);
  const hasExample = !secret && setting.example !== undefined && (initial === undefined || initial === null);
  const example = hasExample ? writtenValue(setting.shape, setting.example, setting).value : undefined;
  return {
    key: setting.key,
    comment: lines(
      setting.doc,
      setting.required && initial === undefined && 'Required.',
      secret && 'Secret.',
      setting.fallback.length > 0 && `When unset, it takes ${setting.fallback.join(', or ')}.`,
      setting.computed && 'When unset, it is computed from other settings.',
      contents(setting.shape),
    ),
    value: example ?? written?.value,
    // An unset setting is null already, and not every format can say so.
    disabled: place.disabled || !written?.exact || initial === null || (setting.nested && setting.optional),
    variable: setting.env[0],
  };
}

/** What a reader can't tell from the default. */
function contents(shape: Shape): string | undefined {
  if (shape.kind === 'list' || shape.kind === 'map') return contents(shape.item);
  if (shape.kind === 'scalar') return shape.choices && `Choices: ${shape.choices.join(', ')}.`;
  if (shape.kind === 'section') return `Each has: ${shape.schema.settings.map(({ key }) => key).join(', ')}.`;
  if (shape.kind !== 'discriminated' || shape.imported) return undefined;
  return `Each has a ${shape.key}: ${[...shape.variants.keys()].join(', ')}.`;
}

function lines(...parts: (string | false | undefined)[]): string | undefined {
  return parts.filter(Boolean).join('\n') || undefined;
}
