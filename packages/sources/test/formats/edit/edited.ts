import type { DocumentOptions } from '../../../src/formats/document';
import { editDocument } from '../../../src/formats/edit/document';
import type { PathKey } from '../../../src/formats/edit/target';

/** A function that edits text in this format. A path is dotted, or a list. */
export const editor =
  (format: string, options?: Partial<DocumentOptions>) =>
  (text: string, path: string | PathKey[], value?: unknown) => {
    const keys = Array.isArray(path)
      ? path
      : path.split('.').map((key) => (/^\d+$/.test(key) ? Number(key) : key));
    const bytes = editDocument(
      Buffer.from(text),
      { path: 'file', format, ...options },
      { path: keys, value },
    );
    return Buffer.from(bytes).toString();
  };

/** The rule, the text before, the path, the value, and the text after. */
export type Case = [string, string, string, unknown, string];

export function testEdits(format: string, cases: Case[], options?: Partial<DocumentOptions>) {
  const edit = editor(format, options);
  test.each(cases)('%s', (_, before, path, value, after) => {
    expect(edit(before, path, value)).toBe(after);
    if (before.includes('\n'))
      expect(edit(before.replaceAll('\n', '\r\n'), path, value)).toBe(after.replaceAll('\n', '\r\n'));
  });
}
