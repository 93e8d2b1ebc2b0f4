// Finds the setting that a typed name is for.
import type { LayerIssue } from 'classconf/core';
import {
  allScopes,
  commandName,
  isFixed,
  isSwitch,
  outwards,
  spell,
  type Flag,
  type Scope,
  type Step,
} from './flags';
import { kebab, nameIn, sameName, segmentsOf } from './names';

/** A setting that a name leads to. */
export interface Target {
  flag: Flag;
  /** Its names in sources, from the root. */
  path: string[];
  /** The name goes on into the setting's value, as `--labels.team` does. */
  isPart: boolean;
}

export function targetOf(flag: Flag): Target {
  const path = flag.steps.map((step) => (typeof step === 'string' ? step : step.key));
  return { flag, path, isPart: false };
}

/** By a flag's own name, or else by a path. A command's setting hides a global one of the same name. */
export function findTarget(scope: Scope, name: string): Target | undefined {
  const typed = segmentsOf(name);
  for (const { flags, steps } of outwards(scope)) {
    const own = flags.find((flag) => flag.offered && isFixed(flag.steps) && sameName(flag.long ?? '=', name));
    if (own) return targetOf(own);
    const found = byPath(flags, typed, steps.length) ?? byPath(flags, typed, 0);
    if (found) return found;
  }
  return undefined;
}

function byPath(flags: readonly Flag[], typed: readonly string[], skipped: number): Target | undefined {
  for (const flag of flags) {
    const steps = flag.steps.slice(skipped);
    const isPart = typed.length > steps.length;
    const hasParts = !flag.setting.nested && flag.shape.kind !== 'scalar' && flag.shape.kind !== 'parse';
    if (!startsWith(typed, steps) || (isPart && !hasParts) || typed.includes('')) continue;
    return { flag, path: [...targetOf(flag).path.slice(0, skipped), ...typed], isPart };
  }
  return undefined;
}

function startsWith(typed: readonly string[], steps: readonly Step[]): boolean {
  return steps.length <= typed.length && steps.every((step, index) => fits(step, typed[index]!));
}

function fits(step: Step, name: string): boolean {
  if (typeof step === 'string') return step === 'KEY' || /^\d+$/.test(name);
  return [step.key, ...step.aliases, ...step.deprecated].some((each) => sameName(kebab(each), name));
}

export function findCommand(scope: Scope, word: string): Scope | undefined {
  return scope.commands.find(({ steps }) => fits(steps.at(-1)!, word));
}

/** A `long` stands in place of the flag made from the path, though `path=value` still works. */
export function isFlagFor({ flag }: Target, name: string): boolean {
  const { offered, long, setting, steps } = flag;
  if (!offered || long === undefined) return false;
  const hasOwn = isFixed(steps) && typeof setting.flag === 'object' && setting.flag.long !== undefined;
  return !hasOwn || sameName(long, name);
}

/** The issue for a flag, or the name in `name=value`, that can't be used. It holds no part of a value. */
export function unknownName(scope: Scope, argument: string, builtIn: readonly string[]): LayerIssue {
  const key = nameIn(argument);
  const path = key.replace(/^--?/, '');
  const issue: LayerIssue = { code: 'unknown', path, key, message: 'is not a flag' };
  const typed = segmentsOf(path);
  const known = outwards(scope).flatMap(({ flags, steps }) =>
    flags.map((flag) => ({ flag, steps: flag.steps.slice(steps.length) })),
  );
  const around = known.filter(({ steps }) => startsWith(typed, steps)).map(({ flag }) => flag.setting);
  issue.unknownKeys = [...around, ...scope.steps.toReversed()].find((each) => each.unknownKeys)?.unknownKeys;

  const found = (findTarget(scope, path) ?? findTarget(scope, path.replace(/^no-/, '')))?.flag;
  if (found?.secret && !found.offered)
    return { ...issue, message: 'is secret, and has no flag because arguments show in the process list' };
  if (found?.setting.nested) return { ...issue, message: 'is a section; give its settings one by one' };
  if (found && !found.offered) return { ...issue, message: "can't be set on the command line" };
  if (found) return { ...issue, message: `is not a flag; did you mean ${usageOf(found)}?` };
  const isShort = /^-[^-]/.test(key);
  const owner = allScopes(scope).find(({ flags }) =>
    flags.some((flag) => flag.offered && (isShort ? flag.short === path : sameName(flag.long ?? '=', path))),
  );
  if (owner && owner !== scope)
    return { ...issue, message: `is a flag of the command ${commandName(owner)}, and must follow it` };

  const listed = known.filter(({ flag }) => flag.offered && flag.long && !flag.setting.nested);
  // The right name without its section.
  const misplaced = listed.find(({ steps }) => steps.length > 1 && sameName(spell(steps.slice(-1)), path));
  if (misplaced) return { ...issue, message: `is not a flag; did you mean ${usageOf(misplaced.flag)}?` };
  const among = listed.flatMap(({ flag }) => {
    const filled = segmentsOf(flag.long!).map(
      (name, index) => (/^(N|KEY)$/.test(name) && typed[index]) || name,
    );
    return ['--', ...(isSwitch(flag.shape) ? ['--no-'] : [])].map((start) => start + filled.join('.'));
  });
  return { ...issue, near: { name: isShort ? argument : path, among: [...among, ...builtIn] } };
}

/** `--port`, or `<file>` for a setting that has only a position. */
export function usageOf(flag: Flag): string {
  return flag.long === undefined ? `<${kebab(flag.setting.key)}>` : `--${flag.long}`;
}
