import type { Origin } from '../errors/issue';
import type { RawNode } from '../source/nodes';
import { locator } from '../source/position';
import type { Layer, UnknownKeys } from '../source/source';

/** A layer, and the source that read it. */
export interface SourceLayer {
  readonly source: string;
  readonly layer: Layer;
  readonly unknownKeys?: UnknownKeys;
  /** Its values were written in code, so they go by property names and may already have their final type. */
  readonly code?: boolean;
}

/** How a variable's name was taken apart. */
export interface VariableName {
  readonly prefix: string;
  readonly delimiter: string;
  readonly segments: readonly string[];
  /** It was split at every `_`, so one setting's name may span several segments. */
  readonly loose: boolean;
}

/** Where an input came from. It travels with the value, so no error needs a special case. */
export interface From extends SourceLayer {
  /** The layer's place, lowest first. Defaults are below zero. */
  readonly order: number;
  /** Decides within one layer, as between a prefixed and a fixed variable. Two of one rank are a conflict. */
  readonly rank: number;
  /** `${…}` expands in its text. */
  readonly expand: boolean;
  /** The flat name that it came under: a variable, a flag or a store's key. */
  readonly key?: string;
  readonly variable?: VariableName;
  /** Never an unknown key. */
  readonly lenient?: boolean;
  /** An initializer's value, which `parse` must not see. */
  readonly final?: boolean;
  /** The `${self:…}` paths that led to it. */
  readonly via?: readonly string[];
}

/** What one layer says about one place in the settings. */
export interface Input {
  readonly node: RawNode;
  readonly from: From;
  /** The names still to follow from this place to the one that `node` is for. */
  readonly rest: readonly string[];
  /** Offsets in the layer's text. A node that was made from text has its text's. */
  readonly start: number | undefined;
  readonly keyStart: number | undefined;
  readonly secret: boolean;
  /** `node` names a file that holds the value. */
  readonly viaFile?: boolean;
  /** `rest` is a mapping's key as it was written, and no part of a flat name. */
  readonly written?: boolean;
}

/** A node made from another setting's value, with what plain data can't carry. */
export type DerivedNode = RawNode & { secret?: boolean; unit?: 'ms' | 's' };

export const HERE: readonly string[] = Object.freeze([]);

const NO_LAYER: Layer = {};
/** A `default` option, or a computed value. */
export const DEFAULT: From = {
  source: 'default',
  layer: NO_LAYER,
  code: true,
  order: -Infinity,
  rank: 0,
  expand: false,
};
export const INITIALIZER: From = { ...DEFAULT, final: true };

export function createInput(node: DerivedNode, from: From, rest = HERE, keyStart?: number): Input {
  return { node, from, rest, start: node.start, keyStart, secret: !!(node.secret || from.layer.secret) };
}

/** The input for a node that is inside `input`'s, or was made from it. */
export function inside(input: Input, node: DerivedNode, keyStart = input.keyStart, rest = HERE): Input {
  const secret = input.secret || node.secret === true;
  return { node, from: input.from, rest, start: node.start ?? input.start, keyStart, secret };
}

export function isDefault(input: Input): boolean {
  return input.from.order < 0;
}

/** Its remaining names were split at every `_`, so one setting's name may span several. */
export function isLoose(input: Input): boolean {
  return input.from.variable?.loose === true && !input.written;
}

export function samePriority({ from: a }: Input, { from: b }: Input): boolean {
  return a.order === b.order && a.rank === b.rank && a.order >= 0;
}

export function byPriority({ from: a }: Input, { from: b }: Input): number {
  return a.order === b.order ? a.rank - b.rank : a.order - b.order;
}

const locators = new WeakMap<Layer, ReturnType<typeof locator>>();

/** Lines and columns are worked out only here, when someone asks. */
export function originOf(input: Input, of: 'value' | 'key' = 'value'): Origin {
  const { source, layer, key = layer.key } = input.from;
  const origin: Origin = { source };
  if (key !== undefined) origin.key = key;
  if (layer.file !== undefined) origin.file = layer.file;
  const offset = of === 'key' ? (input.keyStart ?? input.start) : (input.start ?? input.keyStart);
  if (offset === undefined || layer.text === undefined) return origin;
  if (!locators.has(layer)) locators.set(layer, locator(layer.text));
  return Object.assign(origin, locators.get(layer)!(offset));
}
