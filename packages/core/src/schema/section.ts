import type { Transform } from '../adapters/class-transformer';
import type { Rule } from '../adapters/class-validator';
import { ConfigSchemaError } from '../errors/errors';
import { normalize } from './names';
import type { SectionSchema, SettingSchema, SettingsClass, Shape } from './schema';

/** A setting, with what only the binder needs. */
export interface Field extends SettingSchema {
  /** The default is an initializer's value, which `parse` must not see. */
  readonly initialized: boolean;
  readonly compute: ((section: unknown, root: unknown) => unknown) | undefined;
  readonly rules: readonly Rule[] | undefined;
  readonly transformIn: Transform | undefined;
  readonly transformOut: Transform | undefined;
}

/** What a class says beside its settings. */
interface SectionRules {
  /** The names of its `@Check` methods. */
  readonly checks: readonly string[];
  /** class-validator's rules on getters and other members that are no settings. */
  readonly memberRules: ReadonlyMap<string, readonly Rule[]>;
}

/** A compiled class. */
export class Section implements SectionSchema {
  /** Each name as declared, which is how most files spell it, and normalized. */
  private readonly indexByName = new Map<string, number>();

  /** One of its settings has `env` or `keys`. */
  hasFixedNames = false;
  /** There is something to validate. */
  hasRules: boolean;

  constructor(
    readonly type: SettingsClass,
    readonly settings: readonly Field[],
    readonly rules: SectionRules = { checks: [], memberRules: new Map() },
  ) {
    this.hasRules = rules.checks.length > 0 || rules.memberRules.size > 0;
    settings.forEach((field, index) => {
      if (field.env.length > 0 || field.keys) this.hasFixedNames = true;
      if (field.rules) this.hasRules = true;
      this.index(field.key, index);
      if (field.aliases.length + field.deprecated.length === 0) return;
      for (const other of [...field.aliases, ...field.deprecated]) this.index(other, index);
    });
  }

  find(name: string): Field | undefined {
    return this.settings[this.indexOf(name)];
  }

  /** By a name in sources; -1 for none. */
  indexOf(name: string): number {
    return this.indexByName.get(name) ?? this.indexByName.get(normalize(name)) ?? -1;
  }

  /** By the property's name first, as code spells it. */
  indexOfProperty(name: string): number {
    const index = this.indexOf(name);
    if (this.settings[index]?.name === name) return index;
    const property = this.settings.findIndex((field) => field.name === name);
    return property === -1 ? index : property;
  }

  /** A copy in which this field is added, or replaces the one of its name. */
  with(field: Field): Section {
    const replaced = this.settings.map((old) => (old.name === field.name ? field : old));
    return new Section(this.type, replaced.includes(field) ? replaced : [...replaced, field], this.rules);
  }

  private index(name: string, index: number): void {
    const normalized = normalize(name);
    const taken = this.indexByName.get(normalized) ?? index;
    if (taken !== index) {
      const [first, second] = [this.settings[taken]!.name, this.settings[index]!.name];
      throw new ConfigSchemaError(
        `${this.type.name}: ${first} and ${second} are both named "${name}" in sources, where case, _ and - don't count. Give one another key.`,
      );
    }
    this.indexByName.set(name, index).set(normalized, index);
    // A variable's name can't hold a dot.
    if (name.includes('.')) this.index(name.replaceAll('.', ''), index);
  }
}

/** The classes that a shape's own value can be an instance of. */
export function variantsOf(shape: Shape): Section[] {
  if (shape.kind === 'section') return [shape.schema as Section];
  return shape.kind === 'discriminated' ? [...(shape.variants.values() as Iterable<Section>)] : [];
}

/** A list's or map's items, however deep, or else the shape itself. */
export function innermost(shape: Shape): Shape {
  return shape.kind === 'list' || shape.kind === 'map' ? innermost(shape.item) : shape;
}

export function isSection(shape: Shape): boolean {
  return shape.kind === 'section' || shape.kind === 'discriminated';
}

export function holdsSections(shape: Shape): boolean {
  return isSection(innermost(shape));
}

/** A source's value for it goes through class-transformer's `@Transform`. */
export function hasTransform(setting: SettingSchema): boolean {
  return (setting as Field).transformIn !== undefined;
}
