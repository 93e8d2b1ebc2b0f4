import { MAX_DEPTH, type RawList, type RawMap, type RawNode } from 'classconf/core/internal';
import type { JSONScanner } from 'jsonc-parser';
import { exactInteger } from './integer';
import { TOO_DEEP } from './limits';
import { checkDuplicates, errorAt, isLineBreak, isSpace, syntaxError, type Document } from './syntax';

/** By the scanner's `ScanError`. */
const SCAN_ERRORS = [
  undefined,
  'a comment is never closed',
  'a string has no closing quote on its line',
  'a number is incomplete',
  'a \\u escape needs four hexadecimal digits; write a backslash as \\\\',
  'a string has an unknown escape; write a backslash as \\\\',
  'a string holds a tab or another control character; write it as an escape, such as \\t',
];

/** Reads JSON, with comments and trailing commas. */
export function readJson(document: Document): RawNode | undefined {
  return new JsonReader(document).read();
}

class JsonReader {
  private readonly scanner: JSONScanner;
  /** The current token's first character, which tells its kind; `''` at the end. */
  private token = '';
  private start = 0;
  private end = 0;

  constructor(private readonly document: Document) {
    // The package's index hides its own `require`s from bundlers; the scanner has none.
    const { createScanner } =
      require('jsonc-parser/lib/umd/impl/scanner.js') as typeof import('jsonc-parser');
    this.scanner = createScanner(document.text);
  }

  read(): RawNode | undefined {
    if (this.advance() === '') return undefined;
    const root = this.value(1);
    if (this.token !== '') throw this.error('expected the end of the document; are the braces balanced?');
    return root;
  }

  private advance(): string {
    const { text } = this.document;
    do {
      let start = this.end;
      while (isSpace(text.charCodeAt(start)) || isLineBreak(text.charCodeAt(start))) start++;
      this.scanner.setPosition(start);
      this.scanner.scan();
      this.token = text.charAt(start);
      this.start = start;
      this.end = this.scanner.getPosition();
      const problem = SCAN_ERRORS[this.scanner.getTokenError()];
      if (problem) throw this.error(problem);
    } while (this.token === '/' && this.end > this.start + 1);
    return this.token;
  }

  private value(depth: number): RawNode {
    if (this.token !== '{' && this.token !== '[') return this.scalar();
    if (depth > MAX_DEPTH) throw errorAt(this.document, this.start, TOO_DEEP);
    return this.token === '{' ? this.object(depth) : this.array(depth);
  }

  private scalar(): RawNode {
    const { start, end, token } = this;
    let node: RawNode;
    if (token === '"') {
      node = { kind: 'scalar', value: this.scanner.getTokenValue(), start, end };
    } else {
      // The scanner takes a trailing non-breaking space for part of a word.
      const text = this.document.text.slice(start, end).trimEnd();
      node = { kind: 'scalar', value: this.literal(text), text, start, end: start + text.length };
    }
    this.advance();
    return node;
  }

  private literal(text: string): unknown {
    if (text === 'true' || text === 'false') return text === 'true';
    if (text === 'null') return null;
    if (!/^-?\d/.test(text))
      throw this.error('expected a value: text in double quotes, a number, true, false or null');
    if (/\w/.test(this.document.text.charAt(this.end))) {
      throw this.error('this is no JSON number; drop a leading zero, or put the value in double quotes');
    }
    return /[.eE]/.test(text) ? Number(text) : exactInteger(text);
  }

  private object(depth: number): RawMap {
    const map: RawMap = { kind: 'map', entries: [], start: this.start, end: 0 };
    this.advance();
    while (this.token !== '}') {
      if (this.token !== '"') throw this.missingKey(map);
      const [key, start] = [this.scanner.getTokenValue(), this.start];
      if (this.advance() !== ':') throw this.error('expected a colon after the key');
      this.advance();
      map.entries.push({ key, start, node: this.value(depth + 1) });
      this.separator('}', map);
    }
    checkDuplicates(this.document, map.entries);
    map.end = this.end;
    this.advance();
    return map;
  }

  private array(depth: number): RawList {
    const list: RawList = { kind: 'list', items: [], start: this.start, end: 0 };
    this.advance();
    while (this.token !== ']') {
      list.items.push(this.value(depth + 1));
      this.separator(']', list);
    }
    list.end = this.end;
    this.advance();
    return list;
  }

  private separator(closer: string, parent: RawNode): void {
    if (this.token === ',') this.advance();
    else if (this.token !== closer && this.token !== '') throw this.error(`expected a comma or ${closer}`);
    if (this.token === '') throw errorAt(this.document, parent.start!, `the closing ${closer} is missing`);
  }

  private missingKey({ entries }: RawMap): Error {
    const decimalComma = /\d/.test(this.token) && entries.at(-1)?.node.end === this.start - 1;
    return this.error(
      decimalComma ? 'a number takes a decimal point, not a comma' : 'expected a key in double quotes',
    );
  }

  private error(reason: string): Error {
    const advice = this.token === '#' ? '; a comment starts with //' : '';
    return syntaxError(this.document, this.start, `invalid JSON: ${reason}${advice}`);
  }
}
