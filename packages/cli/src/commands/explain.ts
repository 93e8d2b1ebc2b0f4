import {
  explainPath,
  explainSlot,
  follow,
  leavesOf,
  MASK,
  messageOf,
  type Explanation,
  type Slot,
  type Snapshot,
} from 'classconf/core/internal';
import { DryRun } from '../load/dry-run';
import type { InputOptions } from '../load/inputs';
import type { Target } from '../load/subject';
import { shownValue, valueText, type RevealOption, type ShownValue } from '../load/values';
import { UsageError } from '../usage-error';

/** The options of `explain`. */
export interface ExplainOptions extends InputOptions, RevealOption {
  /** A setting, or a section for all of its settings. By default, every setting. */
  path?: string;
}

/** Each setting's value, where it came from, and what it beat. */
export async function explain(
  target: Target,
  options: ExplainOptions = {},
): Promise<(Explanation & ShownValue)[]> {
  const snapshot = await new DryRun(target, options).load();
  const { path = '' } = options;
  const { slot, rest } = find(snapshot, path);
  if (rest.length === 0)
    return leavesOf(slot).map((leaf) => ({ ...explainSlot(leaf), ...shownValue(leaf, options) }));
  const explanation = explainPath(snapshot, path);
  const value = options.reveal ? follow(slot.value, rest) : explanation.value;
  return [{ ...explanation, value, text: valueText(value) }];
}

function find(snapshot: Snapshot, path: string): { slot: Slot; rest: string[] } {
  try {
    return snapshot.find(path);
  } catch (error) {
    throw new UsageError(messageOf(error).replace(path, path.replace(/=.*/s, `=${MASK}`)));
  }
}
