import { transformOf } from '../adapters/class-transformer';
import { rulesOf, type Rule } from '../adapters/class-validator';
import { ConfigSchemaError, messageOf } from '../errors/errors';
import type { Composite, TypeSpec } from '../types/combinators';
import { importType } from '../types/import-of';
import { scalars } from '../types/scalars';
import { isClass, lineage, ownDeclarations, type Declaration, type Owner } from './declarations';
import { createField } from './field';
import { inferSection, inferValueType } from './infer';
import type { DiscriminatedShape, ScalarType, SettingsClass, Shape } from './schema';
import { holdsSections, Section, type Field } from './section';

const NAMED_SHAPES = new Map<string, Shape>([...Object.entries(scalars), ['json', { kind: 'json' }]]);
const sections = new WeakMap<SettingsClass, Section>();
const appliedLists = new WeakSet<Declaration>();

/** A class's schema, compiled on first use. */
export function sectionOf(type: SettingsClass): Section {
  let section = sections.get(type);
  if (!section) sections.set(type, (section = compileClass(type)));
  return section;
}

export function construct(type: SettingsClass): Record<string, unknown> {
  try {
    return new type() as Record<string, unknown>;
  } catch (cause) {
    throw new ConfigSchemaError(
      `${type.name} must be built with no arguments, but threw: ${messageOf(cause)}`,
      {
        cause,
      },
    );
  }
}

function compileClass(type: SettingsClass): Section {
  if (typeof type !== 'function')
    throw new ConfigSchemaError(`Expected a class of settings, got ${typeof type}`);
  const owners = lineage(type);
  const members = new Map<string, { declaration: Declaration; owner: Owner }>();
  const checks = new Set<string>();
  for (const owner of owners) {
    ownDeclarations(owner).forEach((declaration) => {
      const { name, options } = declaration;
      if (options.validate) applyValidateList(declaration, owner);
      if (declaration.decorator === 'Check') return void checks.add(name);
      // Redeclaring a setting to change its doc must not unmask it.
      if (members.get(name)?.declaration.options.secret) declaration.options = { secret: true, ...options };
      members.set(name, { declaration, owner });
    });
  }
  const rules = rulesOf(owners);
  const blank = construct(type);
  const fields: Field[] = [];
  members.forEach(({ declaration, owner }, name) => {
    fields.push(compileField(type, owner, declaration, blank[name], rules.get(name)));
  });
  const memberRules = rules.size === 0 ? rules : new Map([...rules].filter(([name]) => !members.has(name)));
  return new Section(type, fields, { checks: [...checks], memberRules });
}

function applyValidateList(declaration: Declaration, owner: Owner): void {
  if (appliedLists.has(declaration)) return;
  appliedLists.add(declaration);
  for (const decorator of declaration.options.validate!) decorator(owner.prototype, declaration.name);
}

function compileField(
  type: SettingsClass,
  owner: Owner,
  { decorator, name, options, section }: Declaration,
  initializer: unknown,
  rules: Rule[] | undefined,
): Field {
  const label = `${type.name}.${name}`;
  // The `default` option beats an initializer, unless that is a subclass's own.
  const beaten =
    options.default !== undefined &&
    (owner === type || construct(owner as SettingsClass)[name] === initializer);
  const initial = beaten ? undefined : initializer;
  let shape: Shape;
  if (decorator === 'Nested') {
    shape = shapeOf(section ?? inferSection(owner, name, initial, label), label);
  } else if (options.parse) {
    if (options.type)
      throw new ConfigSchemaError(`${label} has both type and parse; parse stands in place of type`);
    shape = { kind: 'parse', parse: options.parse };
  } else {
    shape = shapeOf(options.type ?? inferValueType(owner, name, initial ?? options.default, label), label);
  }
  if (holdsSections(shape) !== (decorator === 'Nested')) {
    throw new ConfigSchemaError(
      `${label}: @Nested is for classes of settings, and @Setting for all other types`,
    );
  }
  const transformIn = transformOf(type, name, 'in');
  const transformOut = transformOf(type, name, 'out');
  return createField(name, shape, options, { label, initial, rules, transformIn, transformOut });
}

/** Resolves names and references. A class is compiled only when its schema is asked for, so it may contain itself. */
export function shapeOf(spec: TypeSpec, label: string): Shape {
  if (typeof spec === 'string') {
    const named = NAMED_SHAPES.get(spec);
    if (named) return named;
    throw new ConfigSchemaError(
      `${label}: "${spec}" is not a type. Use ${Object.keys(scalars).join(', ')} or json`,
    );
  }
  if (typeof spec === 'function') return isClass(spec) ? classShape(spec, label) : shapeOf(spec(), label);
  const type = spec as Composite | ScalarType | undefined;
  switch (type?.kind) {
    case 'scalar':
      return type;
    case 'list':
    case 'map':
      return { kind: type.kind, item: shapeOf(type.item, label) };
    case 'anyOf': {
      const options = type.options.map((option) => shapeOf(option, label));
      if (options.some(holdsSections))
        throw new ConfigSchemaError(`${label}: to choose a class, use discriminated`);
      return { kind: 'anyOf', options };
    }
    case 'discriminated':
      return discriminatedShape(type.key, type.classes, label);
    default:
      throw new ConfigSchemaError(
        `${label} has no valid type. If its class is defined later, write () => Class`,
      );
  }
}

function classShape(type: SettingsClass, label: string): Shape {
  if (([String, Number, Boolean, Date, Array, Object] as unknown[]).includes(type)) {
    throw new ConfigSchemaError(`${label}: ${type.name} is not a type. Name one in quotes, such as 'string'`);
  }
  return {
    kind: 'section',
    get schema() {
      return sectionOf(type);
    },
  };
}

function discriminatedShape(key: string, classes: object, label: string): DiscriminatedShape {
  const imported = classes === importType;
  let variants: Map<string, Section> | undefined;
  const compileVariant = ([kind, reference]: [string, TypeSpec]): [string, Section] => {
    const shape = shapeOf(reference, label);
    if (shape.kind !== 'section')
      throw new ConfigSchemaError(`${label}: the kind "${kind}" must name a class`);
    return [kind, withKind(shape.schema as Section, key)];
  };
  return {
    kind: 'discriminated',
    key,
    imported,
    get variants() {
      return (variants ??= new Map(imported ? [] : Object.entries(classes).map(compileVariant)));
    },
  };
}

/** A variant need not declare the key that picks it. */
export function withKind(section: Section, key: string): Section {
  if (section.find(key)) return section;
  return section.with(createField(key, scalars.string, {}, { label: `${section.type.name}.${key}` }));
}
