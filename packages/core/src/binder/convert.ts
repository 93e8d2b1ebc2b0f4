// Turns the winning input of a value that has no settings inside it into its declared type.
import { messageOf } from '../errors/errors';
import { construct } from '../schema/compile';
import type { ReadContext, ScalarType, Shape } from '../schema/schema';
import { isDate, setKey, textOf, toPlain, type RawNode } from '../source/nodes';
import { isBuiltIn, isText, scalars } from '../types/scalars';
import { inside, isDefault, type DerivedNode, type Input } from './input';
import { expand } from './interpolate';
import { readJsonText } from './json-text';
import type { Problem, Slot } from './slot';
import { describe } from './structure';

export function convertScalar(slot: Slot, type: ScalarType, input: Input): unknown {
  const node: DerivedNode = input.node;
  if (input.from.code && !(node.kind === 'scalar' && typeof node.value === 'string')) {
    const value = toPlain(node);
    if (!isBuiltIn(type) && (typeof value === 'object' || typeof value === 'function') && !type.choices)
      return value;
    if (type.write && !isBuiltIn(type))
      return readScalar(slot, type, input, String(type.write(value, slot.field)));
    if (value === Infinity && [scalars.number, scalars.duration, scalars.size].includes(type as never))
      return value;
    if (type === scalars.duration && node.unit) return readScalar(slot, type, input, `${value}${node.unit}`);
    if (isText(type) && input.from.final) return slot.fail({ code: 'type', text: 'must be a string', input });
  }
  const text = node.kind === 'scalar' ? textOf(node) : undefined;
  if (text === undefined) {
    const found = node.kind === 'scalar' ? 'an object' : describe(node);
    const advice =
      node.kind !== 'scalar' && isText(type) && !input.from.code ? '; quote it if it is text' : '';
    return slot.fail({ code: 'type', text: `must be a single value, not ${found}${advice}`, input });
  }
  return text === '' && slot.field.allowEmpty && isText(type) ? text : readScalar(slot, type, input, text);
}

export function readScalar(slot: Slot, type: ScalarType, input: Input, text: string): unknown {
  if (type === scalars.string) return text;
  try {
    return type.read(text, new Reading(slot, input));
  } catch (error) {
    const words = isBuiltIn(type) || type.choices ? { text: messageOf(error) } : thrown(error);
    return slot.fail({ code: 'type', ...words, input, got: text });
  }
}

class Reading implements ReadContext {
  readonly unit: 'ms' | 's';
  readonly #slot: Slot;
  readonly #file: string | undefined;

  constructor(slot: Slot, input: Input) {
    this.unit = slot.field.unit;
    this.#slot = slot;
    this.#file = input.from.layer.file;
  }

  resolvePath(path: string): string {
    const { host, environ } = this.#slot.binder.options;
    return host.resolvePath(path, environ, this.#file);
  }

  importModule(specifier: string): unknown {
    const { host, environ } = this.#slot.binder.options;
    return host.importModule(specifier, environ, this.#file);
  }
}

function thrown(error: unknown): Pick<Problem, 'text' | 'foreign' | 'thrown'> {
  return { text: '', foreign: messageOf(error), thrown: true };
}

export function convertParsed(slot: Slot, parse: (raw: unknown) => unknown, input: Input): unknown {
  const { node, from } = input;
  if (from.final) {
    // An initializer's object belongs to one instance.
    const isOwn = typeof toPlain(node) === 'object' && toPlain(node) === slot.field.default;
    return isOwn ? (construct(slot.parent!.section!.type)[slot.name] ?? toPlain(node)) : toPlain(node);
  }
  const text = node.kind === 'scalar' ? textOf(node) : undefined;
  if (from.code && !isDefault(input) && typeof toPlain(node) !== 'string') return toPlain(node);
  const raw = text ?? plainData(slot, input);
  if (slot.failed) return undefined;
  try {
    const value = parse(raw);
    if (Number.isNaN(value)) return slot.fail({ code: 'type', text: 'must be a number', input, got: raw });
    if (value !== undefined || !slot.field.required) return value;
    return slot.fail({ code: 'type', text: 'is required, but its parse gave no value', input, got: raw });
  } catch (error) {
    return slot.fail({ code: 'type', ...thrown(error), input });
  }
}

export function convertJson(slot: Slot, input: Input): unknown {
  const node = jsonNode(slot, input);
  return node && plainData(slot, inside(input, node));
}

/** A variable's text is JSON; a string in a format that has types of its own is a string. */
export function jsonNode(slot: Slot, input: Input): RawNode | undefined {
  const { node, from } = input;
  if (node.kind !== 'scalar' || typeof node.value !== 'string' || node.text !== undefined) return node;
  if (!node.bare && (from.key === undefined || from.code || !from.layer.variables)) return node;
  try {
    return readJsonText(node.value);
  } catch (error) {
    // In APP__EXTRA__NAME=bob the word can only be text.
    if (slot.parent?.shape.kind === 'json' && !/^\s*[[{"]/.test(node.value)) return node;
    return slot.fail({ code: 'type', text: messageOf(error), input });
  }
}

/** A fresh copy of the input's data, with `${…}` expanded all through it. */
function plainData(slot: Slot, whole: Input): unknown {
  const input = whole.from.expand ? expand(slot, whole) : whole;
  if (!input) return undefined;
  const { node } = input;
  slot.secret ||= input.secret;
  if (node.kind === 'list') return node.items.map((item) => plainData(slot, inside(input, item)));
  if (node.kind === 'scalar') return toPlain(node);
  const data = {};
  for (const entry of node.entries) setKey(data, entry.key, plainData(slot, inside(input, entry.node)));
  return data;
}

/** The stand-in that took the inputs as the first type that fits. */
export function firstThatFits(slot: Slot, options: readonly Shape[], inputs: Input[]): Slot | undefined {
  const input = inputs.at(-1)!;
  const reasons: string[] = [];
  const fitting: Slot[] = [];
  const given = input.from.code ? toPlain(input.node) : undefined;
  for (const option of options) {
    const problems: Problem[] = [];
    const trial = slot.twin(
      inputs,
      (_, problem) => problems.push(problem ?? { code: 'type', text: '' }),
      option,
    );
    const value = slot.binder.settle(trial);
    if (problems.length > 0) reasons.push(problems[0]!.text || `must be ${(option as ScalarType).name}`);
    // A value from code has a type already: 5 for anyOf('string', 'number') stays a number.
    else if (!input.from.code || typeof given === 'string' || sameKind(value, given)) return trial;
    else fitting.push(trial);
  }
  if (fitting.length > 0) return fitting[0];
  const got = input.node.kind === 'scalar' ? textOf(input.node) : undefined;
  return slot.fail({ code: 'type', text: [...new Set(reasons)].join(', or '), input, got });
}

function sameKind(a: unknown, b: unknown): boolean {
  return typeof a === typeof b && Array.isArray(a) === Array.isArray(b) && isDate(a) === isDate(b);
}
