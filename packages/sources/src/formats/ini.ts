import { MAX_DEPTH, normalize, type RawEntry, type RawMap } from 'classconf/core/internal';
import { iniLines, type IniEntry, type IniHeader } from './ini-lines';
import { TOO_DEEP } from './limits';
import { checkDuplicates, duplicateKey, errorAt, type Document } from './syntax';

interface Section {
  map: RawMap;
  depth: number;
  /** Where its own header is, once it has one: `[a.b]` alone gives `a` none. */
  header?: number;
  members: Map<string, { entry: RawEntry; section?: Section }>;
}

/** Reads an INI file. The keys of `rootSection` become the root's. */
export function readIni(document: Document, rootSection?: string): RawMap {
  const root = newSection(0, document.text.length, 1);
  // The root, then the last section with one bracket, the last with two, and so on.
  const open = [root];
  for (const line of iniLines(document)) {
    if (line.kind === 'entry') {
      addEntry(document, open.at(-1)!, line);
    } else if (line.level > open.length) {
      throw errorAt(
        document,
        line.start,
        'a nested [[section]] needs a section with one bracket less above it',
      );
    } else {
      open.length = line.level;
      open.push(openSection(document, open.at(-1)!, line));
    }
  }
  if (rootSection === undefined) return root.map;
  const entries = root.map.entries.flatMap((entry) =>
    entry.node.kind === 'map' && normalize(entry.key) === normalize(rootSection) ? entry.node.entries : entry,
  );
  checkDuplicates(document, entries);
  return { ...root.map, entries };
}

function newSection(start: number, end: number, depth: number): Section {
  return { map: { kind: 'map', entries: [], start, end }, depth, members: new Map() };
}

function openSection(document: Document, parent: Section, { keys, start, end }: IniHeader): Section {
  if (parent.depth + keys.length > MAX_DEPTH) throw errorAt(document, start, TOO_DEEP);
  let section = parent;
  for (const key of keys) {
    let member = section.members.get(key);
    if (!member) {
      const child = newSection(start, end, section.depth + 1);
      member = { entry: { key, start, node: child.map }, section: child };
      section.members.set(key, member);
      section.map.entries.push(member.entry);
    }
    if (!member.section) throw duplicateKey(document, key, member.entry.start, start);
    section = member.section;
  }
  if (section.header !== undefined) throw duplicateKey(document, keys.join('.'), section.header, start);
  section.header = start;
  return section;
}

function addEntry(document: Document, section: Section, { key, isItem, start, node }: IniEntry): void {
  let entry = section.members.get(key)?.entry;
  if (entry && !(isItem && entry.node.kind === 'list')) throw duplicateKey(document, key, entry.start, start);
  if (!entry) {
    entry = { key, start, node: isItem ? { kind: 'list', items: [], start: node.start } : node };
    section.members.set(key, { entry });
    section.map.entries.push(entry);
  }
  if (entry.node.kind === 'list') {
    entry.node.items.push(node);
    entry.node.end = node.end;
  }
  section.map.end = Math.max(section.map.end!, node.end!);
}
