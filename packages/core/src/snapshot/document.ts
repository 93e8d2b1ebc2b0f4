// Settings as the data that a source would give: by their names in sources, in forms that read back the same.
import { isDefault } from '../binder/input';
import type { Slot } from '../binder/slot';
import { sectionOf } from '../schema/compile';
import { createField } from '../schema/field';
import type { SettingsClass, Shape } from '../schema/schema';
import { setKey, textOf, toPlain } from '../source/nodes';
import { importType } from '../types/import-of';
import { isBuiltIn } from '../types/scalars';
import { slotOf } from './masks';
import { placeOfSlot, render, type Place, type Style } from './render';

export function toDocument(settings: object, secrets: Style['secrets']): Record<string, unknown> {
  const slot = slotOf(settings);
  const style: Style = { secrets, byKey: true, leaf: writable, finish: addRemovals };
  return render(settings, slot ? placeOfSlot(slot) : placeOfInstance(settings), style) as Record<
    string,
    unknown
  >;
}

function placeOfInstance(settings: object): Place {
  const shape: Shape = { kind: 'section', schema: sectionOf(settings.constructor as SettingsClass) };
  return {
    shape,
    field: createField('', shape, {}, { label: '' }),
    slot: undefined,
    secret: false,
    path: '',
  };
}

/** A value in a form that its type reads back, or `undefined` where the default is the only way to get it. */
export function writable(
  value: unknown,
  { shape, field, slot }: Pick<Place, 'shape' | 'field' | 'slot'>,
): unknown {
  const winner = slot?.value === value ? slot?.winner : undefined;
  const hasWriter = shape.kind === 'scalar' && (shape.write || isBuiltIn(shape) || shape.choices);
  const isOneWay =
    field.transformIn ||
    shape.kind === 'parse' ||
    shape === importType ||
    (shape.kind === 'scalar' && !hasWriter);
  if (isOneWay && winner && slot) {
    if (isDefault(winner) && slot.role === 'setting') return undefined;
    // The code that made the value can't be run backwards, so write what it was given.
    const { node } =
      field.transformIn && slot.role === 'setting'
        ? (slot.inputs.findLast((each) => each.from.order === winner.from.order && !each.viaFile) ?? winner)
        : winner;
    const text = node.kind === 'scalar' ? textOf(node) : undefined;
    const { host, environ } = slot.binder.options;
    // Like a path, a relative name of a module starts at the file that set it.
    if (shape === importType && text?.startsWith('.'))
      return host.resolvePath(text, environ, winner.from.layer.file);
    return text ?? toPlain(node);
  }
  if (value === Infinity && winner && isDefault(winner)) return undefined;
  return shape.kind === 'scalar' && shape.write ? shape.write(value, field) : value;
}

/** What a `null` took away would come back from the defaults, unless the document has that `null` too. */
function addRemovals(copy: Record<string, unknown>, _: object, { slot }: Place): unknown {
  const wouldReturn = (child: Slot): boolean =>
    child.inputs.some(isDefault) ||
    (child.role === 'setting' && (child.field.computed || child.field.fallback.length > 0));
  for (const child of slot?.children ?? []) {
    if (child.value !== undefined || !child.cleared || !wouldReturn(child)) continue;
    setKey(copy, child.role === 'setting' ? child.field.key : String(child.name), null);
  }
  return copy;
}
