import { normalize, type RawNode } from 'classconf/core/internal';
import { readIni } from '../ini';
import { iniLines, type IniEntry } from '../ini-lines';
import { isSpace, nextLine } from '../syntax';
import { hasMembers } from '../writers/data';
import { iniHeader, iniKey, iniValue } from '../writers/ini';
import { doubleQuotedEntry } from '../writers/text';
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
import { replaceText } from './untyped';

interface Line extends Span {
  /** The keys of the section that it opens or is in, as the headers have them. */
  section: string[];
  /** Its place in the data, where the root section has no key. */
  path: Key[];
  /** A header has none. */
  entry?: IniEntry;
}

export class IniEditor implements Editor {
  private readonly lines: Line[] = [];
  private readonly root: RawNode;

  constructor(
    private readonly draft: Draft,
    private readonly rootSection: string | undefined,
  ) {
    this.root = readIni(draft, rootSection);
    const open: string[][] = [[]];
    for (const line of iniLines(draft)) {
      if (line.kind === 'header') open.splice(line.level, Infinity, [...open[line.level - 1]!, ...line.keys]);
      const section = open.at(-1)!;
      const path = this.inData(section);
      if (line.kind === 'header') this.lines.push({ section, path, start: line.start, end: line.end });
      else
        this.lines.push({
          section,
          path: [...path, line.key],
          start: line.start,
          end: line.node.end!,
          entry: line,
        });
    }
  }

  *replace(keys: readonly Key[], value: unknown): Iterable<string> {
    const { draft } = this;
    const node = nodeAt(this.root, keys)!;
    if (node.kind === 'scalar') {
      return yield* replaceText(draft, node, value, { usual: iniValue, doubleQuoted: doubleQuotedEntry });
    }
    const [first, ...others] = this.under(keys);
    const key = iniKey(String(keys.at(-1)));
    if (node.kind === 'list') {
      const isItems = Array.isArray(value) && hasMembers(value) && !value.some(hasMembers);
      const pairs = isItems
        ? value.map((item) => this.pair(`${key}[]`, item, first))
        : [this.pair(key, value, first)];
      const text = removeLines(draft.text, others);
      return yield splice(
        { ...draft, text },
        first!.start,
        first!.end,
        pairs.join(`\n${marginAt(text, first!.start)}`),
      );
    }
    const rest = new IniEditor(
      { ...draft, text: removeLines(draft.text, [first!, ...others]) },
      this.rootSection,
    );
    const kept = keys.findIndex((_, index) => !nodeAt(rest.root, keys.slice(0, index + 1)));
    yield* rest.insert(keys.slice(0, kept), keys.slice(kept), value);
  }

  *insert(keys: readonly Key[], missing: readonly Key[], value: unknown): Iterable<string> {
    const { draft } = this;
    if (nodeAt(this.root, keys)!.kind === 'list') {
      const last = this.under(keys).at(-1)!;
      const pair = this.pair(`${iniKey(last.entry!.key)}[]`, nested(missing.slice(1), value), last);
      return yield insertLines(
        draft,
        nextLine(draft.text, last.end),
        marginAt(draft.text, last.start) + pair,
      );
    }
    const names = beforeIndex(missing);
    const child = nested(missing.slice(names.length), value);
    const key = String(names.pop());
    const section = [...keys, ...names].map(String);
    const own = this.lines.filter((line) => this.isIn(line, section));
    if (own.length > 0) yield* this.addToSection(own, key, child);
    else yield* this.addSection(keys, names.map(String), key, child);
  }

  *remove(keys: readonly Key[]): Iterable<string> {
    const index = keys.at(-1);
    const spans = typeof index === 'number' ? [this.under(keys.slice(0, -1))[index]!] : this.under(keys);
    yield removeLines(this.draft.text, spans);
  }

  private *addToSection(own: readonly Line[], key: string, value: unknown): Iterable<string> {
    const { draft } = this;
    const last = own.at(-1)!;
    const pair = marginAt(draft.text, last.start) + this.pair(iniKey(key), value, last);
    const header = own.findLast((line) => !line.entry);
    const commented = afterCommentedKey(
      draft.text,
      header ? nextLine(draft.text, header.end) : 0,
      sameName(key),
    );
    if (commented !== undefined) yield insertLines(draft, commented, pair);
    yield insertLines(draft, afterOwnComments(draft.text, last.end), pair);
  }

  private *addSection(keys: readonly Key[], names: string[], key: string, value: unknown): Iterable<string> {
    const { draft, rootSection } = this;
    const { text } = draft;
    const pair = this.pair(iniKey(key), value);
    const relative = keys.length > 0 ? this.under(keys).at(-1) : undefined;
    const hidden = relative && relative.section.length > this.inData(relative.section).length ? 1 : 0;
    const section = [...(relative?.section.slice(0, keys.length + hidden) ?? []), ...names];
    if (section.length === 0 && rootSection === undefined) {
      const commented = afterCommentedKey(text, 0, sameName(key));
      if (commented !== undefined) yield insertLines(draft, commented, pair);
      return yield insertParagraph(
        draft,
        this.lines[0] ? beforeHeader(text, this.lines[0].start) : text.length,
        pair,
      );
    }
    const lines = `${iniHeader(section.length > 0 ? section : [rootSection!])}\n${pair}`;
    if (relative) yield insertParagraph(draft, afterOwnComments(text, relative.end), lines);
    yield insertParagraph(draft, text.length, lines);
  }

  /** Spaced like the line above it, or else the file's first entry. */
  private pair(key: string, value: unknown, above?: Line): string {
    const { text } = this.draft;
    const at = (above?.entry ?? this.lines.find((line) => line.entry)?.entry)?.delimiter;
    if (at === undefined) return `${key} = ${iniValue(value)}`;
    const before = isSpace(text.charCodeAt(at - 1)) ? ' ' : '';
    return `${key}${before}${text[at]}${before || (isSpace(text.charCodeAt(at + 1)) ? ' ' : '')}${iniValue(value)}`;
  }

  private under(keys: readonly Key[]): Line[] {
    return this.lines.filter(({ path }) => startsWith(path, keys));
  }

  private isIn({ path, entry }: Line, section: readonly string[]): boolean {
    return path.length === section.length + (entry ? 1 : 0) && startsWith(path, section);
  }

  private inData(section: string[]): string[] {
    const isRoot =
      this.rootSection !== undefined && normalize(section[0] ?? '') === normalize(this.rootSection);
    return isRoot ? section.slice(1) : section;
  }
}
