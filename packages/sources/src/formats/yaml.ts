import {
  isBlank,
  isSecretName,
  MAX_DEPTH,
  type RawEntry,
  type RawList,
  type RawMap,
  type RawNode,
  type RawScalar,
} from 'classconf/core/internal';
import type { AliasEvent, DocumentDirective, Event, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import { MAX_ALIASED_VALUES, TOO_DEEP } from './limits';
import { checkDuplicates, checkUnquoted, errorAt, skipBlank, type Document } from './syntax';
import { NO_ANCHOR } from './yaml-errors';
import { yamlEvents } from './yaml-events';
import { coreTag, plainValue, taggedValue } from './yaml-values';

// js-yaml's numbers for events and styles, which can't be imported without loading it.
const [SEQUENCE, SCALAR, ALIAS, POP] = [2, 4, 5, 6] as const;
const [PLAIN, DOUBLE_QUOTED, FLOW] = [1, 3, 2] as const;

/** An anchored node, with what an alias of it adds. */
interface Anchor {
  /** Absent while the node is being read. */
  node?: RawNode;
  values: number;
  levels: number;
}

export function readYaml(document: Document): RawNode | undefined {
  const root = new YamlReader(document).read();
  return root && isBlank(root) ? undefined : root;
}

/** Builds nodes from js-yaml's events. An alias shares its anchor's node, so nothing is copied. */
export class YamlReader {
  private readonly yaml = require('js-yaml') as typeof import('js-yaml');
  private readonly anchors = new Map<string, Anchor>();
  private events: Event[] = [];
  private directives: DocumentDirective[] = [];
  private index = 0;
  /** The end of what was read last. Events give no place for an empty value, a `|` or a closing bracket. */
  protected cursor = 0;
  private values = 0;
  private aliasedValues = 0;
  private deepest = 0;

  constructor(protected readonly document: Document) {}

  read(): RawNode | undefined {
    const { text } = this.document;
    this.events = yamlEvents(this.yaml, this.document);
    const first = this.events[this.index++];
    if (!first || !('directives' in first)) return undefined;
    this.directives = first.directives;
    const root = this.node(1);
    if (this.index + 1 < this.events.length) {
      const marker = /^(?:---|\.\.\.)/gm;
      marker.lastIndex = isBlank(root) && first.explicitStart ? text.search(/^---/m) + 3 : this.cursor;
      const start = marker.exec(text)?.index ?? this.cursor;
      throw errorAt(this.document, start, 'a second YAML document starts here, but a file may hold only one');
    }
    return root;
  }

  protected node(depth: number): RawNode {
    const event = this.events[this.index++] as AliasEvent | ScalarEvent | MappingEvent | SequenceEvent;
    if (event.type === ALIAS) {
      this.cursor = event.anchorEnd;
      return this.alias(event, depth);
    }
    if (event.anchorStart < 0) return this.content(event, depth);

    const anchor: Anchor = { values: 0, levels: 0 };
    const { values, deepest } = this;
    this.anchors.set(this.document.text.slice(event.anchorStart, event.anchorEnd), anchor);
    this.deepest = depth - 1;
    anchor.node = this.content(event, depth);
    anchor.values = this.values - values;
    anchor.levels = this.deepest - (depth - 1);
    this.deepest = Math.max(deepest, this.deepest);
    return anchor.node;
  }

  protected alias({ anchorStart, anchorEnd }: AliasEvent, depth: number): RawNode {
    const anchor = this.anchors.get(this.document.text.slice(anchorStart, anchorEnd));
    const refuse = (reason: string): Error => errorAt(this.document, anchorStart - 1, reason);
    if (!anchor) throw refuse(NO_ANCHOR);
    if (!anchor.node) throw refuse('this alias is inside its own anchor, which makes a cycle');
    this.values += anchor.values;
    this.aliasedValues += anchor.values;
    if (this.aliasedValues > MAX_ALIASED_VALUES)
      throw refuse('aliases add more than the limit of 1,000,000 values');
    this.deepest = Math.max(this.deepest, depth - 1 + anchor.levels);
    if (this.deepest > MAX_DEPTH) throw refuse(TOO_DEEP);
    return anchor.node;
  }

  protected content(event: ScalarEvent | MappingEvent | SequenceEvent, depth: number): RawNode {
    this.values++;
    if (event.type === SCALAR) return this.scalar(event);
    if (depth > MAX_DEPTH) throw errorAt(this.document, event.start, TOO_DEEP);
    if (depth > this.deepest) this.deepest = depth;
    const { text } = this.document;
    // A pair in a flow list is a flow mapping without braces.
    const bracketed = event.style === FLOW && text[event.start] === (event.type === SEQUENCE ? '[' : '{');
    this.cursor = bracketed ? event.start + 1 : event.start;
    const node = event.type === SEQUENCE ? this.list(event.start, depth) : this.map(event.start, depth);
    this.index++;
    if (bracketed) this.cursor = this.skipIndicators(',:?') + 1;
    node.end = this.cursor;
    return node;
  }

  private list(start: number, depth: number): RawList {
    const items: RawNode[] = [];
    while (this.events[this.index]!.type !== POP) items.push(this.node(depth + 1));
    return { kind: 'list', items, start, end: start };
  }

  private map(start: number, depth: number): RawMap {
    const entries: RawEntry[] = [];
    let merge: RawEntry | undefined;
    for (let event = this.events[this.index]!; event.type !== POP; event = this.events[this.index]!) {
      const name = this.node(depth + 1);
      const keyStart = event.type === ALIAS ? event.anchorStart - 1 : name.start!;
      if (name.kind !== 'scalar') {
        throw errorAt(
          this.document,
          keyStart,
          'a key must be text; put a value such as {{ name }} in quotes',
        );
      }
      this.values--;
      const entry = { key: name.text ?? (name.value as string), start: keyStart, node: this.node(depth + 1) };
      if (entry.key === '<<' && event.type === SCALAR && event.style === PLAIN) merge = entry;
      entries.push(entry);
    }
    checkDuplicates(this.document, entries);
    return { kind: 'map', entries: merge ? this.merged(entries, merge) : entries, start, end: start };
  }

  /** A mapping's own keys beat merged ones, and an earlier merged mapping beats a later one. */
  protected merged(entries: RawEntry[], merge: RawEntry): RawEntry[] {
    const taken = new Set(entries.map(({ key }) => key));
    const added = (merge.node.kind === 'list' ? merge.node.items : [merge.node]).flatMap((source) => {
      if (source.kind !== 'map') {
        throw errorAt(this.document, merge.start!, 'the merge key << takes a mapping or a list of mappings');
      }
      return source.entries.filter(({ key }) => !taken.has(key) && taken.add(key));
    });
    return entries.flatMap((entry) => (entry === merge ? added : entry));
  }

  private scalar(event: ScalarEvent): RawScalar {
    const source = this.document.text;
    const text = this.yaml.getScalarValue(source, event);
    let { valueStart: start, valueEnd: end } = event;
    if (start < 0) {
      if (event.anchorStart >= 0) this.checkEmptyAnchor(event);
      start = end = this.emptyPlace(event);
    } else if (event.style === PLAIN) {
      checkUnquoted(this.document, text, start);
    } else if (event.style <= DOUBLE_QUOTED) {
      start--;
      end++;
    } else {
      this.cursor = Math.max(this.cursor, event.anchorEnd, event.tagEnd);
      start = this.skipIndicators('-:?');
      while (/[ \t\r\n]/.test(source[end - 1]!)) end--;
    }
    this.cursor = end;

    let value = event.style === PLAIN ? plainValue(text) : text;
    if (event.tagStart >= 0) value = this.tagged(event, text, value);
    if (typeof value === 'string') return { kind: 'scalar', value, start, end };
    if (text === '' && event.tagStart < 0) return { kind: 'scalar', value, text, bare: true, start, end };
    return { kind: 'scalar', value, text, start, end };
  }

  private tagged({ tagStart, tagEnd, valueStart }: ScalarEvent, text: string, untagged: unknown): unknown {
    const written = this.document.text.slice(tagStart, tagEnd);
    const tag = coreTag(written, this.directives);
    if (tag === undefined) {
      if (valueStart >= 0 || written.startsWith('!!') || this.document.plain) return untagged;
      // In settings, far more likely a password than a tag on nothing.
      throw errorAt(
        this.document,
        tagStart,
        'this is a tag with no value; put text that starts with ! in quotes',
      );
    }
    const value = taggedValue(tag, text);
    if (value === undefined)
      throw errorAt(this.document, tagStart, `the value does not fit its tag !!${tag}`);
    return value;
  }

  /** In settings, an anchor on nothing is a value that lacks its quotes, under a secret's key or with symbols in it. */
  private checkEmptyAnchor({ anchorStart, anchorEnd }: ScalarEvent): void {
    const { text, plain } = this.document;
    const [, key = ''] =
      /([\w-]+)["']?: +&$/.exec(text.slice(Math.max(anchorStart - 100, 0), anchorStart)) ?? [];
    if (plain || !(isSecretName(key) || /[^\p{L}\p{N}_./:-]/u.test(text.slice(anchorStart, anchorEnd))))
      return;
    throw errorAt(
      this.document,
      anchorStart - 1,
      'this is an anchor with no value; put text that starts with & in quotes',
    );
  }

  /** An empty value stands after its anchor or tag, else after its `:` or `-`. */
  private emptyPlace({ anchorEnd, tagEnd }: ScalarEvent): number {
    if (anchorEnd >= 0 || tagEnd >= 0) return Math.max(anchorEnd, tagEnd);
    const next = skipBlank(this.document.text, this.cursor);
    return /^[-:](?![^\s,\]}])/.test(this.document.text.slice(next, next + 2)) ? next + 1 : this.cursor;
  }

  private skipIndicators(indicators: string): number {
    const { text } = this.document;
    let offset = skipBlank(text, this.cursor);
    while (offset < text.length && indicators.includes(text[offset]!)) offset = skipBlank(text, offset + 1);
    return offset;
  }
}
