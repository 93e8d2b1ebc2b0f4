// What holds for a whole tree of classes, worked out and checked once.
import { detectTransformer } from '../adapters/class-transformer';
import { ConfigSchemaError } from '../errors/errors';
import type { Host } from '../manager/host';
import { createField } from '../schema/field';
import { joinPath } from '../schema/names';
import { shapesAt } from '../schema/paths';
import { innermost, variantsOf, type Field, type Section } from '../schema/section';
import { importType } from '../types/import-of';
import { scalars } from '../types/scalars';
import { Binder } from './binder';
import { settingSlot } from './sections';

export class Plan {
  /** Stands for the root, as if it were mounted. */
  readonly field: Field;
  /** The fixed `env` names, in upper case; and those of them that are secret. */
  readonly variables = new Set<string>();
  readonly secretVariables = new Set<string>();
  /** The settings' own `keys`, by source. */
  readonly keys = new Map<string, Set<string>>();
  /** The paths of the sections that have a setting with `env` or `keys` somewhere inside. */
  readonly fixedBelow = new Set<string>();
  hasRestart = false;
  private readonly mounts = new Map<Section, { path: string; repeated: boolean }>();

  /** A `detached` class is a section on its own, so its `fallback` paths may lead nowhere. */
  constructor(
    readonly root: Section,
    private readonly host: Host,
    private readonly detached = false,
  ) {
    detectTransformer();
    this.field = createField('', { kind: 'section', schema: root }, {}, { label: root.type.name });
    this.visit(root, { path: '', repeated: false, secret: false, enclosing: [] });
    // Only now, since a default may hold sections of any class in the tree.
    for (const section of this.mounts.keys()) this.checkDefaults(section);
  }

  /** `enclosing` are the classes that can't exist without this one. */
  private visit(
    section: Section,
    at: { path: string; repeated: boolean; secret: boolean; enclosing: Section[] },
  ): void {
    const { name } = section.type;
    if (at.enclosing.includes(section)) {
      throw new ConfigSchemaError(`${name} contains itself at ${at.path}, which must therefore be optional`);
    }
    const earlier = this.mounts.get(section);
    if (earlier?.repeated || (earlier?.path === at.path && !at.repeated)) return;
    const repeated = at.repeated || earlier !== undefined;
    this.mounts.set(section, { path: at.path, repeated });

    for (const field of section.settings.filter(concernsTheTree)) {
      this.hasRestart ||= field.restart;
      if (field.env.length > 0 || field.keys) this.addFixedNames(section, field, { ...at, repeated });
      for (const path of this.detached ? [] : field.fallback) {
        if (shapesAt(this.field.shape, path).length > 0) continue;
        throw new ConfigSchemaError(
          `${name}.${field.name} falls back on ${path}, which is no setting of ${this.root.type.name}`,
        );
      }
      if (!field.nested) continue;
      const inner = innermost(field.shape);
      const isBuilt = field.shape.kind === 'section' && !field.optional && !field.command;
      for (const variant of variantsOf(inner)) {
        this.visit(variant, {
          path: joinPath(at.path, field.name),
          repeated: repeated || inner !== field.shape,
          secret: at.secret || field.secret === true,
          enclosing: isBuilt ? [...at.enclosing, section] : [],
        });
      }
    }
  }

  private addFixedNames(
    section: Section,
    field: Field,
    at: { path: string; repeated: boolean; secret: boolean },
  ): void {
    if (at.repeated) {
      throw new ConfigSchemaError(
        `${section.type.name}.${field.name} has a fixed name in ${field.keys ? 'keys' : 'env'}, so its class can't be mounted twice, or in a list or map, as it is at ${at.path}`,
      );
    }
    for (const name of field.env) {
      this.variables.add(name.toUpperCase());
      if (at.secret || field.secret) this.secretVariables.add(name.toUpperCase());
    }
    for (const [source, key] of Object.entries(field.keys ?? {})) {
      this.keys.set(source, (this.keys.get(source) ?? new Set<string>()).add(key));
    }
    const names = at.path.split('.');
    names.forEach((_, index) => this.fixedBelow.add(names.slice(0, index + 1).join('.')));
  }

  private checkDefaults(section: Section): void {
    for (const field of section.settings.filter(hasDoubtfulDefault)) {
      const binder = new Binder(this, [], { host: this.host, environ: {}, partial: true });
      binder.root.section = section;
      binder.settle(settingSlot(binder.root, field));
      const found = binder.problems.find(({ problem }) => !problem.warning);
      if (!found) continue;
      const { slot, problem } = found;
      const path = problem.name === undefined ? slot.path : joinPath(slot.path, problem.name);
      const reason = problem.text || (slot.secret ? 'is refused' : problem.foreign);
      throw new ConfigSchemaError(
        `${section.type.name}.${path} has a default that doesn't fit its type: it ${reason}`,
      );
    }
  }
}

function concernsTheTree({ nested, restart, env, keys, fallback }: Field): boolean {
  return nested || restart || keys !== undefined || env.length + fallback.length > 0;
}

/** Most defaults need no conversion to be sure of. One that runs the user's code is left until it is used. */
function hasDoubtfulDefault({ shape, default: value }: Field): boolean {
  if (value === undefined) return false;
  if (shape === scalars.string) return typeof value !== 'string';
  if (shape === scalars.boolean) return typeof value !== 'boolean';
  if (shape === scalars.number) return !Number.isFinite(value);
  if (shape === scalars.integer) return !Number.isSafeInteger(value);
  const inner = innermost(shape);
  return (
    inner.kind !== 'parse' && inner !== importType && !(inner.kind === 'discriminated' && inner.imported)
  );
}
