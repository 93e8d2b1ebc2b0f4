// Classes as JSON Schema's objects. Each mount is one definition, which all spellings of its key refer to.
import { isDeepStrictEqual } from 'node:util';
import {
  hasTransform,
  isSection,
  oneOf,
  type DiscriminatedShape,
  type SectionSchema,
  type SettingSchema,
  type Shape,
  type UnknownKeys,
} from 'classconf/core/internal';
import { classOf, defaultsOf } from 'classconf/sources/internal';
import { shownDefault } from '../reference/entries';
import { constraintsOf, tellsSecret } from '../reference/words';
import { union, type JsonSchema } from './keywords';
import { anyPresent, onlyOne, pointerTo, spellingsOf } from './names';
import { escaped } from './patterns';
import { scalarForms } from './scalars';
import { formsOf, NULL } from './values';

/** What the mounts above say about a class. */
export interface Place {
  unknownKeys: UnknownKeys;
  secret: boolean;
  /** Which required settings the file must have: all, none, or in a list's item those that are no secrets. */
  requires: 'all' | 'none' | 'public';
  /** The initializers that give it defaults of its own. */
  initializers: readonly unknown[];
  /** For one class of a `discriminated` section. */
  variant?: { key: string; kind: string; implied: boolean };
}

export class Definitions {
  readonly all: Record<string, JsonSchema> = {};
  private readonly made: { schema: SectionSchema; place: Place; name: string }[] = [];

  constructor(private readonly interpolate: boolean) {}

  /** `pointer` is where the result will stand in the document. */
  object(schema: SectionSchema, place: Place, pointer: string): JsonSchema {
    const properties: [string, JsonSchema][] = [];
    const rivals: [string, JsonSchema][] = [];
    const required: string[][] = [];
    for (const setting of schema.settings) {
      const isKind = place.variant !== undefined && setting === schema.find(place.variant.key);
      const current = spellingsOf([setting.key, ...setting.aliases]);
      const names = [...new Set([...current, ...spellingsOf(setting.deprecated)])];
      const $ref = `${pointer}/properties/${pointerTo(setting.key)}`;
      properties.push([setting.key, isKind ? kindProperty(setting, place) : this.property(setting, place)]);
      for (const name of names.slice(1))
        properties.push([name, current.includes(name) ? { $ref } : { $ref, deprecated: true }]);
      // Sections and maps merge, but any other value may be set only once.
      if (!isSection(setting.shape) && setting.shape.kind !== 'map') rivals.push(...onlyOne(names));
      if (isKind ? place.requires !== 'none' && !place.variant!.implied : isRequired(setting, place))
        required.push(names);
    }
    const alternatives = required.filter((names) => names.length > 1);
    const plain = required.filter((names) => names.length === 1).flat();
    const holders = schema.settings
      .filter(({ shape }) => shape.kind !== 'scalar')
      .flatMap(({ key, aliases }) => spellingsOf([key, ...aliases]));
    return {
      type: 'object',
      properties: Object.fromEntries(properties),
      // `database.poolSize: 5` is a nested key, which is left to the loader.
      ...(holders.length > 0 && {
        patternProperties: { [`^(?:${holders.map(escaped).join('|')})[.\\[].`]: true },
      }),
      ...(place.unknownKeys === 'error' && { additionalProperties: false }),
      ...(plain.length > 0 && { required: plain }),
      ...(alternatives.length > 0 && { allOf: alternatives.map(anyPresent) }),
      ...(rivals.length > 0 && { dependentSchemas: Object.fromEntries(rivals) }),
    };
  }

  private property(setting: SettingSchema, place: Place): JsonSchema {
    const inside = placeIn(setting, place);
    const constraints = constraintsOf(setting).filter(
      (constraint) => !constraint.conditional && !(inside.secret && tellsSecret(constraint)),
    );
    const section = (shape: Shape, within?: 'list' | 'map'): JsonSchema[] =>
      this.sectionForms(shape, setting, inside, within);
    const forms = hasTransform(setting)
      ? [{}]
      : formsOf(setting.shape, constraints, { setting, section, interpolate: this.interpolate });
    // A section with all of its keys commented out, as in a created file, is null to an editor.
    const isBlank = isSection(setting.shape) && !isRequired(setting, place);
    const shown = (value: unknown): unknown =>
      inside.secret || setting.nested || value === undefined
        ? undefined
        : asJson(shownDefault(setting, value));
    const [initial, example] = [shown(inside.initializers[0]), shown(setting.example)];
    return {
      ...(setting.doc !== undefined && { description: setting.doc }),
      ...(initial !== undefined && { default: initial }),
      ...(example !== undefined && { examples: [example] }),
      ...(inside.secret && { writeOnly: true }),
      ...union(setting.nullable || setting.optional || isBlank ? [...forms, NULL] : forms),
    };
  }

  private sectionForms(
    shape: Shape,
    setting: SettingSchema,
    mount: Place,
    within?: 'list' | 'map',
  ): JsonSchema[] {
    const place: Place = within ? { ...mount, initializers: [] } : mount;
    // A list is replaced whole, so no lower layer completes its items.
    if (within === 'list' && place.requires === 'none') place.requires = 'public';
    // A map's default entries merge with the file's.
    if (within === 'map' && mount.initializers.some((entries) => Object.keys(Object(entries)).length > 0))
      place.requires = 'none';
    const forms =
      shape.kind === 'section'
        ? [this.reference(shape.schema, place)]
        : this.variants(shape as DiscriminatedShape, place);
    const mayBeEmpty = !within && (setting.optional || setting.command) && place.requires !== 'none';
    return mayBeEmpty ? [...forms, { type: 'object', maxProperties: 0 }] : forms;
  }

  private variants(shape: DiscriminatedShape, place: Place): JsonSchema[] {
    if (shape.imported) return [{ type: 'object' }];
    const chosen = classOf(shape, place.initializers[0])?.kind;
    return [...shape.variants].map(([kind, schema]) => {
      const variant = { key: shape.key, kind, implied: kind === chosen };
      return this.reference(schema, {
        ...place,
        variant,
        initializers: variant.implied ? place.initializers : [],
      });
    });
  }

  private reference(schema: SectionSchema, place: Place): JsonSchema {
    let found = this.made.find((each) => each.schema === schema && isDeepStrictEqual(each.place, place));
    if (!found) {
      const base = schema.type.name.replace(/\W/g, '') || 'Section';
      let name = base;
      for (let count = 2; this.made.some((each) => each.name === name); count++) name = `${base}${count}`;
      this.made.push((found = { schema, place, name }));
      this.all[name] = this.object(schema, place, `#/$defs/${name}`);
    }
    return { $ref: `#/$defs/${found.name}` };
  }
}

function placeIn(setting: SettingSchema, { unknownKeys, secret, requires, initializers }: Place): Place {
  return {
    unknownKeys: setting.unknownKeys ?? unknownKeys,
    secret: secret || setting.secret === true,
    requires,
    initializers: defaultsOf(setting, initializers),
  };
}

/** A section is required where something in it is. */
function isRequired(setting: SettingSchema, place: Place): boolean {
  const inside = placeIn(setting, place);
  if (place.requires === 'none' || (place.requires === 'public' && inside.secret)) return false;
  const { shape } = setting;
  if (!setting.nested) return setting.required && inside.initializers.length === 0;
  if (setting.optional || setting.command || !isSection(shape)) return false;
  const found = classOf(shape, inside.initializers[0]);
  const kind = shape.kind === 'discriminated' ? found?.schema.find(shape.key) : undefined;
  return !found || found.schema.settings.some((each) => each !== kind && isRequired(each, inside));
}

function kindProperty({ doc }: SettingSchema, { variant }: Place): JsonSchema {
  return {
    ...(doc !== undefined && { description: doc }),
    ...union(scalarForms(oneOf([variant!.kind]), [])),
  };
}

/** JSON has no bigint and no infinity. */
function asJson(value: unknown): unknown {
  if (value === undefined || value === Infinity) return undefined;
  return JSON.parse(
    JSON.stringify(value, (_, each: unknown) => (typeof each === 'bigint' ? String(each) : each)),
  );
}
