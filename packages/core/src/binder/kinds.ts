// Picks a `discriminated` section's class.
import { detectTransformer } from '../adapters/class-transformer';
import { sectionOf, withKind } from '../schema/compile';
import { isClass } from '../schema/declarations';
import { createField } from '../schema/field';
import type { DiscriminatedShape, Shape } from '../schema/schema';
import { Section, variantsOf, type Field } from '../schema/section';
import { importType } from '../types/import-of';
import { oneOf } from '../types/one-of';
import { scalars } from '../types/scalars';
import { readScalar } from './convert';
import type { Input } from './input';
import { checkHidden } from './merge';
import { openSection } from './sections';
import { SILENT, type Slot } from './slot';

const kindSections = new WeakMap<DiscriminatedShape, Section>();

export function openVariant(slot: Slot, shape: DiscriminatedShape, inputs: Input[]): Slot[] {
  const { binder } = slot;
  const kind = kindSlot(slot, shape, inputs);
  const name = binder.settle(kind) as string | undefined;
  const section = name === undefined ? undefined : variantFor(kind, shape, name);
  if (!section) {
    // With no kind, a key is still unknown if no variant has it, as a mistyped `kind` is.
    if (!kind.winner && !shape.imported) {
      if (binder.options.partial) return openSection(slot, unionOf(shape), inputs);
      openSection(slot.twin([], slot.sink), unionOf(shape), inputs);
    }
    slot.failed = true;
    return [];
  }

  const nameIn = (input: Input): unknown => binder.settle(kind.twin([input], SILENT));
  const changed = kind.inputs.findLastIndex((input) => (nameIn(input) ?? name) !== name);
  const since =
    changed === -1
      ? -Infinity
      : kind.inputs.slice(changed).find((input) => nameIn(input) === name)?.from.order;
  const isDropped = (input: Input): boolean => input.from.order < (since ?? -Infinity);
  if (inputs.some(isDropped)) checkHidden(slot, inputs.filter(isDropped));

  const children = openSection(
    slot,
    section,
    inputs.filter((input) => !isDropped(input)),
  );
  const index = section.indexOf(shape.key);
  const field = section.settings[index]!;
  if (field.shape !== importType) {
    children[index] = Object.assign(slot.child(field.name, kind.shape, 'setting', field), {
      inputs: kind.inputs,
      live: kind.live,
      secret: kind.secret,
      value: name,
      settled: true,
    });
  }
  return children;
}

/** The slot of the key that picks the class, with what each layer says about it. */
export function kindSlot(slot: Slot, shape: DiscriminatedShape, inputs: readonly Input[]): Slot {
  let section = kindSections.get(shape);
  if (!section) {
    const declared = variantsOf(shape).map((variant) => variant.find(shape.key)!);
    const { name = shape.key, aliases, deprecated, secret, doc } = declared[0] ?? {};
    const options = {
      key: shape.key,
      aliases,
      deprecated,
      secret,
      doc,
      env: [...new Set(declared.flatMap(({ env }) => env))],
    };
    const type = shape.imported ? scalars.string : oneOf([...shape.variants.keys()]);
    section = new Section(Object, [createField(name, type, options, { label: shape.key })]);
    kindSections.set(shape, section);
  }
  const probe = slot.twin([], SILENT);
  probe.cleared = slot.cleared;
  const { field, inputs: found } = openSection(probe, section, inputs)[0]!;
  return Object.assign(slot.child(field.name, field.shape, 'setting', field), { inputs: found });
}

function variantFor(kind: Slot, shape: DiscriminatedShape, name: string): Section | undefined {
  if (!shape.imported) return shape.variants.get(name) as Section;
  // Code that has lost is never run.
  if (kind.hidden) return undefined;
  const type = readScalar(kind, importType, kind.winner!, name);
  if (kind.failed) return undefined;
  if (!isClass(type))
    return kind.fail({ code: 'type', text: 'must name a class', input: kind.winner, got: name });
  detectTransformer();
  return withKind(sectionOf(type), shape.key);
}

/** Every variant's settings. One whose type depends on the variant takes anything. */
function unionOf(shape: DiscriminatedShape): Section {
  const anything: Shape = { kind: 'json' };
  const fields: Field[] = [];
  for (const field of variantsOf(shape).flatMap((variant) => variant.settings)) {
    const known = new Section(Object, fields);
    const index = known.indexOf(field.key);
    const isFree = (name: string): boolean => known.indexOf(name) === -1;
    const names = { aliases: field.aliases.filter(isFree), deprecated: field.deprecated.filter(isFree) };
    if (index === -1) fields.push({ ...field, ...names, default: undefined });
    else if (fields[index]!.shape !== field.shape) fields[index] = { ...fields[index]!, shape: anything };
  }
  return new Section(Object, fields);
}
