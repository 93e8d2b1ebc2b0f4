import fs from 'node:fs';
import path from 'node:path';
import { ConfigValidationError } from 'classconf';
import { sandbox } from 'classconf/testing';

/** Loads a copy of a file with each text replaced, and gives the error with the lines that were changed. */
export function withMistakes(
  file: string,
  mistakes: Record<string, string>,
  load: (copy: string) => unknown,
) {
  let text = fs.readFileSync(file, 'utf8');
  const lines = Object.entries(mistakes).map(([right, wrong]) => {
    const lines = text.split('\n');
    const index = lines.findIndex((line) => line.trim() === right);
    text = lines.with(index, lines[index]!.replace(right, wrong)).join('\n');
    return index + 1;
  });
  const name = path.basename(file);
  return sandbox({ files: { [name]: text } }, ({ dir }) => {
    try {
      load(path.join(dir, name));
    } catch (error) {
      if (error instanceof ConfigValidationError) return { error, lines };
      throw error;
    }
    throw new Error('The copy with mistakes loaded');
  });
}
