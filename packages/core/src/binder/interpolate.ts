// Expands `${NAME}`, `${NAME:-default}`, `${self:a.b}` and `${file:path}` in a file's values.
import { messageOf } from '../errors/errors';
import { normalize, splitPath } from '../schema/names';
import { isSecretName } from '../secrets/detect';
import { isBlank, isNull, textOf, type RawNode } from '../source/nodes';
import { scalars } from '../types/scalars';
import { inside, type DerivedNode, type Input } from './input';
import { Abandoned, lookUp, referring } from './references';
import type { Problem, Slot } from './slot';
import { earlierLine } from './variables';

/** For a whole load, in characters, where a value counts as 16. It stops a file that doubles itself at each step. */
const MAX_EXPANSION = 16 * 1024 * 1024;
const VALUE_COST = 16;
const MAX_NESTING = 100;
const VARIABLE = /^\s*([A-Za-z_][\w.]*)\s*(?::(-?)(.*))?$/s;
/** A shell's `${A:+b}` and `${A:=b}`, and `${env:A}`, which would all pass for a name and a default. */
const OTHER_SYNTAX = /^\s*(?:[\w.]+:(?:\+\D|=.)|env:[A-Z_])/;

/** The input with its text expanded, or `undefined` if the slot failed. */
export function expand(slot: Slot, input: Input): Input | undefined {
  if (!expandable(input)) return input;
  return slot.failed ? undefined : referring(slot, () => new Expansion(slot, input).value(input));
}

/** Its text, if that is a file's own and has something to expand. What `${self:…}` fetched is final. */
function expandable({ node, from }: Input): string | undefined {
  if (!from.expand || node.kind !== 'scalar' || node.literal || typeof node.value !== 'string')
    return undefined;
  return node.value.includes('${') ? node.value : undefined;
}

class Expansion {
  private secret = false;
  private depth = 0;

  constructor(
    private readonly slot: Slot,
    private readonly origin: Input,
  ) {}

  /** A lone `${self:…}` gives what it points at, whatever that is. All else gives text. */
  value(input: Input): Input {
    const text = expandable(input);
    if (text === undefined) return { ...input, secret: input.secret || this.secret };
    const isLone = text.startsWith('${') && this.closing(text, 0) === text.length - 1;
    if (isLone && text.startsWith('${self:')) return this.value(this.self(text.slice(7, -1), input));
    const value = this.text(text, input);
    // What stands for a variable is untyped text, as the variable is; but an empty default is meant as a string.
    const bare = isLone && (value !== '' || this.slot.shape !== scalars.string);
    return inside(input, { kind: 'scalar', value, bare, literal: true, secret: this.secret });
  }

  private text(text: string, input: Input): string {
    if (++this.depth > MAX_NESTING) this.fail('invalid', `has \${…} nested more than ${MAX_NESTING} deep`);
    let result = '';
    let done = 0;
    for (let open = text.indexOf('${'); open !== -1; open = text.indexOf('${', done)) {
      if (open > done && text[open - 1] === '$') {
        result += `${text.slice(done, open)}{`;
        done = open + 2;
        continue;
      }
      const close = this.closing(text, open);
      const value = this.reference(text.slice(open + 2, close), input);
      this.spend(value.length + VALUE_COST);
      result += text.slice(done, open) + value;
      done = close + 1;
    }
    this.depth--;
    return result + text.slice(done);
  }

  private closing(text: string, open: number): number {
    let level = 0;
    for (let index = open + 1; index < text.length; index++) {
      if (text[index] === '{') level++;
      else if (text[index] === '}' && --level === 0) return index;
    }
    return this.fail('type', 'has a ${ with no }; write $${ for the characters themselves');
  }

  private reference(body: string, input: Input): string {
    if (body.startsWith('self:')) return this.textAt(this.self(body.slice(5), input));
    if (body.startsWith('file:')) return this.file(this.text(body.slice(5), input).trim(), input);
    const [, name, dash, after] = VARIABLE.exec(body) ?? [];
    if (name === undefined)
      this.fail('type', 'has a ${…} that names no variable; write $${ for the characters themselves');
    if (OTHER_SYNTAX.test(body))
      this.fail('type', "has a ${…} in another tool's syntax; write ${NAME} or ${NAME:-default}");
    // In a shell, ${NAME:?message} says that it is required, as ${NAME} does here.
    const otherwise = !dash && after?.startsWith('?') ? undefined : after;
    const { options, plan } = this.slot.binder;
    const value = Object.hasOwn(options.environ, name) ? options.environ[name] : undefined;
    const line = value ? undefined : earlierLine(input, name);
    if (value || line) {
      this.secret ||= plan.secretVariables.has(name.toUpperCase()) || this.saysSecret(name);
      return value || this.textAt(line!);
    }
    if (otherwise !== undefined) return this.text(otherwise, input);
    return this.fail('missing', `needs the variable ${name}, which is ${value === '' ? 'empty' : 'not set'}`);
  }

  private textAt(input: Input): string {
    const { node } = input;
    const text = node.kind === 'scalar' ? textOf(node) : undefined;
    if (text === undefined)
      this.fail('type', 'has a ${self:…} that points at a list or a mapping, inside other text');
    this.secret ||= input.secret;
    return expandable(input) === undefined ? text : this.text(text, input);
  }

  private file(path: string, { from }: Input): string {
    this.secret = true;
    try {
      if (!from.layer.readFile) throw new Error('this source may not read files');
      return from.layer.readFile(path).replace(/\r?\n$/, '');
    } catch (error) {
      return this.fail('invalid', "names a file that can't be read", messageOf(error));
    }
  }

  /** What a path points at: a setting's final value, or else the raw data under a top-level `x-…` key. */
  private self(written: string, input: Input): Input {
    const path = this.text(written, input).trim();
    const names = splitPath(path);
    const shown = this.secret ? written : path;
    const { root, layers } = this.slot.binder;
    this.secret ||= this.saysSecret(names.at(-1) ?? '');
    const found = path === '' ? undefined : lookUp(root, path);
    if (found) {
      this.spend(sizeOf(found.node));
      return { ...inside(input, found.node), from: { ...input.from, code: true, expand: false } };
    }
    const via = [...(input.from.via ?? []), shown];
    if (via.indexOf(shown) < via.length - 1 || via.length > MAX_NESTING) {
      this.fail('invalid', `depends on itself, in a cycle: ${via.join(' -> ')}`);
    }
    for (const document of /^x-/i.test(path) ? layers.documents.toReversed() : []) {
      const node = names.reduce<RawNode | undefined>(childOf, document.node);
      if (!node || isBlank(node) || isNull(node)) continue;
      this.spend(sizeOf(node));
      const { layer, source, expand } = document.from;
      const from = { ...input.from, layer, source, expand, via };
      return { ...inside(input, node), from, secret: input.secret || document.secret };
    }
    return this.fail('missing', `needs \${self:${shown}}, which has no value`);
  }

  private saysSecret(name: string): boolean {
    return this.slot.field.secret !== false && isSecretName(name);
  }

  private spend(cost: number): void {
    this.slot.binder.expanded += cost;
    if (this.slot.binder.expanded > MAX_EXPANSION) this.fail('invalid', 'expands to more than 16 MiB');
  }

  private fail(code: Problem['code'], text: string, foreign?: string): never {
    this.slot.fail({ code, text, foreign, input: this.origin });
    throw new Abandoned();
  }
}

function childOf(node: RawNode | undefined, name: string): RawNode | undefined {
  if (node?.kind !== 'map') return node?.kind === 'list' ? node.items[Number(name)] : undefined;
  const { entries } = node;
  return (
    entries.find(({ key }) => key === name) ?? entries.find(({ key }) => normalize(key) === normalize(name))
  )?.node;
}

function sizeOf(node: DerivedNode): number {
  if (node.kind === 'scalar') return VALUE_COST;
  const parts = node.kind === 'list' ? node.items : node.entries.map((entry) => entry.node);
  return parts.reduce((size, part) => size + sizeOf(part), VALUE_COST);
}
