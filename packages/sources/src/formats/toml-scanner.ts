import { MAX_DEPTH, type RawEntry, type RawList, type RawMap, type RawNode } from 'classconf/core/internal';
import { TOO_DEEP } from './limits';
import { duplicateKey, errorAt, isLineBreak, skipBlank, syntaxError, type Document } from './syntax';
import { unquotedProblem, unquotedValue } from './toml-values';

/** A key of a table. For an array of tables, `table` is its last one. */
interface Member {
  entry: RawEntry;
  table?: TomlTable;
}

export interface TomlTable {
  map: RawMap;
  /** How it came to be, which decides what may add to it: `[a.b]` implies `a`, and `a.b = 1` dots it. */
  origin: 'header' | 'implied' | 'dotted' | 'inline';
  /** From the root, with the index of each item of a list. */
  path: (string | number)[];
  members: Map<string, Member>;
}

/** A header or a `key = value`, as the editor needs to know it. */
export interface TomlStatement {
  /** The table that a header opens, or the one from which a pair's dotted key starts. */
  table: TomlTable;
  /** A pair's dotted key. A header has none. */
  keys?: string[];
  start: number;
  end: number;
}

/** Finds where each key and value of a TOML document stands. Strings are left without a value. */
export class TomlScanner {
  readonly statements: TomlStatement[] = [];
  readonly root: RawMap;
  readonly rootTable: TomlTable;
  private readonly text: string;
  private offset = 0;

  constructor(
    private readonly document: Document,
    private readonly decodeKey: (quoted: string) => string | undefined,
  ) {
    this.text = document.text;
    this.rootTable = this.newTable('header', [], 0);
    this.root = this.rootTable.map;
  }

  scan(): this {
    const { text } = this;
    let table = this.rootTable;
    while ((this.offset = skipBlank(text, this.offset)) < text.length) {
      if (text[this.offset] === '[') table = this.header();
      else this.pair(table);
      table.map.end = this.offset;
      const next = this.peek();
      if (next !== '' && next !== '#' && !isLineBreak(next.charCodeAt(0))) {
        const decimalComma = /^\d,\d/.test(text.slice(this.offset - 1, this.offset + 2));
        throw this.error(
          decimalComma
            ? 'a number takes a decimal point, not a comma'
            : 'expected the end of the line; put text in quotes, and # before a comment',
        );
      }
    }
    return this;
  }

  private header(): TomlTable {
    const start = this.offset;
    const closer = this.text.startsWith('[[', start) ? ']]' : ']';
    this.offset += closer.length;
    const keys = this.dottedKey();
    if (!this.text.startsWith(closer, this.offset))
      throw this.error(`expected ${closer}; put a name with spaces or symbols in quotes`);
    this.offset += closer.length;

    const parent = this.descend(this.rootTable, keys, 'implied', start);
    const key = keys.at(-1)!;
    let member = parent.members.get(key);
    if (closer === ']]') {
      member ??= this.add(parent, key, start, { kind: 'list', items: [], start });
      const list = member.entry.node;
      if (list.kind !== 'list' || (!member.table && list.start !== start)) {
        throw duplicateKey(this.document, key, member.entry.start, start);
      }
      member.table = this.newTable('header', [...parent.path, key, list.items.length], start);
      list.items.push(member.table.map);
      list.end = this.offset;
    } else {
      member ??= this.addTable(parent, key, 'implied', start);
      if (member.table?.origin !== 'implied')
        throw duplicateKey(this.document, keys.join('.'), member.entry.start, start);
      member.table.origin = 'header';
      member.entry.start = member.table.map.start = start;
    }
    const table = member.table!;
    this.statements.push({ table, start, end: this.offset });
    return table;
  }

  private pair(table: TomlTable): void {
    const start = this.offset;
    const keys = this.dottedKey();
    if (this.peek() !== '=')
      throw this.error('expected key = value; put a key with spaces or symbols in quotes');
    this.offset++;
    const parent = this.descend(table, keys, 'dotted', start);
    const key = keys.at(-1)!;
    const earlier = parent.members.get(key);
    if (earlier) throw duplicateKey(this.document, key, earlier.entry.start, start);
    this.add(parent, key, start, this.value(parent.path, key));
    this.statements.push({ table, keys, start, end: this.offset });
  }

  /** The table that holds the last of `keys`. */
  private descend(table: TomlTable, keys: string[], origin: 'implied' | 'dotted', start: number): TomlTable {
    for (const key of keys.slice(0, -1)) {
      const member = table.members.get(key) ?? this.addTable(table, key, origin, start);
      if (!member.table || (origin === 'dotted' && member.table.origin === 'header')) {
        throw duplicateKey(this.document, key, member.entry.start, start);
      }
      table = member.table;
    }
    return table;
  }

  private add(parent: TomlTable, key: string, start: number, node: RawNode, table?: TomlTable): Member {
    const member = { entry: { key, start, node }, table };
    parent.members.set(key, member);
    parent.map.entries.push(member.entry);
    return member;
  }

  private addTable(parent: TomlTable, key: string, origin: TomlTable['origin'], start: number): Member {
    const table = this.newTable(origin, [...parent.path, key], start);
    return this.add(parent, key, start, table.map, table);
  }

  private newTable(origin: TomlTable['origin'], path: TomlTable['path'], start: number): TomlTable {
    if (path.length >= MAX_DEPTH) throw errorAt(this.document, start, TOO_DEEP);
    return { map: { kind: 'map', entries: [], start, end: this.offset }, origin, path, members: new Map() };
  }

  private dottedKey(): string[] {
    const keys = [this.key()];
    while (this.peek() === '.') {
      if (keys.length > MAX_DEPTH) throw errorAt(this.document, this.offset, TOO_DEEP);
      this.offset++;
      keys.push(this.key());
    }
    return keys;
  }

  private key(): string {
    const first = this.peek();
    const start = this.offset;
    if (first !== '"' && first !== "'") {
      const key = this.upTo(/[^\w-]/g);
      if (key === '') throw this.error('expected a key, a [table], or a comment that starts with #');
      return key;
    }
    this.skipString();
    const quoted = this.text.slice(start, this.offset);
    const key = quoted.includes('\\') ? this.decodeKey(quoted) : quoted.slice(1, -1);
    if (key === undefined) throw this.error('this key has an unknown escape', start);
    return key;
  }

  private value(parent: TomlTable['path'], key: string | number): RawNode {
    const first = this.peek();
    const start = this.offset;
    if (first === '[') return this.array([...parent, key]);
    if (first === '{') {
      const table = this.newTable('inline', [...parent, key], start);
      table.map.end = this.sequence('}', () => this.pair(table));
      return table.map;
    }
    if (first === '"' || first === "'") {
      this.skipString();
      return { kind: 'scalar', value: undefined, start, end: this.offset };
    }
    // A space may stand between a date and its time.
    if (/^\d{4}-\d\d-\d\d \d/.test(this.text.slice(start, start + 12))) this.offset += 11;
    this.upTo(/[\s,\]}#]/g);
    const text = this.text.slice(start, this.offset);
    const value = unquotedValue(text);
    if (value === undefined) throw this.error(unquotedProblem(text), start);
    return { kind: 'scalar', value, text, start, end: this.offset };
  }

  private array(path: TomlTable['path']): RawList {
    const start = this.offset;
    if (path.length >= MAX_DEPTH) throw errorAt(this.document, start, TOO_DEEP);
    const items: RawNode[] = [];
    const end = this.sequence(']', () => items.push(this.value(path, items.length)));
    return { kind: 'list', items, start, end };
  }

  /** Reads what stands between brackets, and returns their end. */
  private sequence(closer: string, readItem: () => void): number {
    const { text } = this;
    const start = this.offset++;
    for (let separated = true; ;) {
      this.offset = skipBlank(text, this.offset);
      if (this.offset >= text.length) throw this.error(`the closing ${closer} is missing`, start);
      if (text[this.offset] === closer) return ++this.offset;
      if (separated) readItem();
      else if (text[this.offset] === ',') this.offset++;
      else throw this.error(`expected a comma or ${closer}`);
      separated = !separated;
    }
  }

  private skipString(): void {
    const { text, offset: start } = this;
    const quote = text[start]!;
    const closer = text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote;
    let offset = start + closer.length;
    while (text[offset] !== quote || !text.startsWith(closer, offset)) {
      if (offset >= text.length || (closer === quote && isLineBreak(text.charCodeAt(offset)))) {
        throw this.error('this quote is never closed', start);
      }
      offset += quote === '"' && text[offset] === '\\' ? 2 : 1;
    }
    this.offset = offset + closer.length;
    // A multi-line string may end in one or two quotes of its own.
    while (closer !== quote && text[this.offset] === quote && this.offset < offset + 5) this.offset++;
  }

  private upTo(stop: RegExp): string {
    const start = (stop.lastIndex = this.offset);
    this.offset = stop.test(this.text) ? stop.lastIndex - 1 : this.text.length;
    return this.text.slice(start, this.offset);
  }

  /** Skips spaces, and gives the next character. */
  private peek(): string {
    while (this.text[this.offset] === ' ' || this.text[this.offset] === '\t') this.offset++;
    return this.text.charAt(this.offset);
  }

  private error(reason: string, offset = this.offset): Error {
    return syntaxError(this.document, offset, `invalid TOML: ${reason}`);
  }
}
