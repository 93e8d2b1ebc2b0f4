import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import {
  compare,
  isPlainObject,
  originOf,
  type NamedSource,
  type Origin,
  type Slot,
  type SourceLayer,
} from 'classconf/core/internal';
import { fileSource, formatFor, resolvePath } from 'classconf/sources/internal';
import { DryRun } from '../load/dry-run';
import { profiled, type InputOptions } from '../load/inputs';
import { mainFileOf, type Subject, type Target } from '../load/subject';
import { shownValue, type RevealOption, type ShownValue } from '../load/values';

/** The options of `diff`. `configPath` is the base file of the profiles. */
export interface DiffOptions extends Omit<InputOptions, 'profile' | 'argv'>, RevealOption {}

/** A setting whose value differs. A side is absent where it has no value. */
export interface Difference {
  /** The setting. */
  path: string;
  /** Its value in the first. */
  a?: ShownValue & { origin: Origin };
  /** Its value in the second. */
  b?: ShownValue & { origin: Origin };
}

/**
 * The settings that differ between two files or profiles. Each side is its files over the defaults, so no
 * variable hides a difference, and a required setting may be missing. Secrets are compared, then masked.
 */
export async function diff(
  target: Target,
  a: string,
  b: string,
  options: DiffOptions = {},
): Promise<Difference[]> {
  const run = new DryRun(target, options);
  const rootOf = async (side: string): Promise<Slot> => {
    const binder = run.bind(await layersOf(run, side));
    return run.report(binder, ({ problem }) => problem.code !== 'missing' || problem.input !== undefined)
      .root;
  };
  const sideOf = (slot: Slot | undefined): Difference['a'] => {
    if (slot?.value === undefined) return undefined;
    return {
      ...shownValue(slot, options),
      origin: slot.winner ? originOf(slot.winner) : { source: 'default' },
    };
  };
  const differences: Difference[] = [];
  compare(await rootOf(a), await rootOf(b), (before, after) => {
    if (isReordered(before?.value, after?.value)) return;
    differences.push({ path: (after ?? before)!.path, a: sideOf(before), b: sideOf(after) });
  });
  return differences;
}

/** The order of a mapping's keys is a matter of text. */
function isReordered(a: unknown, b: unknown): boolean {
  const isData = Array.isArray(a) || isPlainObject(a);
  return isData && isDeepStrictEqual(a, b) && JSON.stringify(a, keysOnly) !== JSON.stringify(b, keysOnly);
}

const keysOnly = (_: string, value: unknown): unknown => (typeof value === 'object' ? value : 0);

/** A side is a profile if it could be nothing else: a plain name that no file has. */
async function layersOf(run: DryRun, side: string): Promise<SourceLayer[]> {
  const { sources, environ } = run.inputs;
  const file = resolvePath(side, environ);
  if (/^[^./\\~]+$/.test(side) && !fs.statSync(file, { throwIfNoEntry: false })?.isFile()) {
    const files = profiled(sources, side).filter(
      ({ name, source }) => source.kind === 'file' || name === 'file',
    );
    return (await run.read({ sources: files })).filter(({ code }) => !code);
  }
  const layers = await run.read({ sources: [readerOf(run.subject, file)], configPath: file });
  return layers.filter(({ layer }) => layer.file === file);
}

/** The manager's own source for such a file, which knows its scope or its variables' prefix. */
function readerOf(subject: Subject, file: string): NamedSource {
  const { sources, loader } = subject;
  const isDotenv =
    formatFor({ path: file }, { formats: loader.options.formats, formatHint: 'yaml' }).name === 'dotenv';
  const dotenv = isDotenv ? sources.find(({ source }) => source.kind === 'dotenv') : undefined;
  return { name: 'file', source: dotenv?.source ?? mainFileOf(subject) ?? fileSource(file) };
}
