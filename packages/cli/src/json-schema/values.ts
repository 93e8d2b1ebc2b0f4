// The forms in which a file can give a value of any shape.
import { holdsSections, type Constraint, type SettingSchema, type Shape } from 'classconf/core/internal';
import { constrained, union, type JsonSchema } from './keywords';
import { escaped } from './patterns';
import { scalarForms, textPattern } from './scalars';

export interface ValueContext {
  setting: SettingSchema;
  /** `${…}` may stand for any value. */
  interpolate: boolean;
  /** The forms of a class, or of a choice of classes. `within` is the list or map that it is directly in. */
  section(shape: Shape, within?: 'list' | 'map'): JsonSchema[];
}

export const NULL: JsonSchema = { type: 'null' };
const REFERENCE: JsonSchema = { type: 'string', pattern: '\\$\\{' };

export function formsOf(
  shape: Shape,
  constraints: readonly Constraint[],
  context: ValueContext,
  within?: 'list' | 'map',
): JsonSchema[] {
  const forms = ownForms(shape, constraints, context, within);
  return context.interpolate ? [...forms, REFERENCE] : forms;
}

function ownForms(
  shape: Shape,
  constraints: readonly Constraint[],
  context: ValueContext,
  within?: 'list' | 'map',
): JsonSchema[] {
  switch (shape.kind) {
    case 'scalar':
      return scalarForms(shape, constraints);
    case 'json':
    case 'parse':
      return [within === 'list' && shape.kind === 'json' ? {} : { not: NULL }];
    // The constraints may be meant for one of the types alone.
    case 'anyOf':
      return shape.options.flatMap((option) => ownForms(option, [], context));
    case 'list':
    case 'map':
      return collectionForms(shape.kind, shape.item, constraints, context);
    default:
      return context.section(shape, within);
  }
}

function collectionForms(
  kind: 'list' | 'map',
  item: Shape,
  constraints: readonly Constraint[],
  context: ValueContext,
): JsonSchema[] {
  const forEach = constraints.filter(({ each }) => each);
  const items = formsOf(item, forEach, context, kind);
  const isPlain = !holdsSections(item);
  if (kind === 'map') {
    // A null removes an entry.
    const mapping = { type: 'object', additionalProperties: union([...items, NULL]) };
    return isPlain ? [mapping, { type: 'string', pattern: '^\\s*(?:\\{|[^=]+=|$)' }] : [mapping];
  }
  const own = constraints.filter(({ each, name }) => !each && (isPlain || name !== 'arrayUnique'));
  const list = constrained({ type: 'array', items: union(items) }, 'array', own);
  if (!isPlain) return [list];
  // A lone value is a list of one, and text is JSON or is split.
  const lone = ((list.minItems as number) ?? 0) > 1 ? [] : items.filter(isUnquoted);
  return [list, listText(item, context.setting), ...lone];
}

function isUnquoted({ type, enum: values }: JsonSchema): boolean {
  return (
    ['number', 'integer', 'boolean'].includes(type as string) || (type === undefined && values !== undefined)
  );
}

function listText(item: Shape, { separator }: SettingSchema): JsonSchema {
  const one = item.kind === 'scalar' ? textPattern(item) : undefined;
  if (!one) return { type: 'string' };
  const between = separator === undefined ? '[,\\n]' : escaped(separator);
  return { type: 'string', pattern: `^\\s*(?:\\[|(?:${one}\\s*(?:${between}\\s*|$))*$)` };
}
