// What the classes offer on the command line.
import { ConfigSchemaError, type SectionSchema, type SettingSchema, type Shape } from 'classconf/core';
import { defaultsOf } from '../../output/template-value';
import { kebab, sameName } from './names';

/** A part of a path: a setting, or what the user fills in with a list's index or a map's key. */
export type Step = SettingSchema | 'N' | 'KEY';

/** A setting or section, and how it is typed. */
export interface Flag {
  /** From the root. */
  steps: readonly Step[];
  setting: SettingSchema;
  /** The setting's own, but for a section's kind, which has the choices. */
  shape: Shape;
  long?: string;
  short?: string;
  position?: number;
  secret: boolean;
  /** False where it is hidden, or is a secret that has not asked for a flag. */
  offered: boolean;
  default: unknown;
}

/** The program, or one of its subcommands. */
export interface Scope {
  /** From the root; the last is the command's section. */
  steps: readonly SettingSchema[];
  parent?: Scope;
  flags: Flag[];
  commands: Scope[];
}

interface Place {
  scope: Scope;
  steps: readonly Step[];
  secret: boolean;
  /** The initializers that give this mount defaults of its own. */
  mounts: readonly unknown[];
  above: readonly SectionSchema[];
  declaredOnly: boolean;
}

export function scopeOf(schema: SectionSchema, which: 'all' | 'declared' = 'all'): Scope {
  const scope: Scope = { steps: [], flags: [], commands: [] };
  const declaredOnly = which === 'declared';
  addSection(schema, { scope, steps: [], secret: false, mounts: [], above: [], declaredOnly });
  for (const each of allScopes(scope)) check(each, schema.type.name);
  return scope;
}

/** Gives whether every setting in it is offered. A class that contains itself is looked into once. */
function addSection(schema: SectionSchema, place: Place, kind?: [SettingSchema, Shape]): boolean {
  if (place.above.includes(schema)) return false;
  const offered = schema.settings.map((setting) => {
    const at: Place = {
      ...place,
      steps: [...place.steps, setting],
      secret: place.secret || setting.secret === true,
      mounts: defaultsOf(setting, place.mounts),
      above: [...place.above, schema],
    };
    if (!setting.nested) return addSetting(setting, setting === kind?.[0] ? kind[1] : setting.shape, at);
    if (setting.command && isFixed(at.steps)) {
      const scope: Scope = { steps: at.steps, parent: place.scope, flags: [], commands: [] };
      place.scope.commands.push(scope);
      addShape(setting.shape, { ...at, scope });
      return false;
    }
    // A section can be given whole, as JSON, unless that is a way to type what has no flag.
    const whole = addShape(setting.shape, at);
    at.scope.flags.push({ ...flagAt(setting, setting.shape, at), long: pathFlag(at), offered: whole });
    return whole;
  });
  return offered.every(Boolean);
}

function addShape(shape: Shape, place: Place): boolean {
  if (shape.kind === 'list' || shape.kind === 'map') {
    const step = shape.kind === 'list' ? 'N' : 'KEY';
    return addShape(shape.item, { ...place, steps: [...place.steps, step], mounts: [] });
  }
  if (shape.kind === 'section') return addSection(shape.schema, place);
  if (shape.kind !== 'discriminated' || shape.imported) return false;
  const kinds: Shape = { kind: 'scalar', name: 'oneOf', read: String, choices: [...shape.variants.keys()] };
  return [...shape.variants.values()]
    .map((variant) => addSection(variant, place, [variant.find(shape.key)!, kinds]))
    .every(Boolean);
}

function addSetting(setting: SettingSchema, shape: Shape, place: Place): boolean {
  const { flag } = setting;
  const offered = flag === undefined ? !place.secret && !place.declaredOnly : flag !== false;
  const own = typeof flag === 'object' && isFixed(place.steps) ? flag : {};
  const onlyPositional = own.position !== undefined && own.short === undefined;
  const long = own.long ?? (onlyPositional ? undefined : pathFlag(place));
  const added: Flag = { ...flagAt(setting, shape, place), ...own, long, offered };
  // The variants of a section may share a setting, which has a flag only if it has one in each.
  const twin = place.scope.flags.find((each) => pathOf(each.steps) === pathOf(added.steps));
  if (!twin) place.scope.flags.push(added);
  else {
    twin.offered &&= offered;
    twin.secret ||= added.secret;
    if (twin.default !== added.default) twin.default = undefined;
  }
  return offered;
}

function flagAt(
  setting: SettingSchema,
  shape: Shape,
  { steps, secret, mounts }: Place,
): Omit<Flag, 'offered'> {
  return { steps, setting, shape, secret, default: mounts[0] };
}

function pathFlag({ steps, scope }: Place): string {
  return spell(steps.slice(scope.steps.length));
}

function check({ flags }: Scope, className: string): void {
  const offered = flags.filter((flag) => flag.offered && !flag.setting.nested);
  const positions = positionals(offered);
  for (const flag of offered) {
    const { long, short, position } = flag;
    const refuse = (reason: string): never => {
      throw new ConfigSchemaError(`${className}.${pathOf(flag.steps)}: ${reason}`);
    };
    if (long !== undefined && !/^[^-=\s][^=\s]*$/.test(long))
      refuse('a long flag is written without its dashes, and has no space and no =');
    if (short !== undefined && !/^[a-z]$/i.test(short))
      refuse('a short flag is one letter, without its dash');
    const rival = offered.find(
      (each) => (long && each.long && sameName(each.long, long)) || (short && each.short === short),
    );
    if (rival && rival !== flag) refuse(`${pathOf(rival.steps)} has the same flag`);
    if (position === undefined) continue;
    if (positions[position] !== flag) refuse('positions count from 0, with no gap and none twice');
    if (flag.shape.kind === 'list' && flag !== positions.at(-1))
      refuse('a list takes all the remaining arguments, so it must have the last position');
  }
}

export function positionals(flags: readonly Flag[]): Flag[] {
  return flags
    .filter((flag) => flag.offered && flag.position !== undefined)
    .sort((a, b) => a.position! - b.position!);
}

/** The path has no list and no map in it. */
export function isFixed(steps: readonly Step[]): steps is readonly SettingSchema[] {
  return steps.every((step) => typeof step !== 'string');
}

/** By property names. */
export function pathOf(steps: readonly Step[]): string {
  return steps.map((step) => (typeof step === 'string' ? step : step.name)).join('.');
}

/** As a flag spells it: `db.pool-size`. */
export function spell(steps: readonly Step[]): string {
  return steps.map((step) => (typeof step === 'string' ? step : kebab(step.key))).join('.');
}

export function allScopes(scope: Scope): Scope[] {
  return [scope, ...scope.commands.flatMap(allScopes)];
}

/** The scope, then those around it, whose flags are global to it. */
export function outwards(scope: Scope | undefined): Scope[] {
  return scope ? [scope, ...outwards(scope.parent)] : [];
}

export function commandName(scope: Scope): string {
  return spell(scope.steps.slice(-1));
}

export function isSwitch(shape: Shape): boolean {
  return shape.kind === 'scalar' && shape.name === 'boolean';
}
