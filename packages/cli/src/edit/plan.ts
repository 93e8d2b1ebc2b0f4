// Decides which keys or variables of a file one change touches.
import {
  variableName,
  wordsOf,
  type Layer,
  type RawNode,
  type SettingSchema,
  type Slot,
} from 'classconf/core/internal';
import type { Edit, PathKey } from 'classconf/sources/internal';
import { UsageError } from '../usage-error';
import { slotAt, type Address, type Step } from './address';

/** The file as it is before a change. */
export interface Before {
  source: string;
  layer: Layer;
  /** The settings from the file and the layers below it. */
  root: Slot;
}

/** `value` is `undefined` to remove it. */
export function editsFor(before: Before, address: Address, value: unknown): Edit[] {
  return before.layer.variables ? variableEdits(before, address, value) : [keyEdit(before, address, value)];
}

function keyEdit({ source, layer, root }: Before, { steps, unknown }: Address, value: unknown): Edit {
  if (value !== undefined) checkLists(root, layer, steps);
  const spell = spellingOf(layer.tree);
  const own = steps.findLastIndex(({ setting }) => setting?.keys?.[source] !== undefined);
  const start = own === -1 ? [] : steps[own]!.setting!.keys![source]!.split(/[./]/).filter(Boolean);
  const keys = steps.slice(own + 1).map(({ name, setting }): PathKey => {
    if (!setting) return typeof name === 'number' ? name : { key: name, exact: true };
    // A `key` option is how its author wants it spelt.
    const key = setting.key === setting.name ? spell(setting.key) : setting.key;
    return { key, aliases: [...setting.aliases, ...setting.deprecated] };
  });
  return { path: [...start, ...keys, ...unknown], value };
}

/** A file's list replaces the one below it, so to start one with a single item would lose the others. */
function checkLists(root: Slot, layer: Layer, steps: readonly Step[]): void {
  steps.forEach(({ name }, index) => {
    const list = typeof name === 'number' ? slotAt(root, steps.slice(0, index)) : undefined;
    if (!list?.children?.length || list.inputs.some(({ from }) => from.layer === layer)) return;
    throw new UsageError(
      `${list.path} is not in the file, and one item there would replace all of it. Set the whole list: ${list.path}='[…]'`,
    );
  });
}

/** A new key is spelt like most of the file's others. */
function spellingOf(tree: RawNode | undefined): (key: string) => string {
  const keysIn = (node: RawNode | undefined): string[] => {
    if (node?.kind === 'list') return node.items.flatMap(keysIn);
    return node?.kind === 'map' ? node.entries.flatMap((entry) => [entry.key, ...keysIn(entry.node)]) : [];
  };
  const keys = keysIn(tree).filter((key) => !/^x-/i.test(key));
  const styles: [RegExp, (key: string) => string][] = [
    [/^[a-z\d]+[A-Z]\w*$/, (key) => key],
    [/^[a-z\d]+(?:_[a-z\d]+)+$/, (key) => wordsOf(key).join('_')],
    [/^[a-z\d]+(?:-[a-z\d]+)+$/, (key) => wordsOf(key).join('-')],
    [/^[A-Z\d]+(?:_[A-Z\d]+)+$/, (key) => wordsOf(key).join('_').toUpperCase()],
  ];
  const counts = styles.map(([pattern]) => keys.filter((key) => pattern.test(key)).length);
  const [, spell] = styles[counts.indexOf(Math.max(...counts))]!;
  return (key) => (/^\w+$/.test(key) ? spell(key) : key);
}

function variableEdits(before: Before, address: Address, value: unknown): Edit[] {
  const { layer, root } = before;
  const edit = (name: string, data?: unknown): Edit => ({ path: [{ key: name, exact: true }], value: data });
  if (address.unknown.length > 0) return [edit(strayName(before, address))];
  const slot = slotAt(root, address.steps);
  const namesIn = (each: Slot | undefined): string[] =>
    each?.inputs.flatMap(({ from }) => (from.layer === layer && from.key !== undefined ? [from.key] : [])) ??
    [];
  const allIn = (each: Slot | undefined): string[] => [
    ...namesIn(each),
    ...(each?.children ?? []).flatMap(allIn),
  ];

  // A variable that gives a whole list or section as text has a say in more than this setting.
  const wholes = address.steps.flatMap((_, index) => {
    const above = slotAt(root, address.steps.slice(0, index));
    return above?.inputs.filter(({ from, rest }) => from.layer === layer && rest.length === 0) ?? [];
  });
  const whole = wholes.find(({ from }) => namesIn(slot).includes(from.key!))?.from.key;
  if (whole) throw new UsageError(`${address.path} is a part of the value of ${whole}; set all of that`);

  const own = slot?.inputs.findLast(
    ({ from, rest, viaFile }) => from.layer === layer && !rest.length && !viaFile,
  );
  const name = value === undefined ? undefined : (own?.from.key ?? newName(before, address));
  // Variables for its parts would change the new value; another name for all of it is beaten, and can stay.
  const isBeaten = (other: string): boolean =>
    slot!.inputs.some(({ from, rest }) => from.layer === layer && from.key === other && rest.length === 0);
  const stale = [...new Set(allIn(slot))].filter((other) => name === undefined || !isBeaten(other));
  return [...stale.map((other) => edit(other)), ...(name === undefined ? [] : [edit(name, value)])];
}

/** `unset` takes a variable that is no setting by its own name, or by its path in the issue about it. */
function strayName({ layer, root }: Before, { steps, unknown }: Address): string {
  const typed = unknown.join('.');
  const slot = slotAt(root, steps);
  const found = root.binder.problems.find(
    ({ slot: at, problem }) => at === slot && problem.name === typed && problem.input?.from.layer === layer,
  );
  return found?.problem.input!.from.key ?? [...steps.map(({ name }) => name), typed].join('.');
}

function newName({ source, layer }: Before, { steps, path }: Address): string {
  const setting: SettingSchema | undefined = steps.at(-1)!.setting;
  const fixed = setting?.keys?.[source] ?? setting?.env[0];
  if (fixed !== undefined) return fixed;
  const { prefixes, delimiter } = layer.variables!;
  if (prefixes[0] === undefined) {
    throw new UsageError(
      `${path} has no variable: the manager has no identifier, and the setting no env name`,
    );
  }
  const keys = steps.map((step) => step.setting?.key ?? String(step.name));
  return variableName(prefixes[0], keys, delimiter);
}
