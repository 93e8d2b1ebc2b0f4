import type { RawMap, RawNode } from 'classconf/core/internal';
import { lineEnd, nextLine, syntaxError, type Document } from './syntax';
import { TomlScanner } from './toml-scanner';

/** Our words for the libraries' reasons, whose messages quote the document. */
const REASONS: readonly (readonly [RegExp, string])[] = [
  [/escape/, 'unknown escape in double quotes; use single quotes for text with backslashes'],
  [/control character/, 'a control character must be an escape in double quotes'],
  [/redefine/, 'this key or table is already defined'],
];

/**
 * The libraries judge the syntax and decode the strings. They give no places, and misread some numbers and
 * dates, so those come from our scanner, which runs first because it also enforces the limit on nesting.
 */
export function readToml(document: Document): RawMap {
  const root = scanToml(document).root;
  fill(document, root, parse(document, withLineFeeds(document.text)));
  return root;
}

/** The document's structure, with no strings yet. */
export function scanToml(document: Document): TomlScanner {
  const decodeKey = (quoted: string): string | undefined => {
    try {
      return parse(document, `key = ${quoted}`).key as string;
    } catch {
      return undefined;
    }
  };
  return new TomlScanner(document, decodeKey).scan();
}

/** A lone CR ends lines only in a file that has no other line end. */
function withLineFeeds(text: string): string {
  return text.replaceAll(text.includes('\n') ? '\r\n' : '\r', '\n');
}

function parse(document: Document, text: string): Record<string, unknown> {
  try {
    return (require('@iarna/toml/parse-string.js') as typeof import('@iarna/toml').parse)(text);
  } catch {
    // It refuses some valid TOML 1.0, and all that is new in 1.1.
  }
  try {
    return (require('smol-toml') as typeof import('smol-toml')).parse(text, { integersAsBigInt: true });
  } catch (error) {
    const { message, line = 1, column = 1 } = error as { message: string; line?: number; column?: number };
    const headline = message.slice(0, lineEnd(message, 0));
    const reason = REASONS.find(([pattern]) => pattern.test(headline))?.[1] ?? 'unexpected character';
    let offset = 0;
    for (let count = 1; count < line; count++) offset = nextLine(document.text, offset);
    throw syntaxError(document, offset + column - 1, `invalid TOML: ${reason}`);
  }
}

function fill(document: Document, node: RawNode, parsed: unknown): void {
  const children = Object(parsed) as Record<string, unknown>;
  if (node.kind === 'map') {
    for (const { key, node: child } of node.entries) fill(document, child, children[key]);
  } else if (node.kind === 'list') {
    node.items.forEach((item, index) => fill(document, item, children[index]));
  } else if (node.value === undefined) {
    if (typeof parsed !== 'string')
      throw syntaxError(document, node.start!, 'invalid TOML: malformed string');
    node.value = parsed;
  }
}
