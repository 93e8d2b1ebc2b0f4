// With no class to say which keys there are, the layers themselves say it.
import {
  isBlank,
  isIndex,
  normalize,
  splitPath,
  toNode,
  variablePrefix,
  type Layer,
  type RawNode,
  type SourceLayer,
  type Variables,
} from 'classconf/core/internal';

/** A key, as the lowest layer spells it, and what the highest has there. */
export interface Outline {
  name: string;
  /** A list, or a mapping whose keys can't be told apart as names: replaced whole, and edited by flat names. */
  isData?: boolean;
  secret?: true;
  /** By comparable name. */
  keys?: Map<string, Outline>;
}

const TEXT: RawNode = { kind: 'scalar', value: 'text' };
const comparable = (name: string): string => normalize(name).replaceAll('.', '');

export function outlineOf(layers: readonly SourceLayer[]): Outline {
  const root: Outline = { name: '', keys: new Map() };
  const at = (layer: Layer): string[] => splitPath(layer.at ?? '');
  for (const { layer } of layers) {
    const tree = layer.tree ?? toNode(layer.values ?? {});
    for (const { key, node } of tree.kind === 'map' ? tree.entries : []) {
      if (key !== '$schema') add(root, [...at(layer), ...splitPath(key)], node);
    }
    for (const { path, value } of layer.entries ?? []) {
      if (value !== '') add(root, [...at(layer), ...path], typeof value === 'string' ? TEXT : value);
    }
  }
  // Last, since a variable's name is matched against the keys of every layer.
  for (const { layer } of layers) if (layer.variables) addVariables(root, at(layer), layer.variables);
  return root;
}

export function outlineAt(outline: Outline | undefined, names: readonly string[]): Outline | undefined {
  return names.reduce((holder, name) => holder?.keys?.get(comparable(name)), outline);
}

function add(outline: Outline, [name, ...below]: readonly string[], node: RawNode): void {
  if (isBlank(node)) return;
  if (name !== undefined) {
    if (outline.isData) return;
    const keys = (outline.keys ??= new Map<string, Outline>());
    if (!keys.has(comparable(name))) keys.set(comparable(name), { name });
    return add(keys.get(comparable(name))!, below, node);
  }
  const entries = node.kind === 'map' ? node.entries : undefined;
  const isSection = entries && new Set(entries.map(({ key }) => comparable(key))).size === entries.length;
  outline.isData = node.kind !== 'scalar' && !isSection;
  outline.keys = isSection ? (outline.keys ?? new Map()) : undefined;
  if (isSection) for (const entry of entries) add(outline, [entry.key], entry.node);
}

function addVariables(root: Outline, at: readonly string[], variables: Variables): void {
  const { tree, values = {}, prefixes, unknown } = variables;
  const delimiter = variables.delimiter || '__';
  const entries =
    tree?.entries ??
    Object.entries(values).flatMap(([key, value]) =>
      value === undefined || value === '' ? [] : { key, node: toNode(value) },
    );
  for (const { key, node } of entries) {
    const starts = prefixes.map((prefix) => prefix && variablePrefix(prefix) + delimiter);
    const start = starts.find((each) => key.toUpperCase().startsWith(each));
    // Most of the environment is other programs', so a name with no prefix only changes a key that is known.
    if (start === undefined || (start === '' && !tree && unknown !== 'all')) continue;
    const tail = key.slice(start.length);
    const names = (tail === tail.toUpperCase() ? tail.toLowerCase() : tail).split(delimiter).filter(Boolean);
    const isLoose = delimiter === '_' || (start === '' && names.length === 1);
    const words = [...at, ...(isLoose ? names.join('_').split('_') : names)];
    const lessFile = [...words.slice(0, -1), (words.at(-1) ?? '').replace(/_?file$/i, '')].filter(Boolean);
    if (names.length === 0 || [words, lessFile].some((each) => isValue(root, each, isLoose))) continue;
    add(root, [...at, ...(isLoose ? underKnown(outlineAt(root, at), words.slice(at.length)) : names)], node);
  }
}

/** Whether the words name a value that is outlined already, or a part of a list. */
function isValue(outline: Outline, words: readonly string[], isLoose: boolean): boolean {
  if (!outline.keys)
    return words.length === 0 || (outline.isData === true && (!isLoose || isIndex(words[0]!)));
  return words.slice(0, isLoose ? undefined : 1).some((_, last) => {
    const child = outline.keys!.get(comparable(words.slice(0, last + 1).join('')));
    return child !== undefined && isValue(child, words.slice(last + 1), isLoose);
  });
}

/** Where `_` parts both words and sections, only the sections that are known can be told apart. */
function underKnown(outline: Outline | undefined, words: readonly string[]): string[] {
  const section = words.length > 1 ? outlineAt(outline, words.slice(0, 1)) : undefined;
  return section?.keys ? [words[0]!, ...underKnown(section, words.slice(1))] : [words.join('_')];
}
