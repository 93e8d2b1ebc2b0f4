// A reader's work, by paths from the root. Its namespaces share one of these.
import {
  ConfigSchemaError,
  detectTransformer,
  holdsSections,
  isPlainObject,
  leavesOf,
  listOf,
  maskedValue,
  shapeOf,
  Snapshot,
  splitPath,
  typeOfValue,
  type Finding,
  type SettingsClass,
  type Slot,
  type Source,
  type SourceLayer,
  type TypeSpec,
} from 'classconf/core/internal';
import { locate, type Located, type Wanted } from './locate';
import type { GetOptions, ReaderOptions } from './options';
import { Outcomes } from './outcomes';
import { outlineAt, outlineOf, type Outline } from './outline';
import { Log } from './read-log';
import { Readings } from './readings';
import { dataIn, untyped } from './untyped';

export class Lookups {
  readonly outcomes = new Outcomes();
  readonly log = new Log();
  readonly readings: Readings;
  /** The paths that were read as secrets, which they then are in `toDict` and `raw` too. */
  readonly #secrets = new Set<string>();
  #outlined: { layers: readonly SourceLayer[]; outline: Outline } | undefined;

  constructor(
    sources: readonly Source[],
    private readonly options: ReaderOptions,
  ) {
    const earlier = (path: string): unknown =>
      dataIn(this.#untyped(splitPath(path)).slot, 'reveal') ?? (path ? undefined : {});
    this.readings = new Readings(sources, options, this.outcomes.warn, earlier);
  }

  get(names: readonly string[], { default: own, ...options }: GetOptions): unknown {
    const path = names.join('.');
    const find = (value?: unknown): Located => locate(this.readings, names, wantedFor(path, options, value));
    const late = typeof own === 'function' || own === undefined;
    let found = find(late ? undefined : own);
    const fallback = own === undefined && !options.optional && !options.nullable ? this.options.default : own;
    if (late && fallback !== undefined && isUnset(found)) {
      found = find(typeof fallback === 'function' ? fallback(found.slot.path) : fallback);
    }
    const { slot } = found;
    this.#note(slot);
    return this.outcomes.passes(found.findings()) ? slot.value : undefined;
  }

  has(names: readonly string[]): boolean {
    const found = this.#untyped(names);
    // It is set, though wrongly, and `get` will say how.
    if (found.findings().some(({ warning }) => !warning)) return true;
    return (dataIn(found.slot, 'reveal') ?? undefined) !== undefined;
  }

  raw(names: readonly string[]): unknown {
    const { slot, findings } = this.#untyped(names);
    this.log.add(slot, dataIn(slot, 'mask', true));
    return this.outcomes.passes(findings()) ? dataIn(slot, 'reveal', true) : undefined;
  }

  toDict(names: readonly string[], secrets: 'reveal' | 'mask' | 'omit'): Record<string, unknown> {
    const { slot, findings } = this.#untyped(names);
    this.outcomes.passes(findings());
    const data = dataIn(slot, secrets);
    return isPlainObject(data) ? data : {};
  }

  bind(type: SettingsClass, names: readonly string[]): unknown {
    if (typeof type !== 'function') throw new ConfigSchemaError('bind needs a class of settings');
    detectTransformer();
    const { slot, findings } = locate(this.readings, names, { shape: shapeOf(type, 'bind') }, true);
    for (const leaf of leavesOf(slot)) this.#note(leaf);
    if (!this.outcomes.passes(findings(), type.name)) return undefined;
    new Snapshot(slot).freeze();
    return slot.value;
  }

  #note(slot: Slot): void {
    this.log.add(slot, slot.flawed ? undefined : maskedValue(slot));
    if (slot.secret) this.#secrets.add(slot.keys.join('.'));
  }

  /** With no type, nothing has the wrong one: what can be wrong is a key set twice, a `_FILE` or an argument. */
  #untyped(names: readonly string[]): Located {
    const { layers } = this.readings;
    if (this.#outlined?.layers !== layers) this.#outlined = { layers, outline: outlineOf(layers) };
    for (const path of this.#secrets) {
      const outline = outlineAt(this.#outlined.outline, splitPath(path));
      if (outline) outline.secret = true;
    }
    const { slot, findings } = locate(
      this.readings,
      names,
      untyped(outlineAt(this.#outlined.outline, names)),
    );
    const counts = ({ issue }: Finding): boolean =>
      issue.code !== 'type' || issue.origin?.key?.startsWith('-') === true;
    return { slot, findings: () => findings().filter(counts) };
  }
}

/** No source gives it a value, not even a wrong one. */
function isUnset({ slot }: Located): boolean {
  const { problems } = slot.binder;
  return (
    !slot.winner &&
    problems.every(({ slot: at, problem }) => at !== slot || problem.warning || problem.code === 'missing')
  );
}

function wantedFor(
  path: string,
  { type, parse, ...options }: Omit<GetOptions, 'default'>,
  value: unknown,
): Wanted {
  if (type && parse)
    throw new ConfigSchemaError(`${path} has both type and parse; parse stands in place of type`);
  const shape = parse ? { kind: 'parse' as const, parse } : shapeOf(type ?? typeOfDefault(value), path);
  if (holdsSections(shape)) throw new ConfigSchemaError(`${path}: to read a class of settings, use bind`);
  const declared = { ...options, nullable: options.nullable || value === null };
  // Text is read like any other value. What is no text is already what `parse` would make.
  return parse && typeof value !== 'string'
    ? { shape, options: declared, initial: value }
    : { shape, options: { ...declared, default: value as GetOptions['default'] } };
}

function typeOfDefault(value: unknown): TypeSpec {
  if (Array.isArray(value) && value.length === 0) return listOf('string');
  return typeOfValue(value) ?? (Array.isArray(value) || isPlainObject(value) ? 'json' : 'string');
}
