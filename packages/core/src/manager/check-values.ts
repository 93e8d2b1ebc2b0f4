import { isDefault } from '../binder/input';
import type { Slot } from '../binder/slot';
import type { SettingsClass } from '../schema/schema';
import { isSection } from '../schema/section';
import { writable } from '../snapshot/document';
import { setKey, textOf, toPlain } from '../source/nodes';
import { scalars } from '../types/scalars';
import type { Host } from './host';
import { Loader, overrideLayer } from './loader';
import { runSync } from './steps';

const refuse = (): never => {
  throw new Error('is only known where the settings are loaded');
};

/** The values are for other machines, so nothing is resolved against this one. */
const NOWHERE: Host = {
  environ: () => ({}),
  resolvePath: (path) => path,
  importModule: refuse,
  displayPath: (file) => file,
  warn: () => undefined,
  onSignal: refuse,
  delay: refuse,
};

/** Checks just these values against a class, validators included. Returns them by their names in sources. */
export function checkValues(type: SettingsClass, values: object): Record<string, unknown> {
  const loader = new Loader(type, {}, NOWHERE, true);
  const steps = loader.check(
    [overrideLayer(values)],
    { ...loader.bindOptions(), partial: true },
    () => undefined,
  );
  return given(runSync(steps, "it can't check values that are to be published").root) as Record<
    string,
    unknown
  >;
}

/** What the values said about a slot, and none of its defaults. */
function given(slot: Slot): unknown {
  const { winner, children, shape } = slot;
  if (!winner || isDefault(winner)) return undefined;
  if (winner === slot.cleared) return null;
  if (!children) {
    const { node } = winner;
    if (shape === scalars.path && node.kind === 'scalar') return textOf(node);
    return writable(slot.value, { ...slot, shape: slot.chosen ?? shape, slot }) ?? toPlain(node);
  }
  if (
    Array.isArray(slot.value) &&
    slot.live!.some((input) => !isDefault(input) && input.node.kind === 'list')
  ) {
    return children.map(given);
  }
  const data = {};
  for (const child of children) {
    const value = given(child);
    if (value !== undefined) setKey(data, isSection(shape) ? child.field.key : String(child.name), value);
  }
  return data;
}
