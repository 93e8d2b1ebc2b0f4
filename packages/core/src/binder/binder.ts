import type { Host } from '../manager/host';
import { construct } from '../schema/compile';
import type { ScalarType } from '../schema/schema';
import { holdsSections, type Field, type Section } from '../schema/section';
import { addMasks } from '../snapshot/masks';
import { setKey } from '../source/nodes';
import type { Environ, UnknownKeys } from '../source/source';
import { openList, openMap } from './collections';
import { convertJson, convertParsed, convertScalar, firstThatFits, jsonNode } from './convert';
import { derive } from './derive';
import { inside, isLoose, type Input, type SourceLayer } from './input';
import { openVariant } from './kinds';
import { Layers } from './layers';
import { checkHidden, isEdit, merge, plainWinner } from './merge';
import type { Plan } from './plan';
import { isOwn } from './prepare';
import { isPresent } from './presence';
import { openSection } from './sections';
import { Slot, type Problem } from './slot';

export interface BindOptions {
  readonly host: Host;
  readonly environ: Environ;
  readonly unknownKeys?: UnknownKeys;
  readonly interpolate?: boolean;
  /** The layers are only a part of the configuration: nothing is missing or derived. */
  readonly partial?: boolean;
  /** By path, slots of an earlier load that stay as they are. */
  readonly pinned?: ReadonlyMap<string, Slot>;
}

/**
 * Fills a schema from layers. It walks the classes and asks the layers, one slot at a time and on demand:
 * `merge` picks a slot's inputs, `open` hands them on to the slots inside it, and `settle` makes its value.
 */
export class Binder {
  readonly root: Slot;
  readonly layers: Layers;
  readonly problems: { slot: Slot; problem: Problem }[] = [];
  /** The subcommand that a layer chose. */
  readonly command: readonly string[] | undefined;
  /** The slots that are waiting for another's value, outermost first. */
  readonly asking: Slot[] = [];
  /** How much interpolation has added. */
  expanded = 0;
  /** A section that it built has validators or checks. */
  hasRules = false;

  constructor(
    readonly plan: Plan,
    layers: readonly SourceLayer[],
    readonly options: BindOptions,
  ) {
    this.root = new Slot(this, undefined, '', plan.field, plan.field.shape, 'setting', this.record);
    this.command = layers.findLast(({ layer }) => layer.command)?.layer.command;
    this.layers = new Layers(layers, plan);
    this.root.inputs = this.layers.open(this.root, options.interpolate === true);
  }

  private readonly record = (slot: Slot, problem?: Problem): void => {
    if (problem) this.problems.push({ slot, problem });
    if (problem?.warning) return;
    for (let each: Slot | undefined = slot; each; each = each.parent) each.flawed = true;
  };

  merge(slot: Slot, again?: 'again'): Input[] {
    if (slot.live && !again) return slot.live;
    const { busy } = slot;
    slot.busy = 'opening';
    const live = merge(slot);
    slot.busy = busy;
    return live;
  }

  open(slot: Slot): Slot[] {
    if (slot.children) return slot.children;
    const live = this.inputsOf(slot);
    const { busy, shape } = slot;
    slot.busy = 'opening';
    let children: Slot[] = [];
    if (shape.kind === 'section') children = openSection(slot, shape.schema as Section, live);
    else if (shape.kind === 'discriminated') children = slot.failed ? [] : openVariant(slot, shape, live);
    else if (shape.kind === 'list') children = openList(slot, shape.item, live);
    else if (shape.kind === 'map') children = openMap(slot, shape.item, live);
    slot.busy = busy;
    const { pinned } = this.options;
    return (slot.children = pinned ? children.map((child) => pinned.get(child.path) ?? child) : children);
  }

  settle(slot: Slot): unknown {
    if (slot.settled) return slot.value;
    slot.busy = 'settling';
    const plain = plainWinner(slot);
    slot.value = plain ? convertScalar(slot, slot.shape as ScalarType, plain) : this.build(slot);
    slot.busy = undefined;
    slot.settled = true;
    return slot.value;
  }

  /** Reports the name that an input has next, which is no setting of the slot. */
  unknown(slot: Slot, input: Input, name?: string, meant?: string): void {
    if (input.from.lenient) return;
    let policy: UnknownKeys | undefined;
    for (let each: Slot | undefined = slot; each && !policy; each = each.parent)
      policy = each.field.unknownKeys;
    policy ??= input.from.unknownKeys ?? this.options.unknownKeys;
    if (policy === 'ignore') return;
    const isSegment = input.from.variable !== undefined && !input.written;
    name ??= isSegment
      ? (isLoose(input) ? input.rest.join('_') : input.rest[0]!).toLowerCase()
      : input.rest[0]!;
    slot.report({
      code: 'unknown',
      text: 'is not a setting',
      input,
      name,
      meant,
      warning: policy === 'warn',
    });
  }

  private inputsOf(slot: Slot): Input[] {
    const live = this.merge(slot);
    const { fallback, compute } = slot.field;
    if (
      (fallback.length === 0 && !compute) ||
      slot.role !== 'setting' ||
      slot.derived ||
      this.options.partial
    )
      return live;
    const { busy } = slot;
    slot.derived = true;
    slot.busy = 'opening';
    const derived = derive(slot, live);
    slot.busy = busy;
    return derived;
  }

  private build(slot: Slot): unknown {
    const { shape, field } = slot;
    if ((field.nested || slot.role === 'entry') && !isPresent(slot)) {
      if (!slot.children && holdsSections(shape)) checkHidden(slot, this.merge(slot));
      return undefined;
    }
    const live = this.inputsOf(slot);
    if (shape.kind === 'section' || shape.kind === 'discriminated') return this.buildSection(slot);
    if (slot.failed) return undefined;
    if (live.length === 0) return this.buildUnset(slot);

    const input = live.at(-1)!;
    if (shape.kind !== 'map' && live[0]!.rest.length === 0) slot.secret ||= live[0]!.secret && !field.nested;
    switch (shape.kind) {
      case 'scalar':
        return convertScalar(slot, shape, input);
      case 'parse':
        return convertParsed(slot, shape.parse, input);
      case 'json':
        return live.some((each) => isEdit(slot, each))
          ? this.buildEdited(slot, live)
          : convertJson(slot, input);
      case 'anyOf':
        return adopt(slot, firstThatFits(slot, shape.options, live));
      default:
        return this.buildCollection(slot, this.open(slot), shape.kind);
    }
  }

  private buildUnset(slot: Slot): unknown {
    const { field, shape } = slot;
    if (isOwn(slot, 'nullable')) return null;
    if (isOwn(slot, 'optional') || (this.options.partial && slot.role === 'setting')) return undefined;
    if (slot.role !== 'setting')
      return slot.fail({ code: 'type', text: 'is empty', input: slot.inputs.at(-1) });
    if (field.nested) return shape.kind === 'list' ? [] : {};
    // Where a section was given something that is no section, that one issue says it all.
    for (let above = slot.parent; above; above = above.parent) if (above.failed) return slot.fail();
    return slot.fail({ code: 'missing', text: 'is required' });
  }

  private buildSection(slot: Slot): object | undefined {
    if (slot.role === 'item' && slot.live!.length === 0 && !slot.failed) this.buildUnset(slot);
    const children = this.open(slot);
    if (!slot.section) return undefined;
    const instance = construct(slot.section.type);
    this.hasRules ||= slot.section.hasRules;
    children.forEach((child) => assign(instance, child.field, this.settle(child)));
    addMasks(instance, slot);
    return instance;
  }

  private buildCollection(slot: Slot, children: Slot[], kind: 'list' | 'map'): unknown {
    if (kind === 'list') return children.map((child) => this.settle(child));
    const entries = {};
    for (const child of children) {
      if (this.settle(child) !== undefined) setKey(entries, child.name as string, child.value);
    }
    return entries;
  }

  /** `APP__EXTRA__A=1` changes one key of a `json` value, which is a list or a map of `json` for that purpose. */
  private buildEdited(slot: Slot, live: Input[]): unknown {
    const base = live.find((input) => !isEdit(slot, input));
    const node = base && jsonNode(slot, base);
    const inputs = [...(node ? [inside(base, node)] : []), ...live.filter((input) => input !== base)];
    const kind = node?.kind === 'list' ? 'list' : 'map';
    slot.children = (kind === 'list' ? openList : openMap)(slot, slot.shape, inputs);
    return this.buildCollection(slot, slot.children, kind);
  }
}

function adopt(slot: Slot, trial: Slot | undefined): unknown {
  if (!trial) return undefined;
  slot.chosen = trial.chosen ?? trial.shape;
  slot.children = trial.children;
  slot.secret ||= trial.secret;
  return trial.value;
}

function assign(instance: Record<string, unknown>, { name, initialized }: Field, value: unknown): void {
  if (name !== '__proto__' && (initialized || name in instance)) {
    if (value !== undefined || instance[name] !== undefined) instance[name] = value;
  } else if (value !== undefined) {
    // Adding many properties by assignment would make the object a dictionary, which is slower to read.
    Object.defineProperty(instance, name, { value, enumerable: true, writable: true, configurable: true });
  }
}
