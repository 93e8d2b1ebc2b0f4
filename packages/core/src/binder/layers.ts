// Turns the layers into inputs, whichever way each gives its values.
import { ConfigSourceError } from '../errors/errors';
import { nearest, normalize, splitPath } from '../schema/names';
import type { Field, Section } from '../schema/section';
import { isBlank, toNode, TooDeep, type RawEntry, type RawNode } from '../source/nodes';
import type { LayerIssue } from '../source/source';
import { byPriority, createInput, HERE, type From, type Input, type SourceLayer } from './input';
import type { Plan } from './plan';
import type { Slot } from './slot';
import { textNode, VariableSet } from './variables';

export class Layers {
  /** The inputs that hold a whole tree each, lowest first. */
  readonly documents: Input[] = [];
  private readonly variableSets: VariableSet[] = [];
  /** What was found under the settings' own `keys`. */
  private readonly keyed: { key: string; input: Input }[] = [];

  constructor(
    readonly all: readonly SourceLayer[],
    private readonly plan: Plan,
  ) {}

  /** The inputs for the root, lowest first. */
  open(root: Slot, interpolate: boolean): Input[] {
    const consumed = this.all.flatMap(({ layer }) => layer.consumed ?? []).map((name) => name.toUpperCase());
    const inputs = this.all.flatMap((sourced, order) => {
      const from: From = { ...sourced, order, rank: 1, expand: interpolate && sourced.layer.expand === true };
      try {
        return this.inputsOf(root, from, consumed);
      } catch (error) {
        throw error instanceof TooDeep
          ? new ConfigSourceError(error.message, { source: from.source })
          : error;
      }
    });
    return inputs.sort(byPriority);
  }

  /** What a setting gets under its fixed `env` names and its own `keys`. */
  fixed(field: Field): Input[] {
    const variables = this.variableSets.flatMap((set) => {
      const own = field.keys?.[set.from.source];
      const names = own === undefined ? field.env : [own, ...field.env];
      return names.flatMap((name, index) => set.fixed(name, -index, this.plan.variables));
    });
    const keyed = this.keyed.filter(({ key, input }) => field.keys?.[input.from.source] === key);
    return [...variables, ...keyed.map(({ input }) => input)];
  }

  private inputsOf(root: Slot, from: From, consumed: readonly string[]): Input[] {
    const { layer } = from;
    const at = layer.at ? keysOf(this.plan.root, splitPath(layer.at)) : HERE;
    const ownKeys = [...(this.plan.keys.get(from.source) ?? [])];
    const claim = (key: string, node: RawNode, name = key, keyStart?: number): void => {
      const named = layer.file === undefined ? { key: name } : {};
      this.keyed.push({ key, input: createInput(node, { ...from, ...named, rank: 2 }, HERE, keyStart) });
    };
    const inputs: Input[] = [];

    let tree =
      layer.tree ?? (layer.values === undefined || layer.values === null ? undefined : toNode(layer.values));
    for (const key of ownKeys) {
      tree &&= without(tree, key, (entry) => claim(key, entry.node, key, entry.start));
    }
    if (tree) {
      inputs.push(createInput(tree, from, at));
      this.documents.push(inputs[0]!);
    }

    for (const { path, value, key } of layer.entries ?? []) {
      const node = typeof value === 'string' ? textNode(value) : value;
      const own = ownKeys.find((each) => each === key || comparable(each) === comparable(path.join('/')));
      if (own !== undefined) claim(own, node, key);
      else inputs.push(createInput(node, { ...from, key }, [...at, ...path]));
    }

    for (const issue of layer.issues ?? []) report(root, from, issue);

    if (!layer.variables) return inputs;
    const set = new VariableSet(layer.variables, from);
    this.variableSets.push(set);
    const claimed = new Set([
      ...this.plan.variables,
      ...consumed,
      ...ownKeys.map((key) => key.toUpperCase()),
    ]);
    return inputs.concat(set.prefixed(root, at, claimed));
  }
}

function report(root: Slot, from: From, { code, path, message, key, near, unknownKeys }: LayerIssue): void {
  const policy = code === 'unknown' && (unknownKeys ?? from.unknownKeys ?? root.binder.options.unknownKeys);
  if (policy === 'ignore') return;
  const input = createInput(textNode(''), { ...from, key });
  const meant = near && nearest(near.name, near.among);
  root.report({ code, text: message, input, name: path, meant, warning: policy === 'warn' });
}

function comparable(key: string): string {
  return normalize(key.replace(/^\//, '').replaceAll('.', '/'));
}

/** A path of properties as names in sources, as far as the classes say. */
function keysOf(section: Section | undefined, [name, ...below]: string[]): string[] {
  if (name === undefined) return [];
  const field = section?.settings[section.indexOfProperty(name)];
  const next = field?.shape.kind === 'section' ? (field.shape.schema as Section) : undefined;
  return [field?.key ?? name, ...keysOf(next, below)];
}

/** A tree less the entry at a key such as `db/password`, and less each mapping that held nothing else. */
function without(node: RawNode, key: string, found: (entry: RawEntry) => void): RawNode | undefined {
  if (node.kind !== 'map') return node;
  const wanted = comparable(key);
  const entries = node.entries.flatMap((entry): RawEntry[] => {
    const name = comparable(entry.key);
    if (name === wanted) {
      found(entry);
      return [];
    }
    if (!wanted.startsWith(`${name}/`)) return [entry];
    const left = isBlank(entry.node) ? undefined : without(entry.node, wanted.slice(name.length + 1), found);
    return left ? [{ ...entry, node: left }] : [];
  });
  return entries.length > 0 ? { ...node, entries } : undefined;
}
