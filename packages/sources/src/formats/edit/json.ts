import type { RawNode } from 'classconf/core/internal';
import { lineEnd } from '../syntax';
import { doubleQuoted } from '../writers/text';
import { jsonText } from '../writers/json';
import { addMember, removeMember, type Bracketed } from './brackets';
import type { Draft, Editor } from './editor';
import { insertLines, marginAt, splice, type Span } from './lines';
import { nested, nodeAt, type Key } from './target';

export class JsonEditor implements Editor {
  /** The file's own indentation. */
  private readonly step: string;

  constructor(
    private readonly draft: Draft,
    private readonly root: RawNode | undefined,
  ) {
    this.step = /^[ \t]+(?=")/m.exec(draft.text)?.[0] ?? '  ';
  }

  *replace(keys: readonly Key[], value: unknown): Iterable<string> {
    const { text } = this.draft;
    const { start, end } = nodeAt(this.root, keys) as Span;
    const step = end > lineEnd(text, start) ? this.step : '';
    yield splice(this.draft, start, end, jsonText(value, step, marginAt(text, start)));
  }

  *insert(keys: readonly Key[], missing: readonly Key[], value: unknown): Iterable<string> {
    const { draft, step } = this;
    const parent = nodeAt(this.root, keys);
    if (!parent) return yield insertLines(draft, draft.text.length, jsonText(nested(missing, value), step));
    const { start, end } = parent as Span;
    if (draft.text.slice(start, end) === '{}') {
      yield splice(draft, start, end, jsonText(nested(missing, value), step, marginAt(draft.text, start)));
    }
    const name = parent.kind === 'map' ? `${doubleQuoted(String(missing[0]))}: ` : '';
    const child = nested(missing.slice(1), value);
    yield addMember(
      draft,
      bracketed(parent),
      (margin) => name + jsonText(child, margin === undefined ? '' : step, margin),
    );
  }

  *remove(keys: readonly Key[]): Iterable<string> {
    const parent = nodeAt(this.root, keys.slice(0, -1))!;
    const key = keys.at(-1)!;
    const index =
      parent.kind === 'map' ? parent.entries.findIndex((entry) => entry.key === key) : Number(key);
    yield removeMember(this.draft, bracketed(parent), index);
  }
}

function bracketed(node: RawNode): Bracketed {
  const members =
    node.kind === 'map'
      ? node.entries.map((entry) => ({ start: entry.start, end: entry.node.end }))
      : node.kind === 'list' && node.items;
  return { start: node.start!, end: node.end!, members: members as Span[] };
}
