/** Where a node stands, as offsets into its layer's `text`. */
interface Span {
  /** Its first character. */
  start?: number;
  /** Just after its last character. */
  end?: number;
}

/** One value as a source found it, before any conversion. */
export interface RawScalar extends Span {
  kind: 'scalar';
  /** What the format makes of it: a string, number, bigint, boolean, date or `null`. */
  value: unknown;
  /** The value as written, where `value` is no string. The declared type reads this, so `0123` stays whole. */
  text?: string;
  /** Untyped text, as in a variable: when empty it sets nothing, and `null` is null to a nullable setting. */
  bare?: boolean;
  /** Never interpolated, as between single quotes in a `.env` file. */
  literal?: boolean;
}

/** A list as a source found it. */
export interface RawList extends Span {
  kind: 'list';
  /** Its values, in order. */
  items: RawNode[];
}

/** A key of a mapping, with its value. */
export interface RawEntry {
  /** As it was written. */
  key: string;
  /** The key's offset in its layer's `text`. */
  start?: number;
  /** Its value. */
  node: RawNode;
}

/** A mapping as a source found it, in the order written. */
export interface RawMap extends Span {
  kind: 'map';
  /** Its keys, each with its value. */
  entries: RawEntry[];
}

/** Data that remembers each value's own text and place. */
export type RawNode = RawScalar | RawList | RawMap;

export const MAX_DEPTH = 100;

export class TooDeep extends Error {
  constructor() {
    super(`is nested more than ${MAX_DEPTH} levels deep, or contains itself`);
  }
}

/** Also true across realms, as under jest, where `Object` is not the one that Node's own modules use. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isDate(value: unknown): value is Date {
  return typeof value === 'object' && Object.prototype.toString.call(value) === '[object Date]';
}

/** Assigns, treating `__proto__` as a key like any other. */
export function setKey(target: object, key: string, value: unknown): void {
  if (key === '__proto__') {
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  } else {
    (target as Record<string, unknown>)[key] = value;
  }
}

/** Copies plain data into nodes, skipping keys that are `undefined`. Any other object is one scalar. */
export function toNode(value: unknown, depth = 0): RawNode {
  if (typeof value !== 'object') return { kind: 'scalar', value };
  if (depth > MAX_DEPTH) throw new TooDeep();
  if (Array.isArray(value))
    return { kind: 'list', items: Array.from(value, (item) => toNode(item, depth + 1)) };
  if (!isPlainObject(value)) return { kind: 'scalar', value: isDate(value) ? new Date(value) : value };
  const entries: RawEntry[] = [];
  for (const key of Object.keys(value)) {
    if (value[key] !== undefined) entries.push({ key, node: toNode(value[key], depth + 1) });
  }
  return { kind: 'map', entries };
}

/** A node as fresh plain data. */
export function toPlain(node: RawNode): unknown {
  if (node.kind === 'scalar') return isDate(node.value) ? new Date(node.value) : node.value;
  if (node.kind === 'list') return node.items.map(toPlain);
  const plain = {};
  for (const entry of node.entries) setKey(plain, entry.key, toPlain(entry.node));
  return plain;
}

/** A scalar as written, or `undefined` for null and for an object that has no text. */
export function textOf({ value, text }: RawScalar): string | undefined {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return undefined;
  if (text !== undefined) return text;
  if (isDate(value)) return Number.isNaN(value.getTime()) ? 'Invalid Date' : value.toISOString();
  return typeof value === 'object' || typeof value === 'function' ? undefined : String(value);
}

/** An empty variable, or a key with nothing after it. */
export function isBlank(node: RawNode): boolean {
  return node.kind === 'scalar' && node.bare === true && (node.text ?? node.value) === '';
}

export function isNull(node: RawNode): boolean {
  return node.kind === 'scalar' && (node.value === null || node.value === undefined) && !isBlank(node);
}

/** The value that these keys lead to, or `undefined`. */
export function follow(value: unknown, names: readonly string[]): unknown {
  return names.reduce((holder, name) => {
    if (typeof holder !== 'object' || holder === null) return undefined;
    return isPlainObject(holder) && !Object.hasOwn(holder, name) ? undefined : Reflect.get(holder, name);
  }, value);
}
