import type { RawEntry, RawNode } from 'classconf/core/internal';
import type { AliasEvent, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import { skipBlank } from '../syntax';
import { YamlReader } from '../yaml';

/** What stands before a node. */
export interface Lead {
  /** Its `:` or `-`. In a flow list, its own first character, or that of its anchor or tag. */
  start: number;
  /** After that indicator, and after its anchor and tag. */
  end: number;
}

/** Reads YAML as it is written: an alias is a scalar of its own, and `<<` a key like any other. */
export class YamlLayout extends YamlReader {
  readonly leads = new Map<RawNode, Lead>();
  /** What each alias stands for. */
  readonly aliases = new Map<RawNode, RawNode>();
  /** By a scalar's offset, so that a key's `?`, anchor and tag can be found from its entry. */
  readonly starts = new Map<number, number>();
  private aliasLead = 0;

  protected override node(depth: number): RawNode {
    this.aliasLead = this.cursor;
    return super.node(depth);
  }

  protected override alias(event: AliasEvent, depth: number): RawNode {
    const [start, end] = [event.anchorStart - 1, event.anchorEnd];
    const anchored = super.alias(event, depth);
    const name = anchored.kind === 'scalar' ? (anchored.text ?? anchored.value) : '';
    const node: RawNode = { kind: 'scalar', value: name, start, end };
    this.aliases.set(node, anchored);
    this.leads.set(node, this.lead(this.aliasLead, -1));
    return node;
  }

  protected override content(event: ScalarEvent | MappingEvent | SequenceEvent, depth: number): RawNode {
    const lead = this.lead(this.cursor, Math.max(event.anchorEnd, event.tagEnd));
    const node = super.content(event, depth);
    this.leads.set(node, lead);
    if (node.kind === 'scalar' && !this.starts.has(node.start!)) this.starts.set(node.start!, lead.start);
    return node;
  }

  protected override merged(entries: RawEntry[]): RawEntry[] {
    return entries;
  }

  private lead(from: number, propertiesEnd: number): Lead {
    const { text } = this.document;
    let start = skipBlank(text, from);
    if (text[start] === ',') start = skipBlank(text, start + 1);
    return { start, end: Math.max(start + 1, propertiesEnd) };
  }
}
