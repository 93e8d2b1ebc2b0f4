// What was typed, whoever parsed it, and the layer that it makes.
import type { FlatEntry, Layer, LayerIssue, RawNode, Shape } from 'classconf/core';
import { outwards, pathOf, positionals, type Flag, type Scope } from './flags';
import { segmentsOf } from './names';
import { targetOf, usageOf, type Target } from './resolve';

interface Use extends Target {
  key: string;
  texts: string[];
  isPositional: boolean;
}

export class Typed {
  readonly issues: LayerIssue[] = [];
  config: string | undefined;
  readonly #uses = new Map<string, Use>();

  /** `scope` moves inwards as commands are chosen. */
  constructor(public scope: Scope) {}

  get command(): string | undefined {
    return pathOf(this.scope.steps) || undefined;
  }

  add(target: Target, key: string, text: string, isPositional = false): void {
    const id = JSON.stringify([target.path, isPositional]);
    if (!this.#uses.has(id)) this.#uses.set(id, { ...target, key, texts: [], isPositional });
    this.#uses.get(id)!.texts.push(text);
  }

  /** Gives the argument to the setting with this position in the scope. False if there is none. */
  addPositional(scope: Scope, position: number, text: string): boolean {
    const flags = positionals(scope.flags);
    const flag = flags[position] ?? (flags.at(-1)?.shape.kind === 'list' ? flags.at(-1) : undefined);
    if (flag) this.add(targetOf(flag), usageOf({ ...flag, long: undefined }), text, true);
    return flag !== undefined;
  }

  addConfig(key: string, path: string | undefined): void {
    const issue = { path: key.replace(/^-+/, ''), key };
    if (!path) this.issues.push({ ...issue, code: 'type', message: 'needs the path of a file' });
    else if ((this.config ??= path) !== path)
      this.issues.push({ ...issue, code: 'conflict', message: 'is given twice, and only one file is read' });
  }

  lacksValue(flag: Flag, key: string): void {
    const message = `needs a value; write one that starts with a dash as ${key}=VALUE`;
    this.issues.push({ code: 'type', path: pathOf(flag.steps), key, message });
  }

  layer(): Layer {
    return {
      entries: [...this.#uses.values()].flatMap(entriesOf),
      issues: this.issues,
      command: this.scope.steps.map(({ name }) => name),
      hint: (path) => this.#hint(segmentsOf(path)),
    };
  }

  #hint(names: readonly string[]): string | undefined {
    for (const { flags, steps: above } of outwards(this.scope)) {
      const flag = flags.find(
        ({ steps, offered }) =>
          offered &&
          steps.length === names.length &&
          steps.every((step, index) => typeof step === 'string' || step.name === names[index]),
      );
      if (flag?.long === undefined && flag) return `the argument ${usageOf(flag)}`;
      if (!flag) continue;
      const filled = segmentsOf(flag.long!).map((name, index) =>
        typeof flag.steps[above.length + index] === 'string' ? names[above.length + index] : name,
      );
      return `--${filled.join('.')}`;
    }
    return undefined;
  }
}

/** Two values for one that is no list stay two entries, which the binder merges or calls a conflict. */
function entriesOf({ flag, path, key, texts, isPart, isPositional }: Use): FlatEntry[] {
  const entry = (value: string | RawNode): FlatEntry => ({ path, key, value });
  const item = isPart ? undefined : itemOf(flag.shape, texts.length);
  // An empty variable sets nothing, but an empty argument was typed on purpose.
  if (!item) return [...new Set(texts)].map((text) => entry(text || { kind: 'scalar', value: '' }));
  // The shell has split these already, and a file's name may hold a comma.
  if (isPositional)
    return [entry({ kind: 'list', items: texts.map((value) => ({ kind: 'scalar', value })) })];
  if (texts.length === 1 && /^\s*[^\s{]/.test(texts[0]!)) return [entry(texts[0]!)];
  return [entry(`[${texts.flatMap((text) => membersOf(text, item, flag.setting.separator)).join()}]`)];
}

function itemOf(shape: Shape, count: number): Shape | undefined {
  if (shape.kind === 'list') return shape.item;
  const options = shape.kind === 'anyOf' && count > 1 ? shape.options : [];
  return options.map((option) => itemOf(option, count)).find(Boolean);
}

/** What one use of a list's flag adds, as JSON text, which keeps a long integer whole. */
function membersOf(text: string, item: Shape, separator: string | undefined): string[] {
  const trimmed = text.trim();
  if (trimmed.startsWith('{') && item.kind !== 'scalar') return [trimmed];
  if (/^\[.*\]$/s.test(trimmed) && !/^\[[\da-f.]*:/i.test(trimmed))
    return [trimmed.slice(1, -1).trim()].filter(Boolean);
  const parts = trimmed.split(separator ?? /,[ \t]*\r?\n|[,\n]/).map((part) => part.trim());
  // As in a variable: "a,b," ends in a separator, and separators that are spaces come in runs.
  return parts
    .filter((part, index) => part !== '' || (index < parts.length - 1 && separator?.trim() !== ''))
    .map((part) => JSON.stringify(part));
}
