// Settings as a document's keys, each with what its class says about it.
import {
  ConfigError,
  isDefault,
  isPlainObject,
  isSection,
  sectionOf,
  slotOf,
  toDocument,
  toPlain,
  type SettingSchema,
  type SettingsClass,
  type Slot,
} from 'classconf/core/internal';

/** Whether secrets are written. */
export interface SecretsOption {
  /** `'omit'` by default. What `'mask'` writes is for people, and does not load back. */
  secrets?: 'omit' | 'mask' | 'reveal';
}

/** One setting or section of a document. */
export interface Part {
  key: string;
  /** Plain data; for a section, all of it. */
  value: unknown;
  /** Absent for the kind of a section that doesn't declare it. */
  setting?: SettingSchema;
  /** A load gives this value without being told, so a format that can't hold it may leave it out. */
  implied: boolean;
  /** For a section. */
  parts?: Part[];
}

export function partsOf(settings: object, { secrets = 'omit' }: SecretsOption, caller: string): Part[] {
  // A copy has forgotten which of its values are secret.
  if (!isInstance(settings) || sectionAround(settings).length === 0) {
    throw new ConfigError(
      `${caller} takes settings as load gives them, or one of their sections, not a copy`,
    );
  }
  return sectionParts(toDocument(settings, secrets), settings, true);
}

function isInstance(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !isPlainObject(value);
}

function sectionAround(instance: object): readonly SettingSchema[] {
  return (slotOf(instance)?.section ?? sectionOf(instance.constructor as SettingsClass)).settings;
}

/** A list is replaced whole, so in one of its items no default but the class's own comes back. */
function sectionParts(data: object, instance: Record<string, unknown>, keepsDefaults: boolean): Part[] {
  const settings = sectionAround(instance);
  const slots = keepsDefaults ? slotOf(instance)?.children : undefined;
  return Object.entries(data).map(([key, written]: [string, unknown]) => {
    const index = settings.findIndex((each) => each.key === key);
    const setting = settings[index];
    if (!setting) return { key, value: written, implied: false };
    const own = instance[setting.name];
    const implied = isImplied(setting, slots?.[index], own, written);
    if (isSection(setting.shape) && isInstance(own)) {
      const parts = sectionParts(written as object, own, keepsDefaults);
      return { key, value: written, setting, implied: false, parts };
    }
    return { key, value: setting.nested ? withoutImpliedNulls(written, own) : written, setting, implied };
  });
}

function isImplied(setting: SettingSchema, slot: Slot | undefined, own: unknown, written: unknown): boolean {
  if (setting.nested) return written === null && setting.optional;
  if (slot && slot.value === own && (!slot.winner || isDefault(slot.winner))) return true;
  if (setting.computed || setting.fallback.length > 0) return false;
  const given = slot?.inputs.findLast(isDefault);
  return own === ((given ? toPlain(given.node) : setting.default) ?? (setting.nullable ? null : undefined));
}

/** A list or a map of sections, less the nulls that say nothing, which TOML could not hold. */
function withoutImpliedNulls(data: unknown, own: unknown): unknown {
  if (typeof data !== 'object' || data === null) return data;
  const originals = own as Record<string, unknown>;
  if (Array.isArray(data)) return data.map((item, index) => withoutImpliedNulls(item, originals[index]));
  if (isInstance(own)) return dataOf(sectionParts(data, own, false));
  return Object.fromEntries(
    Object.entries(data).map(([key, item]) => [key, withoutImpliedNulls(item, originals[key])]),
  );
}

function dataOf(parts: readonly Part[]): Record<string, unknown> {
  const kept = parts.filter(({ value, implied }) => value !== null || !implied);
  return Object.fromEntries(kept.map(({ key, value, parts }) => [key, parts ? dataOf(parts) : value]));
}
