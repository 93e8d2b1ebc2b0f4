import { inspect } from 'node:util';
import { ConfigFileError, type RawNode } from 'classconf/core/internal';
import { childOf, documentData, parseDocument, type DocumentOptions } from '../../src/formats/document';

/** Ways to read text in one format. */
export function reader(format: string) {
  const options = { path: 'file', format };
  const read = (text: string | Uint8Array, more?: Partial<DocumentOptions>): any =>
    documentData(text, { ...options, ...more });

  const node = (text: string, ...keys: (string | number)[]): any => {
    const { tree, variables } = parseDocument(text, options);
    return keys.reduce<RawNode | undefined>(childOf, tree ?? variables?.tree);
  };

  /** The text at a value's offsets. */
  const written = (text: string, ...keys: (string | number)[]) =>
    text.slice(node(text, ...keys).start, node(text, ...keys).end);

  const failure = (text: string | Uint8Array): ConfigFileError => {
    try {
      parseDocument(text, options);
    } catch (error) {
      if (error instanceof ConfigFileError) return error;
      throw error;
    }
    throw new Error('The text was accepted.');
  };

  /** Each row is a text, the line of its fault, and words of the cause. `hunter2` stands for a secret. */
  const testRefusals = (rows: [string, number, string][]) =>
    test.each(rows)('%j is refused at its line, with the cause and no value', (text, line, cause) => {
      const error = failure(text);
      expect(error.message).toContain(cause);
      expect(error.line).toBe(line);
      expect(inspect(error, { showHidden: true })).not.toContain('hunter2');
    });

  return { read, node, written, failure, testRefusals };
}
