// Decides which of a slot's inputs count. Sections and maps take them all; any other value hides those below it.
import { holdsSections, isSection } from '../schema/section';
import { isNull } from '../source/nodes';
import { isDefault, samePriority, type Input } from './input';
import { isOwn, prepare, setsNothing } from './prepare';
import type { Sink, Slot } from './slot';
import { isIndexed } from './structure';

/** Sets the slot's `live` inputs, and `cleared`. Only those that count are read. */
export function merge(slot: Slot): Input[] {
  const { shape, inputs } = slot;
  const merges = shape.kind === 'map' || isSection(shape);
  const live: Input[] = [];
  const hidden: Input[] = [];
  let base: Input | undefined;
  let above: Input | undefined;
  for (let index = inputs.length - 1; index >= 0; index--) {
    const raw = inputs[index]!;
    if (isEdit(slot, raw)) {
      if (shape.kind === 'scalar' || shape.kind === 'parse') slot.binder.unknown(slot, raw);
      else (!base || samePriority(base, raw) ? live : hidden).push(raw);
      continue;
    }
    if (!merges && !setsNothing(slot, raw)) {
      if (above && samePriority(above, raw) && !isRepeat(above, raw))
        slot.fail({ code: 'conflict', text: '', input: above, rival: raw });
      above = raw;
    }
    if (base || (slot.failed && !merges)) {
      // A section that was cleared and then set again still has its mount's defaults.
      const kept = isDefault(raw) && isSection(shape) && slot.role === 'setting' && prepare(slot, raw);
      if (kept) live.push(kept);
      else hidden.push(raw);
      continue;
    }
    const input = prepare(slot, raw);
    if (input && clears(slot, input)) base = slot.cleared = input;
    else if (input) {
      live.push(input);
      if (!merges) base = input;
    }
  }
  if (hidden.length > 0 && holdsSections(shape)) checkHidden(slot, hidden.reverse());
  return (slot.live = live.reverse());
}

/**
 * A short cut for most settings: a single value that has only its default, or one input above that, and that needs
 * no preparing. It gives that input as `merge` would, or nothing where there is more to decide.
 */
export function plainWinner(slot: Slot): Input | undefined {
  const { inputs, field } = slot;
  const input = inputs[inputs.length - 1];
  if (!input || slot.shape.kind !== 'scalar' || slot.role !== 'setting' || slot.live || slot.failed)
    return undefined;
  if (field.fallback.length > 0 || field.compute || field.transformIn) return undefined;
  if (inputs.length > 2 || (inputs.length === 2 && (!isDefault(inputs[0]!) || inputs[0]!.rest.length > 0)))
    return undefined;
  const { node } = input;
  if (node.kind !== 'scalar' || node.bare || node.value === null || node.value === undefined)
    return undefined;
  if (input.rest.length > 0 || input.viaFile || input.from.expand) return undefined;
  slot.live = [input];
  slot.secret ||= input.secret;
  return input;
}

/** It changes a part of the value below it. */
export function isEdit(slot: Slot, input: Input): boolean {
  return input.rest.length > 0 || (slot.shape.kind === 'list' && isIndexed(input.node));
}

/** Machines set both `HTTP_PROXY` and `http_proxy`, to the same value. */
function isRepeat(a: Input, b: Input): boolean {
  const sameName = a.from.variable && a.from.key!.toUpperCase() === b.from.key?.toUpperCase();
  return (
    sameName === true && a.node.kind === 'scalar' && b.node.kind === 'scalar' && a.node.value === b.node.value
  );
}

function clears(slot: Slot, input: Input): boolean {
  if (!isNull(input.node) || (slot.role === 'item' && slot.shape.kind === 'json')) return false;
  if (slot.role !== 'entry' && !isOwn(slot, 'nullable') && !isOwn(slot, 'optional')) {
    const advice = isDefault(input) ? '; add nullable: true' : '';
    slot.fail({ code: 'type', text: `must not be null${advice}`, input });
  }
  return true;
}

/** A mistyped key is an issue even where a higher layer hides it, since it will bite when that layer goes. */
export function checkHidden(slot: Slot, inputs: Input[]): void {
  const onlyUnknown: Sink = (at, problem) => {
    if (problem?.code === 'unknown') slot.sink(at, problem);
  };
  const open = (each: Slot): void => {
    if (each.inputs.every(isDefault) || !holdsSections(each.shape)) return;
    each.binder.open(each).forEach(open);
  };
  // Each hidden input gets its turn: what this twin hides in its own merge goes to the next one.
  const twin = slot.twin(inputs, onlyUnknown);
  twin.hidden = true;
  open(twin);
}
