import { isDefault, originOf } from '../binder/input';
import { setsNothing } from '../binder/prepare';
import type { Slot } from '../binder/slot';
import type { Origin } from '../errors/issue';
import { follow } from '../source/nodes';
import { maskedValue } from './render';
import type { Snapshot } from './snapshot';

/** Why a setting has its value. */
export interface Explanation {
  /** By property names, as in `servers[0].host`. */
  path: string;
  /** With secrets masked. */
  value: unknown;
  /** Where the value was set. */
  origin: Origin;
  /** The origins that lost, highest first. */
  shadowed: Origin[];
}

export function explainPath(snapshot: Snapshot, path: string): Explanation {
  const { slot, rest } = snapshot.find(path);
  const explanation = explainSlot(slot);
  if (rest.length === 0) return explanation;
  const isMasked = typeof explanation.value === 'string' && slot.secret;
  return { ...explanation, path, value: isMasked ? explanation.value : follow(explanation.value, rest) };
}

export function explainSlot(slot: Slot): Explanation {
  const { winner } = slot;
  const origin = winner ? originOf(winner) : { source: 'default' };
  const counts = (order: number, rank: number): boolean =>
    [...(slot.live ?? []), ...(winner ? [winner] : [])].some(
      ({ from }) => from.order === order && from.rank === rank,
    );
  const lost = slot.inputs
    .filter((input) => !setsNothing(slot, input) && !counts(input.from.order, input.from.rank))
    .filter(
      (input) =>
        winner !== undefined &&
        input.from.order <= winner.from.order &&
        !(isDefault(input) && isDefault(winner)),
    )
    .map((input) => originOf(input));
  if (slot.field.computed && slot.role === 'setting' && winner && !isDefault(winner))
    lost.unshift({ source: 'default' });
  const distinct = new Map(lost.reverse().map((each) => [JSON.stringify(each), each]));
  distinct.delete(JSON.stringify(origin));
  return { path: slot.path, value: maskedValue(slot), origin, shadowed: [...distinct.values()] };
}
