import { isSection } from '../schema/section';
import { isBlank, isNull } from '../source/nodes';
import { isDefault, type Input } from './input';
import { kindSlot } from './kinds';
import { setsNothing } from './prepare';
import type { Slot } from './slot';

/** False for an optional section that no source sets a key in, a subcommand that wasn't chosen, a removed entry. */
export function isPresent(slot: Slot): boolean {
  const { binder, field } = slot;
  if (slot.role === 'entry') return binder.merge(slot).length > 0 || slot.failed;
  if (slot.role !== 'setting' || !field.nested) return true;
  const { command } = binder;
  if (field.command && command) return `${command.join('.')}.`.startsWith(`${slot.path}.`);
  return !(field.optional || field.command) || isSet(slot) || slot.failed;
}

function isSet(slot: Slot): boolean {
  const { binder, shape } = slot;
  const fromSource = (input: Input): boolean =>
    !isDefault(input) && !isNull(input.node) && !setsNothing(slot, input);
  if (!slot.field.nested) return slot.inputs.some(fromSource);
  const inputs = binder.merge(slot).filter(fromSource);
  if (!isSection(shape)) return inputs.length > 0;
  // Without this, a class that may contain itself would be opened without end.
  if (inputs.length === 0 && !binder.plan.fixedBelow.has(slot.path)) return false;
  if (shape.kind !== 'discriminated') return binder.open(slot).some(isSet);
  const hasKey = ({ node }: Input): boolean =>
    node.kind !== 'map' || node.entries.some((entry) => !isBlank(entry.node));
  return inputs.some(hasKey) || isSet(kindSlot(slot, shape, inputs));
}
