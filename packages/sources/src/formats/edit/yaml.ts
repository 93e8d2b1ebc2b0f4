import { isBlank, isPlainObject, type RawList, type RawMap, type RawNode } from 'classconf/core/internal';
import { lineEnd, lineStart, nextLine, skipBlank } from '../syntax';
import { hasMembers } from '../writers/data';
import { doubleQuoted, isPrintable } from '../writers/text';
import { yamlBlock, yamlInline, yamlKey } from '../writers/yaml';
import { addMember, removeMember, type Bracketed } from './brackets';
import type { Draft, Editor } from './editor';
import { insertLines, lineAt, marginAt, removeLines, sameName, splice, startsLine, type Span } from './lines';
import { nested, nodeAt, Refusal, type Key } from './target';
import { YamlLayout } from './yaml-layout';

const SHARED = 'it is shared through an alias or a merge key (<<); edit the file by hand';

export class YamlEditor implements Editor {
  private readonly layout: YamlLayout;
  private readonly root: RawNode | undefined;
  /** The file's own indentation. */
  private readonly step: string;

  constructor(private readonly draft: Draft) {
    this.layout = new YamlLayout(draft);
    this.root = this.layout.read();
    this.step = /^\w.*:[ \t]*[\r\n]+( +)[^\s#]/m.exec(draft.text)?.[1] ?? '  ';
  }

  *replace(keys: readonly Key[], value: unknown): Iterable<string> {
    const node = nodeAt(this.root, keys);
    // A key that is only merged in gets an entry of its own, which beats the merged one.
    if (!node) return yield* this.insert(keys.slice(0, -1), keys.slice(-1), value);
    const { text } = this.draft;
    const inFlow = this.inFlow(keys);
    const margin = this.marginOf(nodeAt(this.root, keys.slice(0, -1))!);
    if (typeof value === 'string' && node.kind === 'scalar' && !isBlank(node)) {
      yield* this.inSameStyle(node as Span, value, margin + this.step);
    }
    if (inFlow || !hasMembers(value) || this.isFlow(node)) {
      return yield* this.replaceInline(node, yamlInline(value, inFlow));
    }
    if (node.kind !== 'scalar') {
      yield splice(this.draft, node.start!, node.end!, yamlBlock(value, this.marginOf(node), this.step));
    }
    if (typeof keys.at(-1) === 'number') {
      yield* this.replaceInline(node, yamlBlock(value, `${margin}  `, this.step));
    }
    const lead = this.layout.leads.get(node)!;
    const emptied = {
      ...this.draft,
      text: text.slice(0, lead.end) + this.keptComment(node) + text.slice(node.end),
    };
    yield* this.addToBlock(emptied, lead.end, lead.end, margin + this.step, value);
  }

  *insert(keys: readonly Key[], missing: readonly Key[], value: unknown): Iterable<string> {
    const { draft } = this;
    const parent = nodeAt(this.root, keys);
    const [key, child] = [String(missing[0]), nested(missing.slice(1), value)];
    if (keys.length === 0 && (!parent || isBlank(parent))) {
      const [first, last] = [parent?.end ?? 0, draft.text.length];
      return yield* this.addToBlock(draft, first, last, '', { [key]: child });
    }
    if (parent && this.layout.aliases.get(parent)?.kind === 'map') {
      const alias = draft.text.slice(parent.start, parent.end);
      return yield* this.replaceInline(
        parent,
        `{ <<: ${alias}, ${yamlKey(key, true)}: ${yamlInline(child, true)} }`,
      );
    }
    if (!parent || parent.kind === 'scalar') throw new Refusal(SHARED, parent?.start);
    if (this.isFlow(parent)) {
      const name = parent.kind === 'map' ? `${yamlKey(key, true)}: ` : '';
      return yield addMember(draft, this.bracketed(parent), () => name + yamlInline(child, true));
    }
    const member = parent.kind === 'map' ? { [key]: child } : [child];
    yield* this.addToBlock(
      draft,
      keys.length === 0 ? 0 : this.layout.leads.get(parent)!.end,
      parent.end!,
      this.marginOf(parent),
      member,
    );
  }

  *remove(keys: readonly Key[]): Iterable<string> {
    const { text } = this.draft;
    const above = keys.slice(0, -1);
    const parent = nodeAt(this.root, above) as RawMap | RawList;
    if (!nodeAt(this.root, keys)) throw new Refusal(SHARED, parent?.start);
    const bracketed = this.bracketed(parent);
    const { members } = bracketed;
    const key = keys.at(-1);
    const index =
      parent.kind === 'map' ? parent.entries.findIndex((entry) => entry.key === key) : Number(key);
    if (this.isFlow(parent)) return yield removeMember(this.draft, bracketed, index);
    // Below the top, a key with nothing after it would take a map's entry or a list's item with it.
    const member = members[index]!;
    if (members.length === 1 && above.length > 1) {
      if (!startsLine(text, member.start)) return yield* this.replaceInline(parent, '{}');
      const { end } = this.layout.leads.get(parent)!;
      return yield splice({ ...this.draft, text: removeLines(text, [member]) }, end, end, ' {}');
    }
    if (startsLine(text, member.start)) return yield removeLines(text, [member]);
    // It shares its line with a `-`, which the next member takes over, unless comments stand between.
    const next = members[index + 1]!.start;
    const rest = text.slice(lineEnd(text, member.end), next);
    yield (
      text.slice(0, member.start).replace(/ $/, rest.trim() ? '' : ' ') +
      (rest.trim() ? rest : '') +
      text.slice(next)
    );
  }

  /** A string in the quotes or the block style of the one that it replaces. */
  private *inSameStyle({ start, end }: Span, value: string, margin: string): Iterable<string> {
    const { draft } = this;
    const style = draft.text[start];
    if (style === '"') yield splice(draft, start, end, doubleQuoted(value));
    if (style === "'" && isPrintable(value))
      yield splice(draft, start, end, `'${value.replaceAll("'", "''")}'`);
    if ((style !== '|' && style !== '>') || !isPrintable(value.replaceAll('\n', ''))) return;
    const header = lineEnd(draft.text, start);
    const indent = end > header ? marginAt(draft.text, skipBlank(draft.text, header)) : margin;
    const lines = value.replace(/\n$/, '').replace(/^(?=.)/gm, indent || margin);
    const comment = draft.text.slice(start, header).replace(/^\S+/, '');
    for (const mark of new Set([style, '|'])) {
      yield splice(
        draft,
        start,
        Math.max(end, header),
        `${mark}${value.endsWith('\n') ? '' : '-'}${comment}\n${lines}`,
      );
    }
  }

  private *replaceInline(node: RawNode, content: string): Iterable<string> {
    const { draft } = this;
    const { start, end } = node as Span;
    const lead = this.layout.leads.get(node)!;
    if (start === end) {
      yield splice(draft, start, end, ` ${content}`);
      yield splice(draft, start, end, `: ${content}`);
    } else if (node.kind !== 'scalar' && !this.isFlow(node)) {
      yield splice(draft, lead.end, end, ` ${content}${this.keptComment(node)}`);
    } else {
      yield splice(
        draft,
        start,
        end,
        content + (/[|>]/.test(draft.text[start]!) ? this.keptComment(node) : ''),
      );
    }
    // Its tag, or its place below the key, may not suit the new value.
    yield splice(draft, lead.start + 1, end, ` ${content}`);
  }

  /** The comment on the key's line, above a value that goes on below it. */
  private keptComment(node: RawNode): string {
    const { text } = this.draft;
    const { end } = this.layout.leads.get(node)!;
    const stop = lineEnd(text, end);
    return node.end! > stop ? (/^(?:[ \t]+[|>]\S*)?([ \t]+#.*)/.exec(text.slice(end, stop))?.[1] ?? '') : '';
  }

  /** Adds members to the block from `first` to `last`: under their commented-out line, else at its end. */
  private *addToBlock(
    draft: Draft,
    first: number,
    last: number,
    margin: string,
    members: unknown,
  ): Iterable<string> {
    const { text } = draft;
    const lines = margin + yamlBlock(members, margin, this.step);
    const isKey = sameName(isPlainObject(members) ? Object.keys(members)[0]! : '');
    let end = nextLine(text, last);
    while (text.startsWith(margin || ' ', end) && lineAt(text, end).startsWith('#'))
      end = nextLine(text, end);
    let gap = end;
    while (gap < text.length && lineAt(text, gap) === '') gap = nextLine(text, gap);

    const limit = skipBlank(text, end);
    for (let line = first && nextLine(text, first); line < limit; line = nextLine(text, line)) {
      const name =
        text.startsWith(`${margin}#`, line) && /^# ?([\w.-]+):(?: |$)/.exec(lineAt(text, line))?.[1];
      if (!name || !isKey(name)) continue;
      while (text.startsWith(`${margin}#  `, nextLine(text, line))) line = nextLine(text, line);
      yield insertLines(draft, nextLine(text, line), lines);
      break;
    }
    yield insertLines(draft, end, lines);
    // The empty lines may be part of a `|+` text above.
    yield insertLines(draft, gap, lines);
  }

  private isFlow(node: RawNode): boolean {
    const brackets = this.draft.text.charAt(node.start!) + this.draft.text.charAt(node.end! - 1);
    return node.kind !== 'scalar' && (brackets === '[]' || brackets === '{}');
  }

  private inFlow(keys: readonly Key[]): boolean {
    return keys.some((_, index) => this.isFlow(nodeAt(this.root, keys.slice(0, index))!));
  }

  private marginOf(block: RawNode): string {
    return ' '.repeat(block.start! - lineStart(this.draft.text, block.start!));
  }

  private bracketed(node: RawMap | RawList): Bracketed {
    const members =
      node.kind === 'map'
        ? node.entries.map((entry) => ({
            start: this.layout.starts.get(entry.start!) ?? entry.start!,
            end: entry.node.end!,
          }))
        : node.items.map((item) => ({ start: this.layout.leads.get(item)!.start, end: item.end! }));
    return { start: node.start!, end: node.end!, members };
  }
}
