// One run of `set` or `unset`: lock, edit in memory, validate, write.
import fs from 'node:fs';
import path from 'node:path';
import {
  ConfigFileError,
  ConfigValidationError,
  messageOf,
  printable,
  originOf,
  type Binder,
  type Origin,
  type SourceLayer,
} from 'classconf/core/internal';
import { readContent } from 'classconf/sources/internal';
import { withLock } from '../files/lock';
import { createFolderOf, realPath, replaceFile } from '../files/replace';
import { DryRun } from '../load/dry-run';
import type { InputOptions } from '../load/inputs';
import type { Target } from '../load/subject';
import { UsageError } from '../usage-error';
import { addressOf, notASetting, slotAt, type Address } from './address';
import { dataFor } from './data';
import { EditedFile } from './document';
import { editsFor } from './plan';
import { refuseProblems } from './verdict';

/** What `set` or `unset` did. */
export interface EditResult {
  /** The file's absolute path. */
  file: string;
  /** The paths whose values were written or removed. Where there are none, the file was not touched. */
  changed: string[];
  /** Those of the paths that a higher source sets, so that the application won't see the change. */
  shadowed: { path: string; origin: Origin }[];
}

/** A path, and its value: text to read like a variable's, data, or `undefined` to remove it. */
export type Change = readonly [path: string, value: unknown];

const ATTEMPTS = 3;

export async function change(
  target: Target,
  changes: readonly Change[],
  options: InputOptions,
): Promise<EditResult> {
  const run = new DryRun(target, { ...options, onWarning: undefined });
  const document = new EditedFile(run, await run.read(), options);
  const { file } = document;

  // The lock needs a folder, which a change that is refused must not leave behind.
  if (!fs.existsSync(path.dirname(file))) {
    const { bytes, ...result } = await edited(run, document, undefined, changes);
    if (result.changed.length === 0) return result;
    createFolderOf(file);
  }
  for (let count = 0; count < ATTEMPTS; count++) {
    const result = await withLock(realPath(file), async (isHeld) => {
      const old = readContent(file)?.bytes;
      const { bytes, ...result } = await edited(run, document, old, changes);
      if (result.changed.length === 0) return result;
      // Validators take time, and an editor asks for no lock.
      const now = readContent(file)?.bytes;
      if (!isHeld() || (old && now ? !old.equals(now) : old !== now)) return undefined;
      replaceFile(file, bytes);
      return result;
    });
    if (result) return result;
  }
  throw new ConfigFileError('keeps being changed by another program, so it was left alone', { path: file });
}

async function edited(
  run: DryRun,
  document: EditedFile,
  existing: Uint8Array | undefined,
  changes: readonly Change[],
): Promise<EditResult & { bytes: Uint8Array }> {
  const { file, source, index, format } = document;
  const upToFile = (bytes: Uint8Array): SourceLayer[] => document.layersWith(bytes).slice(0, index + 1);
  const changed: string[] = [];
  const [set, all]: [Address[], Address[]] = [[], []];
  const isRemoval = changes.every(([, value]) => value === undefined);
  const old = existing ?? (isRemoval ? Buffer.alloc(0) : document.initial());
  let bytes = old;
  for (const [typed, given] of changes) {
    const layers = upToFile(bytes);
    const { root } = run.bind(layers);
    const address = addressOf(root, typed);
    const isKnown = address.unknown.length === 0;
    if (!isKnown && given !== undefined) throw notASetting(root, address);
    if (given !== undefined && set.some(({ path }) => path === address.path)) {
      throw new UsageError(`${address.path} is given twice`);
    }
    const value = typeof given === 'string' ? dataAt(address, given, format) : given;
    const next = editsFor({ source, layer: layers[index]!.layer, root }, address, value).reduce(
      (current, edit) => document.edit(current, edit),
      bytes,
    );
    // A key that is no setting can be removed, if the file has it: that is how a typo is mended.
    if (Buffer.compare(next, bytes) !== 0 || (!existing && !isRemoval))
      changed.push(isKnown ? address.path : typed);
    else if (!isKnown) throw notASetting(root, address);
    if (isKnown) all.push(address);
    if (given !== undefined) set.push(address);
    bytes = next;
  }

  const before = await run.validate(document.layersWith(old));
  const after = await run.validate(document.layersWith(bytes));
  const shadowed = all.flatMap((address) => shadowOf(after, address, index));
  refuseProblems(run, { file, set, before, after, alone: await run.validate(upToFile(bytes)) });
  return { file, changed, shadowed, bytes };
}

function dataAt({ steps, path }: Address, text: string, format: string): unknown {
  const { setting } = steps.findLast((step) => step.setting)!;
  try {
    return dataFor(text, steps.at(-1)!.shape, setting!, format !== 'ini' && format !== 'dotenv');
  } catch (error) {
    const issue = { code: 'type', path, message: messageOf(error) } as const;
    throw new ConfigValidationError(printable(`${path} ${issue.message}`), [issue]);
  }
}

function shadowOf({ root }: Binder, { steps, path }: Address, index: number): EditResult['shadowed'] {
  const winner = slotAt(root, steps)?.winner;
  return winner && winner.from.order > index ? [{ path, origin: originOf(winner) }] : [];
}
