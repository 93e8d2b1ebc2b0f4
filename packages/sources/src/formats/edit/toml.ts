import { isDate, type RawNode } from 'classconf/core/internal';
import { lineEnd, nextLine } from '../syntax';
import { scanToml } from '../toml';
import type { TomlScanner, TomlStatement } from '../toml-scanner';
import { unquotedValue } from '../toml-values';
import { isPrintable } from '../writers/text';
import { isTable, tomlDocument, tomlInline, tomlKey } from '../writers/toml';
import { addMember, removeMember, type Bracketed } from './brackets';
import type { Draft, Editor } from './editor';
import {
  afterCommentedKey,
  afterOwnComments,
  beforeHeader,
  insertLines,
  insertParagraph,
  marginAt,
  removeLines,
  sameName,
  splice,
  type Span,
} from './lines';
import { beforeIndex, nested, nodeAt, startsWith, type Key } from './target';

export class TomlEditor implements Editor {
  private readonly scanner: TomlScanner;

  constructor(private readonly draft: Draft) {
    this.scanner = scanToml(draft);
  }

  *replace(keys: readonly Key[], value: unknown): Iterable<string> {
    if (this.isInline(keys)) {
      const node = this.node(keys);
      for (const text of this.spellings(node, value)) yield splice(this.draft, node.start!, node.end!, text);
      return;
    }
    // A table that headers or dotted keys make has no one place.
    if (typeof keys.at(-1) === 'number') return yield* this.replaceItem(keys, value);
    const rest = this.without(keys);
    const kept = keys.findIndex((_, index) => !nodeAt(rest.scanner.root, keys.slice(0, index + 1)));
    yield* rest.insert(keys.slice(0, kept), keys.slice(kept), value);
  }

  *insert(keys: readonly Key[], missing: readonly Key[], value: unknown): Iterable<string> {
    const { draft } = this;
    const child = nested(missing.slice(1), value);
    if (this.node(keys).kind === 'list') {
      if (this.isInline(keys)) return yield addMember(draft, this.bracketed(keys), () => tomlInline(child));
      return yield insertParagraph(draft, this.after(keys), itemLines(keys, child));
    }

    const key = String(missing[0]);
    const statements = this.under(keys);
    const last = statements.findLast(
      (statement) => statement.keys && statement.table.path.length <= keys.length,
    );
    const header = statements.find(
      (statement) => !statement.keys && statement.table.path.length === keys.length,
    );
    const inline = this.isInline(keys) ? keys : last?.table.origin === 'inline' && last.table.path;
    const home = inline || (last?.table.path ?? keys);
    const names = beforeIndex(missing);
    const name = tomlKey([...keys.slice(home.length), ...names].map(String));
    const pair = (): string => `${name} = ${tomlInline(nested(missing.slice(names.length), value))}`;
    if (inline) return yield addMember(draft, this.bracketed(inline), pair);

    const isDotted = statements.some(({ table, keys }) => table === last?.table && keys && keys.length > 1);
    const entry = { key, value: child };
    if (isTable(entry) && !(isDotted && names.length > 1)) {
      const lines = tomlDocument([entry], headerKeys(keys)).join('\n');
      return yield insertParagraph(draft, this.after(keys), lines);
    }
    const above = last ?? header;
    if (!above && keys.length > 0) {
      return yield insertParagraph(draft, this.after(keys), `[${tomlKey(headerKeys(keys))}]\n${pair()}`);
    }
    const line = (above ? marginAt(draft.text, above.start) : '') + pair();
    const commented = afterCommentedKey(
      draft.text,
      header ? nextLine(draft.text, header.end) : 0,
      sameName(name),
    );
    if (commented !== undefined) yield insertLines(draft, commented, line);
    if (above) return yield insertLines(draft, afterOwnComments(draft.text, above.end), line);
    const first = this.scanner.statements[0];
    yield insertParagraph(draft, first ? beforeHeader(draft.text, first.start) : draft.text.length, line);
  }

  *remove(keys: readonly Key[]): Iterable<string> {
    const [parent, index] = [keys.slice(0, -1), keys.at(-1)];
    if (typeof index === 'number' && this.isInline(parent)) {
      yield removeMember(this.draft, this.bracketed(parent), index);
    } else {
      yield this.without(keys).draft.text;
    }
  }

  private *spellings(old: RawNode, value: unknown): Iterable<string> {
    const { text } = this.draft;
    if (typeof value === 'string' && old.kind === 'scalar') {
      if (isDate(old.value) && isDate(unquotedValue(value))) yield value;
      const quote = /^(?:'''|"""|')/.exec(text.slice(old.start, old.start! + 3))?.[0];
      const isLong = old.end! > lineEnd(text, old.start!) && value.includes('\n');
      if (quote && isPrintable(isLong ? value.replaceAll('\n', '') : value)) {
        yield `${quote}${isLong ? '\n' : ''}${value}${quote}`;
      }
    }
    yield tomlInline(value);
  }

  private *replaceItem(keys: readonly Key[], value: unknown): Iterable<string> {
    const [header, ...others] = this.under(keys).filter(({ table }) => table.origin !== 'inline');
    const text = removeLines(this.draft.text, others);
    yield splice({ ...this.draft, text }, header!.start, header!.end, itemLines(keys, value));
  }

  /** The editor of the text without the headers and pairs that make this key. */
  private without(keys: readonly Key[]): TomlEditor {
    const { draft } = this;
    const outermost = this.under(keys).filter(
      ({ table }) => table.origin !== 'inline' || table.path.length < keys.length,
    );
    const member = outermost.find(({ table }) => table.origin === 'inline');
    if (!member)
      return outermost[0] ? new TomlEditor({ ...draft, text: removeLines(draft.text, outermost) }) : this;
    const table = this.bracketed(member.table.path);
    return new TomlEditor({
      ...draft,
      text: removeMember(draft, table, table.members.indexOf(member)),
    }).without(keys);
  }

  private node(keys: readonly Key[]): RawNode {
    return nodeAt(this.scanner.root, keys)!;
  }

  /** Whether it is written after a `=`, or as an item of a list that is. */
  private isInline(keys: readonly Key[]): boolean {
    if (typeof keys.at(-1) === 'number') return this.isInline(keys.slice(0, -1));
    return this.under(keys).some((statement) => statement.keys && pathOf(statement).length === keys.length);
  }

  private bracketed(keys: readonly Key[]): Bracketed {
    const node = this.node(keys);
    const members =
      node.kind === 'list' ? node.items : this.scanner.statements.filter(({ table }) => table.map === node);
    return { start: node.start!, end: node.end!, members: members as Span[] };
  }

  private under(keys: readonly Key[]): TomlStatement[] {
    return this.scanner.statements.filter((statement) => startsWith(pathOf(statement), keys));
  }

  /** Where a header can follow all that is under these keys, without taking another table's pairs. */
  private after(keys: readonly Key[]): number {
    const { statements } = this.scanner;
    if (keys.length === 0) return this.draft.text.length;
    const last = statements.indexOf(this.under(keys).at(-1)!);
    const next = statements.findIndex((statement, index) => index > last && !statement.keys);
    return afterOwnComments(this.draft.text, statements.at(next < 0 ? -1 : next - 1)!.end);
  }
}

function pathOf({ table, keys = [] }: TomlStatement): Key[] {
  return [...table.path, ...keys];
}

/** A header names no item: it means the last one above it. */
function headerKeys(keys: readonly Key[]): string[] {
  return keys.filter((key) => typeof key === 'string');
}

function itemLines(list: readonly Key[], item: unknown): string {
  const keys = headerKeys(list);
  return tomlDocument([{ key: keys.pop()!, value: [item] }], keys).join('\n');
}
