import fs from 'node:fs';
import path from 'node:path';
import type { SourceContext } from 'classconf/core';
import { formatFor } from '../formats/registry';
import { canWrite } from '../formats/write';
import { templateText } from '../output/template';
import { causeOf, codeOf } from './disk';

/** Creates a missing file from the class. Settings load as well without it, so a failure is only a warning. */
export function createDefaultFile(file: string, context: SourceContext, schemaUrl?: string): void {
  if (!canWrite(formatFor({ path: file }, context))) return;
  try {
    const options = { path: file, prefix: context.identifier, schemaUrl };
    writeNewFile(file, templateText(context.schema, options, context));
  } catch (error) {
    context.warn(`the file does not exist and can't be created: ${causeOf(error)}`, { file });
  }
}

/** Nobody sees the file half written, and one that has appeared meanwhile is left as it is. */
export function writeNewFile(file: string, text: string): void {
  const folder = path.dirname(file);
  makeFolder(folder);
  const draft = path.join(folder, `.classconf-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    fs.writeFileSync(draft, text, { flag: 'wx', mode: 0o600, flush: true } as fs.WriteFileOptions);
    publish(draft, file);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  } finally {
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}

/** Node's own `recursive` never returns on a file system that refuses new folders as missing, such as /proc. */
function makeFolder(folder: string): void {
  if (fs.existsSync(folder) || path.dirname(folder) === folder) return;
  makeFolder(path.dirname(folder));
  try {
    fs.mkdirSync(folder, 0o700);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}

/** A hard link, unlike a rename, fails where the name is taken. */
function publish(draft: string, file: string): void {
  try {
    fs.linkSync(draft, file);
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw error;
    // FAT and some shares have no links, so an empty file claims the name first.
    fs.closeSync(fs.openSync(file, 'wx', 0o600));
    fs.renameSync(draft, file);
  }
}
