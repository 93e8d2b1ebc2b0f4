import { ConfigSchemaError } from '../errors/errors';
import { createField } from './field';
import type { NestedOptions, SettingOptions } from './options';
import type { Shape } from './schema';
import { Section } from './section';

/** A section that exists only to hold what is mounted below it. */
class Settings {}

export const emptySection = (): Section => new Section(Settings, []);

/** A copy of `section` with a setting or section that no class declares, at a path of names. */
export function mountAt(
  section: Section,
  [name, ...below]: readonly string[],
  shape: Shape,
  options: SettingOptions & NestedOptions,
): Section {
  if (!name) throw new ConfigSchemaError("Can't mount at an empty path");
  const label = `${section.type.name}.${name}`;
  const existing = section.settings[section.indexOfProperty(name)];
  if (existing ? below.length === 0 || existing.shape.kind !== 'section' : name in section.type.prototype) {
    throw new ConfigSchemaError(`Can't mount at ${label}: that name is taken`);
  }
  if (below.length === 0) return section.with(createField(name, shape, options, { label }));
  const parent = existing?.shape.kind === 'section' ? (existing.shape.schema as Section) : emptySection();
  const holder: Shape = { kind: 'section', schema: mountAt(parent, below, shape, options) };
  return section.with(existing ? { ...existing, shape: holder } : createField(name, holder, {}, { label }));
}
