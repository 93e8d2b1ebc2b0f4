// Turns a layer's variables into inputs: by their prefix here, and by fixed names when a setting asks.
import { nearest, variableName, variablePrefix } from '../schema/names';
import { MAX_DEPTH, textOf, toNode, type RawNode } from '../source/nodes';
import type { Variables } from '../source/source';
import { createInput, HERE, type From, type Input, type VariableName } from './input';
import { isInjected } from './kubernetes';
import { asFileReference, reaches } from './reach';
import type { Slot } from './slot';
import { pathsIn } from './suggest';

export function textNode(text: string): RawNode {
  return { kind: 'scalar', value: text, bare: true };
}

/** The variables of one layer. */
export class VariableSet {
  private readonly entries: Map<string, { node: RawNode; start?: number }> | undefined;
  private readonly delimiter: string;
  private listed: string[] | undefined;
  private byUpperCase: Map<string, string> | undefined;
  private known: string[] | undefined;

  constructor(
    private readonly variables: Variables,
    readonly from: From,
  ) {
    this.entries = variables.tree && new Map(variables.tree.entries.map((entry) => [entry.key, entry]));
    this.delimiter = variables.delimiter || '__';
  }

  /** The variable of this name, in another case if need be, and its `_FILE`. */
  fixed(name: string, rank: number, declared: ReadonlySet<string>): Input[] {
    const from = { ...this.from, rank };
    const reference = `${name}_FILE`;
    const viaFile = from.layer.readFile && !declared.has(reference.toUpperCase());
    const found = [
      this.input(this.spelling(name), from),
      viaFile && this.input(this.spelling(reference), from),
    ];
    return [...(found[0] ? [found[0]] : []), ...(found[1] ? [{ ...found[1], viaFile: true }] : [])];
  }

  /** The inputs for the root. `claimed` are the upper-case names that are spoken for, and so never unknown. */
  prefixed(root: Slot, at: readonly string[], claimed: ReadonlySet<string>): Input[] {
    const { prefixes, unknown = 'none' } = this.variables;
    if (prefixes.length === 0 && unknown === 'none') return [];
    const patterns = prefixes.map((prefix) => prefixPattern(prefix, this.delimiter));
    const nearMiss = prefixes[0] && this.delimiter === '__' ? prefixPattern(prefixes[0], '_') : undefined;
    const inputs: Input[] = [];
    const names = unknown === 'none' ? matching(this.names(), [...patterns, nearMiss]) : this.names();
    for (const name of names) {
      const index = patterns.findIndex((pattern) => pattern.test(name));
      const plain = this.input(name, this.from);
      if (!plain) continue;
      const upper = name.toUpperCase();
      const spokenFor = claimed.has(upper) || claimed.has(upper.replace(/_FILE$/, '')) || isInjected(plain);
      const prefix = prefixes[index];
      if (prefix !== undefined) {
        const tail = name.replace(patterns[index]!, '');
        const loose = this.delimiter === '_' || (prefix === '' && !tail.includes(this.delimiter));
        const lenient = spokenFor || (prefix === '' && unknown !== 'all');
        const variable = split(tail, prefix, loose ? '_' : this.delimiter);
        const input = named(plain, variable, at, { rank: prefixes.length - index, lenient });
        if (variable.segments.length > 0 && (!lenient || setsSomething(root, input))) inputs.push(input);
        if (inputs.at(-1) === input || prefix !== '') continue;
      }
      if (spokenFor) continue;
      const meant = nearMiss?.test(name) && named(plain, split(name.replace(nearMiss, ''), '', '_'), at, {});
      if (meant && reaches(root.shape, meant)) {
        const text = `${name} sets nothing: write ${variablePrefix(prefixes[0]!)}__ first, and __ after each section`;
        root.report({ code: 'notice', text, input: plain, warning: true });
      } else if (unknown !== 'none') {
        this.reportStray(root, plain, claimed);
      }
    }
    return inputs;
  }

  /** Other programs keep their variables in the same file, so only a near miss of one of ours is an issue. */
  private reportStray(root: Slot, input: Input, claimed: ReadonlySet<string>): void {
    const name = input.from.key!;
    this.known ??= [
      ...claimed,
      ...this.variables.prefixes.flatMap((prefix) =>
        pathsIn(root.shape, Infinity).map((keys) =>
          variableName(prefix, keys, prefix ? this.delimiter : '_'),
        ),
      ),
    ];
    const withoutDigits = (text: string): string => text.toUpperCase().replace(/[\d_]/g, '');
    const close = name.length > 3 ? nearest(name, this.known, 1) : undefined;
    const isTypo =
      close !== undefined && (withoutDigits(close) !== withoutDigits(name) || !/\d/.test(close + name));
    // Where our own name is set as well, the one beside it is another program's.
    if (this.variables.unknown === 'all' || (isTypo && this.spelling(close) === undefined)) {
      root.binder.unknown(root, input, name.toLowerCase(), close);
    }
  }

  private names(): string[] {
    // Unlike `keys`, this doesn't ask the operating system about each of `process.env`'s variables.
    return (this.listed ??= this.entries
      ? [...this.entries.keys()]
      : Object.getOwnPropertyNames(this.variables.values ?? {}));
  }

  private spelling(name: string): string | undefined {
    if (this.entries ? this.entries.has(name) : Object.hasOwn(this.variables.values ?? {}, name)) return name;
    this.byUpperCase ??= new Map(this.names().map((each) => [each.toUpperCase(), each]));
    return this.byUpperCase.get(name.toUpperCase());
  }

  private input(name: string | undefined, from: From): Input | undefined {
    if (name === undefined) return undefined;
    const entry = this.entries?.get(name);
    const value = entry ? undefined : this.variables.values?.[name];
    if (!entry && value === undefined) return undefined;
    const node = entry?.node ?? (typeof value === 'string' ? textNode(value) : toNode(value));
    return createInput(node, { ...from, key: name }, HERE, entry?.start);
  }
}

function prefixPattern(prefix: string, delimiter: string): RegExp {
  if (prefix === '') return /^/;
  const escape = (text: string): string => text.replace(/[^\w]/g, '\\$&');
  const name = escape(variablePrefix(prefix)).replaceAll('_', '[-_.]');
  return new RegExp(`^${name}${escape(delimiter)}`, 'i');
}

/** An environment may hold thousands of other names, so each is tested once. */
function matching(names: readonly string[], patterns: readonly (RegExp | undefined)[]): string[] {
  const any = new RegExp(patterns.flatMap((pattern) => pattern?.source ?? []).join('|'), 'i');
  return names.filter((name) => any.test(name));
}

function split(tail: string, prefix: string, delimiter: string): VariableName {
  const segments = tail.split(delimiter, MAX_DEPTH).filter((segment) => segment !== '');
  return { prefix, delimiter, segments, loose: delimiter === '_' };
}

function named(input: Input, variable: VariableName, at: readonly string[], more: Partial<From>): Input {
  return { ...input, from: { ...input.from, ...more, variable }, rest: [...at, ...variable.segments] };
}

function setsSomething(root: Slot, input: Input): boolean {
  const reference = asFileReference(input);
  return reaches(root.shape, input) || (reference !== undefined && reaches(root.shape, reference));
}

/** The line of a `.env` file that gives `name` a value before `input`'s own line. */
export function earlierLine(input: Input, name: string): Input | undefined {
  const entry = input.from.layer.variables?.tree?.entries.find(({ key }) => key === name);
  if (entry?.node.kind !== 'scalar' || !textOf(entry.node) || !(entry.start! < input.keyStart!))
    return undefined;
  return createInput(entry.node, { ...input.from, key: name }, HERE, entry.start);
}
